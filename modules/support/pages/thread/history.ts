import { type FetchedList, useList } from "../../../_ui/mod.ts";
import type { StaffEntry } from "../../routes/views.ts";

type StaffOnly = "author_id" | "origin" | "quote" | "delivery" | "event" | "taken_back_at";
/** An entry as either side gets it. */
export type ThreadEntry = Omit<StaffEntry, StaffOnly> & Partial<Pick<StaffEntry, StaffOnly>>;

/** Oldest first; `more` fetches earlier entries. */
export interface History extends FetchedList<ThreadEntry> {
  /** Entries after this one have not been fetched, though later ones have. */
  gap?: { after: number; fill(): unknown; busy: boolean };
}

const PAGE = 50;
const AROUND = 20;

/**
 * `basePath` is `/tickets/7` or `/me/tickets/7`. A refetch reads all that is shown, so edits and deliveries appear.
 * With `around`, that entry and its neighbours are fetched beside the latest.
 */
export function useHistory(basePath: string, { pollMs, around }: { pollMs?: number; around?: number } = {}): History {
  const path = `${basePath}/history`;
  const latest = useList<ThreadEntry>(path, { query: { limit: PAGE }, pollMs });
  const jumps = around !== undefined;
  const earlier = useList<ThreadEntry>(jumps && path, { query: { limit: AROUND, before: (around ?? 0) + 1 } });
  const later = useList<ThreadEntry>(jumps && path, { query: { limit: AROUND, after: around } });
  const lists = jumps ? [earlier, later, latest] : [latest];
  const all = lists.every(({ data }) => data) ? lists.flatMap(({ data }) => data!) : undefined;
  const data = all && [...new Map(all.map((entry) => [entry.id, entry])).values()].sort((a, b) => a.id - b.id);
  const oldest = (list: History) => list.data?.at(-1)?.id ?? Infinity;
  const first = jumps && oldest(earlier) <= oldest(latest) ? earlier : latest;
  const after = later.data?.at(-1)?.id ?? 0;
  return {
    data,
    error: lists.find(({ error }) => error)?.error,
    refetch: () => Promise.all(lists.map((list) => list.refetch())),
    more: first.more,
    fetchingMore: first.fetchingMore,
    gap: jumps && later.more && after + 1 < oldest(latest)
      ? { after, fill: later.more, busy: later.fetchingMore }
      : undefined,
  };
}
