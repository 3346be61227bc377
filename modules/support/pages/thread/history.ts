import { type FetchedList, useList } from "../../../_ui/mod.ts";
import type { StaffEntry } from "../../routes/views.ts";

type StaffOnly = "author_id" | "origin" | "quote" | "delivery" | "event";
/** An entry as either side gets it. */
export type ThreadEntry = Omit<StaffEntry, StaffOnly> & Partial<Pick<StaffEntry, StaffOnly>>;
/** Oldest first; `more` fetches earlier entries. */
export type History = FetchedList<ThreadEntry>;

const POLL_MS = 3000;

/** `basePath` is `/tickets/7` or `/me/tickets/7`. Each poll reads all that is shown, so edits and deliveries appear. */
export function useHistory(basePath: string): History {
  const list = useList<ThreadEntry>(`${basePath}/history`, { query: { limit: 50 }, pollMs: POLL_MS });
  return { ...list, data: list.data?.toSorted((a, b) => a.id - b.id) };
}
