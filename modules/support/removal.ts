// How a ticket and all that hangs on it is deleted, for erasure and for retention alike.
import { type ModuleContext, personalData, pulse } from "../../bot/mod.ts";
import { changeCustomer } from "./core/customers.ts";
import { dropHandles } from "./core/handles.ts";
import { entries, type Entry, type Ticket, tickets } from "./core/records.ts";
import { ticketChanged } from "./core/search_index.ts";
import type { DeskTx } from "./core/settings.ts";
import { dropReadMarks } from "./core/unread.ts";
import { deleteUpload, uploadIn } from "./core/uploads.ts";
import { places, type Route, SIDES, spots, unfiledLinkOf } from "./telegram/routes.ts";

/** A transaction may read 100 keys and write 900. */
const ENTRIES_AT_ONCE = 40;
const UPLOADS_AT_ONCE = 10;
const ROUTES_AT_ONCE = 300;

/** Removes a batch of a ticket's history, whether or not the ticket is still there. Resolves to whether none is left. */
export async function removeSomeHistory(tx: DeskTx, id: number): Promise<boolean> {
  const page = await entries.page(tx, { prefix: [id], limit: ENTRIES_AT_ONCE });
  const tooMany = page.items.filter(({ content }) => uploadIn(content))[UPLOADS_AT_ONCE];
  const items = page.items.filter(({ seq }) => !tooMany || seq < tooMany.seq);
  for (const upload of items.flatMap(({ content }) => uploadIn(content) ?? [])) deleteUpload(tx, upload);
  await Promise.all(items.map((entry) => removeEntry(tx, entry)));
  for (const entry of items) dropHandles(tx, entry);
  for (const { seq } of items) for (const side of SIDES) spots.deleteApart(tx, id, seq, side);
  return !page.cursor && !tooMany && !await dropReadMarks(tx, id);
}

/** Removes an entry, and the link that only it leads to. */
export async function removeEntry(tx: Parameters<typeof entries.delete>[0], { ticket, seq }: Entry): Promise<void> {
  const key = unfiledLinkOf(await entries.delete(tx, [ticket, seq]));
  // Another bot may have given the same id to another ticket's message.
  if (key && (await tx.getJSON<Route>(key))?.ticket === ticket) tx.delete(key);
}

/** Removes the ticket itself, without its history and routes. */
export async function removeTicket(tx: DeskTx, { id, customerId }: Ticket): Promise<void> {
  places.delete(tx, id);
  await tickets.delete(tx, id);
  pulse.beat(tx, "tickets");
  ticketChanged(tx, id);
  await changeCustomer(tx, customerId, (customer) => {
    customer.open = customer.open.filter(({ ticket }) => ticket !== id);
    customer.closed &&= customer.closed.filter(({ ticket }) => ticket !== id);
  });
}

/** Each key under `prefix` is a route, or names one if it is a filing. Resolves to the cursor of the next batch. */
export async function removeRoutes(
  { db }: Pick<ModuleContext, "db">,
  prefix: string,
  cursor: string | undefined,
  goes: (route: Partial<Route>) => boolean | Promise<boolean>,
): Promise<string | undefined> {
  const routeKey = (key: string) => key.replace(/^filed\/\d+\//, "");
  const page = await db.list({ prefix, cursor, limit: ROUTES_AT_ONCE });
  const judged = await Promise.all(page.keys.map(async (key) => {
    const record = await db.getJSON<Partial<Route> & { route?: Route }>(routeKey(key));
    // Its link went with an entry.
    if (!record && key !== routeKey(key)) return [{ key, ticket: undefined }];
    return await goes(record?.route ?? record ?? {}) ? [{ key, ticket: record?.ticket }] : [];
  }));
  const going = judged.flat();
  for (const { key, ticket } of going) {
    const [, chat, thread] = /^topic\/(-\d+)\/(\d+)$/.exec(routeKey(key)) ?? [];
    if (!thread || ticket === undefined) continue;
    await db.transaction((tx) => personalData.forgetTopic(tx, Number(chat), Number(thread), `#${ticket}`), {
      step: `name/${key}`,
    });
  }
  const keys = going.flatMap(({ key }) => [key, routeKey(key)]);
  if (keys[0]) await db.transaction((tx) => keys.forEach((key) => tx.delete(key)), { step: keys[0] });
  return page.done ? undefined : page.cursor;
}
