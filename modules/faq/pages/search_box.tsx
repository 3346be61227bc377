import { type ReactNode, useEffect, useState } from "react";
import { TextField, useSearchParams, useSettled } from "../../_ui/mod.ts";

const MAX_SEARCH = 200;
/** Long enough that half a word is seldom reported as a search that found nothing. */
const PAUSE_MS = 400;

/** The search is kept in the address, so that it is still there after reading an article. */
export function useSearchBox(label: string): { box: ReactNode; search: string } {
  const [params, setParams] = useSearchParams();
  const [typed, setTyped] = useState(params.get("search")?.slice(0, MAX_SEARCH) ?? "");
  const search = useSettled(typed.trim(), PAUSE_MS);
  useEffect(() => {
    if (search !== (params.get("search") ?? "")) setParams(search ? { search } : {}, { replace: true });
  }, [search]);
  const box = (
    <TextField
      type="search"
      label={label}
      hideLabel
      placeholder={label}
      maxLength={MAX_SEARCH}
      value={typed}
      onChange={setTyped}
    />
  );
  return { box, search };
}
