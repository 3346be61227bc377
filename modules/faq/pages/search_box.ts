import { useEffect, useState } from "react";
import { useSearchParams, useSettled } from "../../_ui/mod.ts";

export const MAX_SEARCH = 200;
/** Long enough that half a word is seldom reported as a search that found nothing. */
const PAUSE_MS = 400;

/** The search is kept in the address, so that it is still there after reading an article. */
export function useSearchBox(): { typed: string; setTyped(text: string): void; search: string } {
  const [params, setParams] = useSearchParams();
  const [typed, setTyped] = useState(params.get("search")?.slice(0, MAX_SEARCH) ?? "");
  const search = useSettled(typed.trim(), PAUSE_MS);
  useEffect(() => {
    if (search !== (params.get("search") ?? "")) setParams(search ? { search } : {}, { replace: true });
  }, [search]);
  return { typed, setTyped, search };
}
