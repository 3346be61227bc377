import type { KVReader } from "../../../bot/mod.ts";
import { entries, type Entry, type Ticket } from "./records.ts";

/** How far back a ticket's history is read. */
const DEPTH = 50;
/** A page misses what its own transaction has written, so the newest are read by key. */
const BY_KEY = 8;

/** The messages among a ticket's last entries, newest first. `whole` says that there are no earlier entries. */
export async function latestMessages(
  source: KVReader,
  { id, length }: Ticket,
): Promise<{ messages: Entry[]; whole: boolean }> {
  const newest = Array.from({ length: Math.min(length, BY_KEY) }, (_, back) => length - back);
  const [fresh, { items }] = await Promise.all([
    entries.getMany(source, newest.map((seq) => [id, seq])),
    entries.page(source, { prefix: [id], below: length - newest.length + 1, reverse: true, limit: DEPTH - BY_KEY }),
  ]);
  const isMessage = (entry?: Entry): entry is Entry => entry?.kind === "customer" || entry?.kind === "staff";
  return { messages: [...fresh, ...items].filter(isMessage), whole: length <= DEPTH };
}
