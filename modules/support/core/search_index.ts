// What a ticket is found by, and how the index follows it.
import { defineSearch, type ModuleContext, type Searchable, users } from "../../../bot/mod.ts";
import { entries, type Entry, type Ticket, tickets } from "./records.ts";
import { reindexJob } from "./search_job.ts";
import type { DeskSettings, DeskTx } from "./settings.ts";

/** Holds the `search_scope` that the index was last built for, unless that is the default. */
const BUILT_FOR = "search_scope";

export const ticketSearch = defineSearch({
  name: "ticket_words",
  of: tickets,
  words: (ticket, { tx, after }) => wordsOf(tx as DeskTx, ticket, after),
});

export const textOf = ({ content }: Entry) =>
  [content?.text, content?.attachment?.name, content?.forwarded?.from, content?.answers?.text].filter(Boolean).join(
    "\n",
  );

async function wordsOf(tx: DeskTx, ticket: Ticket, after: number): Promise<Searchable> {
  const { id, subject, customerId, customerName, length } = ticket;
  const heading = { title: [subject, customerName, (await users.get(tx, customerId))?.username], ids: [customerId] };
  if (tx.settings.search_scope === "subjects") return heading;
  const text = await Array.fromAsync(entries.all(tx, { prefix: [id], above: after }), textOf);
  return { ...heading, text, through: length };
}

/** A ticket's texts were edited, moved or removed, or the ticket was deleted. One write and no read. */
export function ticketChanged(tx: DeskTx, id: number): void {
  ticketSearch.touch(tx, id);
}

/** A ticket has new entries, or a new subject or name. */
export function ticketGrew(tx: DeskTx, id: number): void {
  ticketSearch.touch(tx, id, { grown: true });
}

/** Also takes release 1's tickets out of the `word` index. */
export function indexOldTickets(tx: DeskTx, cursor?: string): Promise<string | undefined> {
  return ticketSearch.fill(
    tx,
    cursor,
    (ticket) => ticket.searchable || tickets.put(tx, { ...ticket, searchable: true }),
  );
}

/** Starts the index again if it was built for another `search_scope`. */
export async function followScope(tx: DeskTx): Promise<void> {
  if (await isBuiltForScope({ db: tx, settings: tx.settings })) return;
  tx.put(BUILT_FOR, tx.settings.search_scope);
  tx.schedule(reindexJob, { scope: tx.settings.search_scope });
}

export async function isBuiltForScope({ db, settings }: { db: Pick<DeskTx, "get">; settings: DeskSettings }) {
  return (await db.get(BUILT_FOR) ?? "all") === settings.search_scope;
}

/** One batch, which schedules the next. */
export async function reindex({ db }: ModuleContext<DeskSettings>, from: { scope?: string; cursor?: string }) {
  await db.transaction(async (tx) => {
    if (!from.scope) return await followScope(tx);
    if (await tx.get(BUILT_FOR) !== from.scope) return;
    const cursor = await ticketSearch.fill(tx, from.cursor);
    if (cursor) tx.schedule(reindexJob, { scope: from.scope, cursor }, tx.now() + 50);
  });
}
