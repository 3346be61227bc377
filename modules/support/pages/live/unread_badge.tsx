// The inbox's count in the menu. It is on every page of the console, so the title and the alerts start here too.
import { useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef } from "react";
import { Badge, useLocation, useSession } from "../../../_ui/mod.ts";
import type { News } from "../../routes/live.ts";
import { announce } from "./alerts.ts";
import { useLiveTexts } from "./texts.ts";

/** Longer than a prompt delivery takes. */
const SECOND_LOOK_MS = 2500;

/** Each page sets its own title, so the count is put back in front whenever that changes. */
function useTitleCount(count: string | undefined): void {
  useEffect(() => {
    if (!count) return;
    const prefix = `(${count}) `;
    const mark = () => document.title.startsWith(prefix) || (document.title = prefix + document.title);
    const watcher = new MutationObserver(mark);
    watcher.observe(document.head, { subtree: true, childList: true, characterData: true });
    mark();
    return () => {
      watcher.disconnect();
      if (document.title.startsWith(prefix)) document.title = document.title.slice(prefix.length);
    };
  }, [count]);
}

function useAlerts(news: News | undefined): void {
  const t = useLiveTexts();
  const [, navigate] = useLocation();
  const heardAt = useRef<string>(undefined);
  useEffect(() => {
    if (!news) return;
    const { latest } = news;
    const before = heardAt.current;
    heardAt.current ??= latest?.at ?? "";
    // What was waiting when the console opened is no news.
    if (before === undefined || !latest || latest.at <= before) return;
    heardAt.current = latest.at;
    announce({
      at: latest.at,
      title: t("notice-title", { name: latest.customer_name, ticket: `${latest.id}` }),
      body: latest.preview,
      open: () => navigate(`/admin/inbox/${latest.id}`),
    }).catch((error) => console.warn("could not announce a message", error));
  }, [news]);
}

/** A reply that arrives promptly does not beat the pulse again, so the open ticket is looked at once more. */
function useSecondLook(changedAt: number): void {
  const cache = useQueryClient();
  useEffect(() => {
    if (document.hidden) return;
    const timer = setTimeout(
      () =>
        cache.invalidateQueries({
          predicate: ({ queryKey: [kind, path] }) => kind !== "blob" && /^\/tickets\/\d/.test(`${path}`),
        }),
      SECOND_LOOK_MS,
    );
    return () => clearTimeout(timer);
  }, [changedAt]);
}

export default function UnreadBadge(): ReactNode {
  const t = useLiveTexts();
  const { api } = useSession();
  const { data, dataUpdatedAt } = useQuery({
    queryKey: ["get", "/tickets/news"],
    queryFn: () => api.get<News>("/tickets/news"),
    meta: { background: true },
  });
  const count = data?.unread ? `${data.unread}${data.more ? "+" : ""}` : undefined;
  useTitleCount(count);
  useAlerts(data);
  useSecondLook(dataUpdatedAt);
  return count && (
    <Badge tone="accent">
      {count}
      <span className="visually-hidden">{` ${t("unread")}`}</span>
    </Badge>
  );
}
