// What a backup of a busy desk can get wrong: it reads customers, then entries, then tickets, each at its own time.
import { keysUnder, type KVReader, type RepairContext } from "../../bot/mod.ts";
import { getCustomer } from "./core/customers.ts";
import { customers, entries, type Entry, type Ticket, tickets } from "./core/records.ts";
import { ticketSearch } from "./core/search_index.ts";
import { removeEntry } from "./removal.ts";
import { filedUnder, type Link, type Route, unfiledLinkOf } from "./telegram/routes.ts";

export { customers, entries, tickets };
export { macros } from "./core/macros.ts";
export { readMarks } from "./core/unread.ts";
export { profiles } from "./core/profiles.ts";
export { savedViews } from "./core/saved_views.ts";
export { projects } from "./core/projects.ts";
export const ticketWords = ticketSearch.documents;

export async function repair(ctx: RepairContext): Promise<void> {
  const lengths = new Map<number, number>();
  for await (const { ticket, seq } of entries.all(ctx.db)) lengths.set(ticket, seq);

  const known = new Map<number, number>();
  let highest = 0;
  for await (const ticket of tickets.all(ctx.db)) {
    highest = ticket.id;
    await repairLength(ctx, ticket, lengths.get(ticket.id) ?? 0);
    known.set(ticket.id, lengths.get(ticket.id) ?? 1);
    lengths.delete(ticket.id);
    if (ticket.status !== "closed") await repairOpen(ctx, ticket);
  }
  await dropLateSpots(ctx, known);
  await repairSearch(ctx, known);

  // Their ticket was erased while the backup ran.
  for (const ticket of lengths.keys()) {
    highest = Math.max(highest, ticket);
    for await (const entry of entries.all(ctx.db, { prefix: [ticket] })) {
      await ctx.fix("entry without a ticket", (tx) => removeEntry(tx, entry));
    }
  }

  await fileStrayLinks(ctx);

  for await (const customer of customers.all(ctx.db)) {
    const { id, open } = customer;
    const found = await tickets.getMany(ctx.db, open.map(({ ticket }) => ticket));
    const still = open.filter((_, at) => found[at]?.customerId === id && found[at].status !== "closed");
    if (still.length === open.length) continue;
    await ctx.fix(
      "customer whose open ticket is closed or gone",
      (tx) => customers.put(tx, { ...customer, open: still }),
    );
  }
  await ctx.numberUsed("last_ticket", Math.max(highest, await highestRouted(ctx.db)));
}

/** Routes are read after the number. A ticket that got a lost one's number would take over its topic. */
async function highestRouted(db: KVReader): Promise<number> {
  let highest = 0;
  for (const prefix of ["place/", "spot/", "topic/"]) {
    for await (const key of keysUnder(db, prefix)) {
      const ticket = prefix === "topic/" ? (await db.getJSON<Route>(key))?.ticket : Number(key.split("/")[1]);
      highest = Math.max(highest, ticket || 0);
    }
  }
  return highest;
}

/** The next entry of that number would be taken for one that has been sent. */
async function dropLateSpots({ db, fix }: RepairContext, lengths: Map<number, number>): Promise<void> {
  for await (const key of keysUnder(db, "spot/")) {
    const [ticket = 0, seq = 0] = key.split("/").slice(1).map(Number);
    if (seq > (lengths.get(ticket) ?? Infinity)) await fix("message of a lost entry", (tx) => tx.delete(key));
  }
}

/** Links are read after entries. Erasure would miss one that its entry does not lead to. */
async function fileStrayLinks({ db, fix }: RepairContext): Promise<void> {
  for await (const key of keysUnder(db, "link/-")) {
    const link = await db.getJSON<Link>(key);
    if (link?.seq === undefined || unfiledLinkOf(await entries.get(db, [link.ticket, link.seq])) === key) continue;
    const filing = filedUnder(link.customer) + key;
    if (await db.get(filing) === null) await fix("message unknown to its entry", (tx) => tx.put(filing, ""));
  }
}

/** The index would skip the next entries, taking them for ones that it has read. */
async function repairSearch({ db, fix }: RepairContext, lengths: Map<number, number>): Promise<void> {
  for await (const words of ticketWords.all(db)) {
    if ((words.through ?? 0) <= (lengths.get(Number(words.id)) ?? Infinity)) continue;
    await fix("search index ahead of its ticket", (tx) => ticketWords.put(tx, { ...words, through: undefined }));
  }
}

async function repairLength({ fix }: RepairContext, ticket: Ticket, last: number): Promise<void> {
  if (ticket.length === last) return;
  await fix("ticket whose length is not that of its history", async (tx) => {
    if (last === 0) await entries.put(tx, firstEntryOf(ticket));
    const length = Math.max(last, 1);
    const [underway, waitingOn] = [ticket.underway, ticket.waitingOn].map((seqs) => {
      const kept = seqs?.filter((seq) => seq <= length);
      return kept?.length ? kept : undefined;
    });
    await tickets.put(tx, { ...ticket, length, underway, waitingOn });
  });
}

/** A ticket's subject is how its first message starts. */
function firstEntryOf({ id, createdAt, customerId, customerName, openedVia, subject }: Ticket): Entry {
  return {
    ticket: id,
    seq: 1,
    at: createdAt,
    kind: "customer",
    authorId: customerId,
    authorName: customerName,
    origin: openedVia === "telegram" ? "bot" : "api",
    content: { kind: "text", text: subject },
  };
}

async function repairOpen({ db, fix }: RepairContext, { id, customerId, project }: Ticket): Promise<void> {
  const customer = await getCustomer(db, customerId);
  if (customer.open.some(({ ticket }) => ticket === id)) return;
  // First, so that of two in one project the later gets their messages.
  const repaired = { project, ...customer, open: [{ project, ticket: id }, ...customer.open] };
  await fix("open ticket unknown to its customer", (tx) => customers.put(tx, repaired));
}
