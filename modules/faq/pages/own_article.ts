import { useQuery } from "@tanstack/react-query";
import { type Fetched, useSession } from "../../_ui/mod.ts";
import type { OwnArticle } from "../views.ts";

/** Each fetch counts a view, so coming back to the window does not fetch it again. */
export function useOwnArticle(id: string | number): Fetched<OwnArticle> {
  const { api } = useSession();
  return useQuery({
    queryKey: ["article", `${id}`],
    queryFn: () => api.get<OwnArticle>(`/me/articles/${encodeURIComponent(id)}`),
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
  });
}
