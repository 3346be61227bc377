import type { KVReader, Page } from "../../../bot/mod.ts";
import { entries, type Entry, searchWords, type Ticket, tickets } from "./records.ts";
import { type Priority, type Status, STATUSES } from "./vocabulary.ts";

export const VIEWS = ["mine", "unassigned", "overdue", "high", "all"] as const;
/** Every view holds only tickets that are not closed. */
export type View = typeof VIEWS[number];

/** A filter that the index does not answer is applied to at most this many pages per call. */
const MAX_ROUNDS = 5;

export interface TicketQuery {
  view?: View;
  /** Whose `mine` it is. */
  viewer?: number;
  status?: Status;
  priority?: Priority;
  project?: string;
  tag?: string;
  assignee?: number;
  customer?: number;
  /** A number, or the starts of words in the subject or the customer's name. */
  search?: string;
  limit?: number;
  cursor?: string;
}

function listOf(view: View, viewer: number | undefined): string {
  return view === "mine" ? `assignee:${viewer}` : view === "all" ? "active" : view;
}

function matches(ticket: Ticket, query: TicketQuery, words: string[]): boolean {
  const { view, viewer, status, priority, project, tag, assignee, customer } = query;
  const inView = {
    mine: viewer !== undefined && ticket.assignee?.id === viewer,
    unassigned: !ticket.assignee,
    overdue: ticket.sla?.state === "breached",
    high: ticket.priority === "high",
    all: true,
  };
  const own = words.length > 0 ? searchWords(`${ticket.customerName} ${ticket.subject}`) : [];
  const wanted = [[status, ticket.status], [priority, ticket.priority], [project, ticket.project], [
    assignee,
    ticket.assignee?.id,
  ], [customer, ticket.customerId]];
  return (!view || (ticket.status !== "closed" && inView[view])) && (!tag || ticket.tags.includes(tag)) &&
    wanted.every(([wish, value]) => wish === undefined || wish === value) &&
    words.every((word) => own.some((candidate) => candidate.startsWith(word)));
}

/** Newest first (a search goes by word). A page may be short: only a missing cursor means the end. */
export async function findTickets(source: KVReader, query: TicketQuery = {}): Promise<Page<Ticket>> {
  const { view, viewer, status, project, tag, customer, search = "", limit = 20 } = query;
  const number = query.cursor ? undefined : /^#?(\d{1,15})$/.exec(search.trim())?.[1];
  const numbered = number === undefined ? undefined : await tickets.get(source, Number(number));
  const words = searchWords(search);
  if (search.trim() && words.length === 0) return { items: [] };
  const list = customer !== undefined
    ? `customer:${customer}`
    : view && view !== "all"
    ? listOf(view, viewer)
    : tag
    ? `tag:${tag}`
    : project
    ? `${view || (status && status !== "closed") ? "active" : "project"}:${project}`
    : status
    ? `status:${status}`
    : view && "active";
  const order = words.length > 0 && customer === undefined
    ? { index: "word" as const, startsWith: words.reduce((a, b) => b.length > a.length ? b : a) }
    : list
    ? { index: "list" as const, prefix: [list] }
    : {};

  const found = new Map<number, Ticket>();
  if (numbered && matches(numbered, query, [])) found.set(numbered.id, numbered);
  let cursor = query.cursor;
  for (let round = 0; round < MAX_ROUNDS && found.size < limit; round++) {
    const page = await tickets.page(source, { ...order, reverse: true, limit: limit - found.size, cursor });
    for (const ticket of page.items) if (matches(ticket, query, words)) found.set(ticket.id, ticket);
    cursor = page.cursor;
    if (!cursor) break;
  }
  return { items: [...found.values()], cursor };
}

/** How many tickets each view and status has, from counters. */
export async function countTickets(source: KVReader, viewer?: number): Promise<Record<View | Status, number>> {
  const lists = [
    ...VIEWS.map((view) => [view, listOf(view, viewer)]),
    ...STATUSES.map((status) => [status, `status:${status}`]),
  ];
  return Object.fromEntries(
    await Promise.all(lists.map(async ([name, list]) => [name, await tickets.count(source, "list", list!)])),
  );
}

/** A page of a ticket's history, newest first; or, with `after`, what came after that entry, oldest first. */
export function history(
  source: KVReader,
  ticket: number,
  { after, ...paging }: { after?: number; limit?: number; cursor?: string } = {},
): Promise<Page<Entry>> {
  return entries.page(source, { prefix: [ticket], above: after, reverse: after === undefined, ...paging });
}

/** Notes and events are for staff alone. */
const isForCustomer = ({ kind }: Entry) => kind === "customer" || kind === "staff";

/** A reply that was never delivered may be a mistyped note. */
export const isShownToCustomer = (entry: Entry) => isForCustomer(entry) && entry.delivery !== "failed";
