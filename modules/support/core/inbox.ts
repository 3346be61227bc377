import type { KVReader, Page } from "../../../bot/mod.ts";
import { pageByActivity } from "./by_activity.ts";
import { countWithStatus, entries, type Entry, type Ticket, tickets } from "./records.ts";
import { shelfOf } from "./shelves.ts";
import { type Listed, listed, type View, VIEWS, viewTable } from "./views.ts";
import { type Priority, type Status, STATUSES } from "./vocabulary.ts";

export { type View, VIEWS };

/** A filter that the index does not answer is applied to at most this many pages per call. */
const MAX_ROUNDS = 5;

export interface TicketQuery {
  view?: View;
  /** Whose `mine` it is. */
  viewer?: number;
  status?: Status;
  priority?: Priority;
  project?: string;
  channel?: string;
  /** A ticket must have them all. */
  tags?: string[];
  assignee?: number;
  customer?: number;
  /** In place of the view's own order. */
  sort?: "activity";
  limit?: number;
  cursor?: string;
}

function inView(ticket: Ticket, view: View, viewer: number | undefined): boolean {
  const { shelves, holds } = viewTable[view];
  return shelves.includes(shelfOf(ticket)) && (holds?.(ticket, viewer) ?? true);
}

/** The list that is likeliest to hold little else than what the query asks for. */
function listFor({ view, status, project, tags = [], customer }: TicketQuery): Listed | undefined {
  if (customer !== undefined) return listed(() => `customer:${customer}`);
  if (view && view !== "all") return viewTable[view];
  if (tags.length > 0) return listed(() => `tag:${tags[0]}`);
  if (project) return listed(() => `${view || (status && status !== "closed") ? "active" : "project"}:${project}`);
  return status ? listed(() => `status:${status}`) : view && viewTable[view];
}

export function matches(ticket: Ticket, query: TicketQuery): boolean {
  const { view, viewer, status, priority, project, tags = [], assignee, customer } = query;
  const wanted = [
    [status, ticket.status],
    [priority, ticket.priority],
    [project, ticket.project],
    [assignee, ticket.assignee?.id],
    [customer, ticket.customerId],
    [query.channel, ticket.channel],
  ];
  return (!view || inView(ticket, view, viewer)) && tags.every((tag) => ticket.tags.includes(tag)) &&
    wanted.every(([wish, value]) => wish === undefined || wish === value);
}

/** Newest first, unless the view or `sort` says otherwise. A page may be short: only a missing cursor means the end. */
export async function findTickets(source: KVReader, query: TicketQuery = {}): Promise<Page<Ticket>> {
  const { viewer, limit = 20 } = query;
  if (query.sort) {
    return await pageByActivity(source, query, (ticket) => matches(ticket, query));
  }
  const list = listFor(query);
  const read = (paging: { limit: number; cursor?: string }) =>
    list?.page(source, viewer, paging) ?? tickets.page(source, { reverse: true, ...paging });

  const found = new Map<number, Ticket>();
  let cursor = query.cursor;
  for (let round = 0; round < MAX_ROUNDS && found.size < limit; round++) {
    const page = await read({ limit: limit - found.size, cursor });
    for (const ticket of page.items) if (matches(ticket, query)) found.set(ticket.id, ticket);
    cursor = page.cursor;
    if (!cursor) break;
  }
  return { items: [...found.values()], cursor };
}

/** How many tickets each view and status has, from counters. */
export async function countTickets(source: KVReader, viewer?: number): Promise<Record<View | Status, number>> {
  return Object.fromEntries(
    await Promise.all([
      ...VIEWS.map(async (view) => [view, await viewTable[view].count(source, viewer)]),
      ...STATUSES.map(async (status) => [status, await countWithStatus(source, status)]),
    ]),
  );
}

/** A page of a ticket's history, newest first; or, with `after`, what came after that entry, oldest first. */
export function history(
  source: KVReader,
  ticket: number,
  { after, before, ...paging }: { after?: number; before?: number; limit?: number; cursor?: string } = {},
): Promise<Page<Entry>> {
  return entries.page(source, {
    prefix: [ticket],
    above: after,
    below: before,
    reverse: after === undefined,
    ...paging,
  });
}

/** Notes and events are for staff alone. */
const isForCustomer = ({ kind }: Entry) => kind === "customer" || kind === "staff";

/** A reply that was never delivered may be a mistyped note. */
export const isShownToCustomer = (entry: Entry) => isForCustomer(entry) && entry.delivery !== "failed";
