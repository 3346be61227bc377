// Who has read what. The marks are kept apart from the tickets, so that reading conflicts with nothing.
import * as z from "zod";
import { defineCollection, type KVReader, type Tx } from "../../../bot/mod.ts";
import { history, isShownToCustomer } from "./inbox.ts";
import type { Ticket } from "./records.ts";

/** The reader who is the ticket's customer. They may be an agent too, under their own id. */
export const THE_CUSTOMER = 0;
const MAX_COUNTED = 100;
const DROPPED_AT_ONCE = 20;

export const readMarks = defineCollection({
  name: "read_marks",
  schema: z.object({
    ticket: z.number(),
    reader: z.number(),
    seq: z.number(),
    /** The ticket's length when they marked it unread. */
    unreadAt: z.number().optional(),
  }),
  id: (mark) => [mark.ticket, mark.reader],
});

const readByAll = ({ filed, status, length, readUpTo = 0 }: Ticket) =>
  !filed && status === "closed" ? length : readUpTo;

/** The numbers of those tickets in which the customer has written since this agent last read or replied. */
export async function unreadBy(source: KVReader, agent: number, shown: Ticket[]): Promise<Set<number>> {
  const marks = await readMarks.getMany(source, shown.map(({ id }) => [id, agent]));
  const unread = shown.filter((ticket, at) => {
    const { seq = 0, unreadAt } = marks[at] ?? {};
    const replied = ticket.repliers?.find(({ id }) => id === agent)?.seq ?? 0;
    if (unreadAt !== undefined && replied <= unreadAt) return true;
    return (ticket.heard?.seq ?? 0) > Math.max(seq, replied, readByAll(ticket));
  });
  return new Set(unread.map(({ id }) => id));
}

/** How many replies have come since the customer last read or wrote. */
export async function unreadReplies(source: KVReader, ticket: Ticket): Promise<number> {
  const seen = Math.max(ticket.heard?.seq ?? 0, readByAll(ticket));
  if (!ticket.filed || seen >= ticket.length) return 0;
  const after = Math.max(seen, (await readMarks.get(source, [ticket.id, THE_CUSTOMER]))?.seq ?? 0);
  if (after >= ticket.length) return 0;
  const { items } = await history(source, ticket.id, { after, limit: MAX_COUNTED });
  return items.filter((entry) => entry.kind === "staff" && isShownToCustomer(entry)).length;
}

/** A mark never moves back, so a slow tab cannot undo a quicker one. */
export async function markRead(tx: Tx, { id, length }: Ticket, reader: number, upTo = length): Promise<void> {
  const mark = await readMarks.get(tx, [id, reader]);
  const seq = Math.max(mark?.seq ?? 0, Math.min(upTo, length));
  if (seq !== mark?.seq || mark.unreadAt !== undefined) await readMarks.put(tx, { ticket: id, reader, seq });
}

export async function markUnread(tx: Tx, { id, length }: Ticket, reader: number): Promise<void> {
  await readMarks.put(tx, { ticket: id, reader, seq: 0, unreadAt: length });
}

/** Removes a batch of a ticket's marks. Resolves to whether more are left. */
export async function dropReadMarks(tx: Tx, ticket: number): Promise<boolean> {
  const { items, cursor } = await readMarks.page(tx, { prefix: [ticket], limit: DROPPED_AT_ONCE });
  await Promise.all(items.map(({ reader }) => readMarks.delete(tx, [ticket, reader])));
  return cursor !== undefined;
}
