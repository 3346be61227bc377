import { useQuery } from "@tanstack/react-query";
import { type Fetched, useSession } from "../../_ui/mod.ts";
import type { OwnArticle } from "../views.ts";

/** Each fetch counts a view, so it is not fetched again while it is shown. */
export function useOwnArticle(id: string | number): Fetched<OwnArticle> {
  const { api } = useSession();
  return useQuery({
    queryKey: ["article", `${id}`],
    queryFn: () => api.get<OwnArticle>(`/me/articles/${encodeURIComponent(id)}`),
    staleTime: "static",
    gcTime: 0,
  });
}
