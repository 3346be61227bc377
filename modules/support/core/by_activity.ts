// Tickets by their last activity: the three shelves, merged.
import { type KVReader, type Page, Refusal } from "../../../bot/mod.ts";
import type { TicketQuery } from "./inbox.ts";
import { countWithStatus, type Ticket, tickets } from "./records.ts";
import { activityOf, endOfSpan, facetsOf, type Shelf, shelfOf } from "./shelves.ts";
import { type Listed, listed, viewTable } from "./views.ts";

/** A list up to this long is read whole and sorted, which spares every message an index entry for it. */
const SHORT_LIST = 500;
const WALKED_AT_ONCE = 200;
const MAX_ROUNDS = 5;

/** What was found, and the position down to which the search went, unless it reached the end. */
interface Stretch {
  found: Ticket[];
  reached?: string;
}

export async function pageByActivity(
  source: KVReader,
  query: TicketQuery,
  matches: (ticket: Ticket) => boolean,
): Promise<Page<Ticket>> {
  const { view, viewer, customer, cursor, limit = 20 } = query;
  if (cursor && !/^\d{32}$/.test(cursor)) throw new Refusal("invalid", "cursor-of-other-order", { field: "cursor" });
  const wanted = (ticket: Ticket) => matches(ticket) && (!cursor || activityOf(ticket) < cursor);

  const whole = await readShortest(source, viewer, [
    ...customer === undefined ? [] : [listed(() => `customer:${customer}`)],
    ...view ? [viewTable[view]] : [],
  ]);
  async function search(shelf: Shelf): Promise<Stretch[]> {
    if (shelf !== "awake") return [await walk(source, shelf, query, wanted)];
    const short = await readShortest(source, viewer, awakeListsOf(query));
    if (short) return [{ found: short.filter((ticket) => shelfOf(ticket) === shelf && wanted(ticket)) }];
    return await Promise.all([walk(source, shelf, query, wanted), walkLively(source, query, wanted)]);
  }
  const stretches: Stretch[] = whole
    ? [{ found: whole.filter(wanted) }]
    : (await Promise.all(shelvesOf(query).map(search))).flat();

  // Below the highest of these, some shelf has not been looked at yet.
  const reached = stretches.flatMap(({ reached }) => reached ?? []).sort().at(-1);
  const sure = stretches.flatMap(({ found }) => found).filter((ticket) => activityOf(ticket) >= (reached ?? ""));
  const sorted = [...new Map(sure.map((ticket) => [ticket.id, ticket])).values()]
    .sort((a, b) => b.activeAt - a.activeAt || b.id - a.id);
  const items = sorted.slice(0, limit);
  return { items, cursor: sorted.length > limit ? activityOf(items.at(-1)!) : reached };
}

function shelvesOf({ view, status }: TicketQuery): Shelf[] {
  const possible: Shelf[] = view ? viewTable[view].shelves : ["awake", "snoozed", "closed"];
  return possible.filter((shelf) => !status || (shelf === "closed") === (status === "closed"));
}

/** Each of these holds every awake ticket that the query can match. */
function awakeListsOf({ assignee, tags = [], priority, project, status }: TicketQuery): Listed[] {
  const lists = [
    assignee !== undefined && `assignee:${assignee}`,
    ...tags.map((tag) => `awake:tag:${tag}`),
    priority !== "normal" && priority,
    project && `active:${project}`,
  ].flatMap((name) => name ? [listed(() => name)] : []);
  if (status) lists.push({ ...listed(() => `status:${status}`), count: (source) => countWithStatus(source, status) });
  return lists;
}

async function readShortest(source: KVReader, viewer: number | undefined, lists: Listed[]) {
  const sizes = await Promise.all(lists.map((list) => list.count(source, viewer)));
  const least = Math.min(...sizes);
  if (least > SHORT_LIST) return undefined;
  const { items, cursor } = await lists[sizes.indexOf(least)]!.page(source, viewer, { limit: SHORT_LIST });
  return cursor ? undefined : items;
}

async function walk(
  source: KVReader,
  shelf: Shelf,
  query: TicketQuery,
  wanted: (ticket: Ticket) => boolean,
): Promise<Stretch> {
  const { limit = 20 } = query;
  const prefix = [shelf, shelf === "awake" ? "" : facetsOf(query)[0] ?? ""];
  const found: Ticket[] = [];
  let reached = query.cursor || undefined;
  for (let round = 0; round < MAX_ROUNDS && found.length < limit; round++) {
    const { items, cursor } = await tickets.page(source, {
      index: "activity",
      prefix,
      below: reached,
      reverse: true,
      limit: round === 0 ? limit : WALKED_AT_ONCE,
    });
    found.push(...items.filter(wanted));
    if (!cursor) return { found };
    if (items.length > 0) reached = activityOf(items.at(-1)!);
  }
  return { found, reached };
}

/** Within a span these are in no order, so only a span that has been read to its end counts as reached. */
async function walkLively(
  source: KVReader,
  { cursor: from, limit = 20 }: TicketQuery,
  wanted: (ticket: Ticket) => boolean,
): Promise<Stretch> {
  const below = from ? `${endOfSpan(Number(from.slice(0, 16)))}~` : undefined;
  const found: Ticket[] = [];
  let top = from || undefined;
  let cursor: string | undefined;
  for (let round = 1;; round++) {
    const paging = { below, cursor, reverse: true, limit: round === 1 ? limit : WALKED_AT_ONCE };
    const page = await tickets.page(source, { index: "activity", prefix: ["lively"], ...paging });
    found.push(...page.items.filter(wanted));
    cursor = page.cursor;
    if (!cursor) return { found };
    if (page.items.length === 0) continue;
    top ??= endOfSpan(page.items[0]!.activeAt);
    const reached = endOfSpan(page.items.at(-1)!.activeAt);
    const enough = round >= MAX_ROUNDS || found.filter((ticket) => activityOf(ticket) >= reached).length >= limit;
    if (reached < top && enough) return { found, reached };
  }
}
