// Finds tickets by their words. For staff alone: notes match too.
import { type ModuleContext, type Page, users } from "../../../bot/mod.ts";
import { findTickets, matches, type TicketQuery } from "./inbox.ts";
import { entries, type Entry, firstReleaseWords, type Ticket, tickets } from "./records.ts";
import { followScope, isBuiltForScope, textOf, ticketSearch } from "./search_index.ts";
import type { DeskSettings } from "./settings.ts";

type Desk = Pick<ModuleContext<DeskSettings>, "db" | "settings">;
export type SearchQuery = TicketQuery & { search?: string };

/** How far back a ticket's history is read for the entry that matched. */
const MAX_ENTRIES_READ = 2000;
/** Starts the cursors that go on to the tickets which the backfill has not reached. */
const UNINDEXED = "u";

/** `findTickets`, and with `search` newest first in every view. A page may be short. */
export async function searchTickets(desk: Desk, { search = "", ...query }: SearchQuery): Promise<Page<Ticket>> {
  const { db } = desk;
  const words = search.trim();
  if (!words) return await findTickets(db, query);
  const holder = /^@\w{1,32}$/.test(words) ? await users.byUsername(db, words) : undefined;
  if (holder && query.customer === undefined) return await findTickets(db, { ...query, customer: holder.id });
  // A setting from the environment changes with no event.
  if (!await isBuiltForScope(desk)) await db.transaction(followScope, { step: "search scope" });

  const { cursor, limit = 20 } = query;
  const number = Number(/^#?(\d{1,15})$/.exec(words)?.[1]);
  const numbered = number && !cursor ? await tickets.get(db, number) : undefined;
  const items = numbered && matches(numbered, query) ? [numbered] : [];
  const where = (ticket: Ticket) => ticket.id !== number && matches(ticket, query);
  if (!cursor?.startsWith(UNINDEXED)) {
    if (items.length === limit) return { items, cursor: AFTER_NUMBER };
    const page = await ticketSearch.find(db, words, {
      within: listsOf(query).map((list) => ({ index: "list", key: [list] })),
      where: (ticket) => ticket.searchable === true && where(ticket),
      limit: limit - items.length,
      cursor: cursor === AFTER_NUMBER ? undefined : cursor,
    });
    items.push(...page.items);
    if (page.cursor) return { items, cursor: page.cursor };
  }
  const rest = await findUnindexed(
    desk,
    words,
    limit - items.length,
    cursor?.startsWith(UNINDEXED) ? cursor : UNINDEXED,
  );
  return { items: [...items, ...rest.items.filter(where)], cursor: rest.cursor };
}

/** The cursor of a page that the ticket of that number has filled. */
const AFTER_NUMBER = "n";

/** Lists that hold every ticket which the filters let through. */
function listsOf({ view, viewer, status, project, tags = [], customer }: TicketQuery): string[] {
  return [
    status && `status:${status}`,
    project && `project:${project}`,
    customer !== undefined && `customer:${customer}`,
    ...tags.map((tag) => `tag:${tag}`),
    view === "mine" && `assignee:${viewer}`,
    view === "mentions" && `mention:${viewer}`,
    view === "needs_reply" && "status:open",
    view === "all" && "active",
    (view === "unassigned" || view === "overdue" || view === "high" || view === "snoozed") && view,
  ].filter((list): list is string => Boolean(list));
}

/** By the starts of words in the subject and name, from release 1's index. It is empty after the backfill. */
async function findUnindexed({ db }: Desk, search: string, limit: number, cursor: string): Promise<Page<Ticket>> {
  const words = firstReleaseWords(search);
  if (words.length === 0) return { items: [] };
  const startsWith = words.reduce((a, b) => b.length > a.length ? b : a);
  const paging = { limit: limit || 1, cursor: cursor.slice(UNINDEXED.length) };
  const page = await tickets.page(db, { index: "word", startsWith, reverse: true, ...paging });
  if (limit === 0) return { items: [], cursor: page.items.length > 0 ? cursor : undefined };
  const items = [...new Map(page.items.map((ticket) => [ticket.id, ticket])).values()].filter((ticket) => {
    const own = firstReleaseWords(`${ticket.customerName} ${ticket.subject}`);
    return words.every((word) => own.some((candidate) => candidate.startsWith(word)));
  });
  return { items, cursor: page.cursor && UNINDEXED + page.cursor };
}

export interface Match {
  seq: number;
  kind: Entry["kind"];
  snippet: string;
}

/** For each ticket, the latest of the entries that have most of the words; `null` if only its heading matched. */
export async function matchesIn({ db, settings }: Desk, found: Ticket[], search = ""): Promise<(Match | null)[]> {
  if (!search.trim() || settings.search_scope === "subjects") return found.map(() => null);
  const excerptOf = await ticketSearch.excerpts(search);
  return await Promise.all(found.map(async ({ id, length }) => {
    let best: { share: number; match: Match | null } = { share: 0, match: null };
    const latest = { prefix: [id], above: Math.max(0, length - MAX_ENTRIES_READ), reverse: true, limit: 50 };
    for await (const entry of entries.all(db, latest)) {
      const { share = 0, snippet = "" } = excerptOf(textOf(entry)) ?? {};
      if (share > best.share) best = { share, match: { seq: entry.seq, kind: entry.kind, snippet } };
      if (share === 1) break;
    }
    return best.match;
  }));
}
