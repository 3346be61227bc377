// Whose turn it is, and since when. All of it is in the ticket's own record, which a message writes anyway.
import type { KVReader, Tx } from "../../../bot/mod.ts";
import { entries, type Entry, type Ticket, tickets } from "./records.ts";

const MAX_REPLIERS = 20;
/** How far back an old ticket's history is read. A closed one needs only its last message. */
const RECALLED = { active: 100, closed: 10 };
/** A ticket with every tag takes 44 writes, and a transaction may make 900. */
const FILED_AT_ONCE = 20;

/** Takes note of an entry that joins the history. */
export function noteTurn(ticket: Ticket, { kind, seq, at, origin, authorId }: Entry): void {
  if (kind === "customer") {
    Object.assign(ticket, { lastFrom: "customer", heard: { seq, at }, repliers: undefined });
  } else if (kind === "staff") {
    ticket.lastFrom = origin === "rule" ? "rule" : "staff";
    if (origin === "rule" || authorId === undefined) return;
    const others = ticket.repliers?.filter(({ id }) => id !== authorId) ?? [];
    ticket.repliers = [...others, { id: authorId, seq }].slice(-MAX_REPLIERS);
  }
}

/** A reply that the customer's next message overtook has still answered what came before. */
export function noteArrival(ticket: Ticket, { origin, seq }: Entry): void {
  if (origin !== "rule" && ticket.heard && ticket.heard.seq > seq) ticket.waitingSince = ticket.heard.at;
}

/** Brings the wait in line with the status. It outlasts a reply that is on its way, since that may fail. */
export async function settleTurn(source: KVReader, ticket: Ticket, now: number): Promise<void> {
  if (!ticket.filed) await recall(source, ticket);
  if (ticket.status === "open") ticket.waitingSince ??= now;
  else if (ticket.status === "closed" || !ticket.waitingOn) delete ticket.waitingSince;
}

/** Works out from its history what a ticket older than the queues lacks. */
async function recall(source: KVReader, ticket: Ticket): Promise<void> {
  const closed = ticket.status === "closed";
  const limit = closed ? RECALLED.closed : RECALLED.active;
  const { items } = await entries.page(source, { prefix: [ticket.id], reverse: true, limit });
  const past: Ticket = { ...ticket, waitingSince: undefined };
  for (const entry of items.reverse()) {
    noteTurn(past, entry);
    if (entry.kind === "customer" || entry.event?.name === "reopened") past.waitingSince ??= entry.at;
    else if (entry.event?.name === "closed" || (entry.delivery === "delivered" && entry.origin !== "rule")) {
      delete past.waitingSince;
    }
  }
  // What the change under way has noted is newer.
  if (!ticket.heard) Object.assign(ticket, { heard: past.heard, repliers: past.repliers });
  ticket.lastFrom ??= past.lastFrom;
  ticket.waitingSince ??= past.waitingSince ?? ticket.activeAt;
  if (closed) ticket.readUpTo = ticket.length;
  ticket.filed = true;
}

/** One batch of the backfill that puts older tickets in the queues, the newest first. */
export async function fileOldTickets(tx: Tx, cursor?: string): Promise<string | undefined> {
  const page = await tickets.page(tx, { reverse: true, limit: FILED_AT_ONCE, cursor });
  // A page is not checked at commit, so each is read again.
  const old = await tickets.getMany(tx, page.items.filter(({ filed }) => !filed).map(({ id }) => id));
  await Promise.all(old.map(async (ticket) => {
    if (!ticket || ticket.filed) return;
    await settleTurn(tx, ticket, tx.now());
    await tickets.put(tx, ticket);
  }));
  return page.cursor;
}
