// What the desk holds on a customer: a summary, an export and its erasure.
import type { Message } from "grammy/types";
import { type Figure, isOutsideId, type ModuleContext, personalData, type Translate } from "../../bot/mod.ts";
import { forgetSearches } from "./commands/search.ts";
import { getCustomer } from "./core/customers.ts";
import { floodKey } from "./core/flood.ts";
import { isShownToCustomer } from "./core/inbox.ts";
import { customers, entries, type Ticket, tickets } from "./core/records.ts";
import { ticketSearch } from "./core/search_index.ts";
import type { DeskSettings, DeskTx } from "./core/settings.ts";
import { eraseElsewhere, isNamed } from "./erase_elsewhere.ts";
import { eraseProfiles } from "./erase_profiles.ts";
import { eraseViews } from "./erase_views.ts";
import { removeRoutes, removeSomeHistory, removeTicket } from "./removal.ts";
import { contentOf } from "./telegram/content.ts";
import { heldPrefix, takeHeld } from "./telegram/held.ts";
import { filedUnder, places } from "./telegram/routes.ts";

type Context = ModuleContext<DeskSettings>;

const ticketsOf = (id: number) => ({ index: "list" as const, prefix: [`customer:${id}`] });
/** Those that went to the Telegram account which they joined. */
const joinedTicketsOf = (id: number) => ({ index: "joined" as const, prefix: [id] });
const iso = (time: number | undefined) => time === undefined ? undefined : new Date(time).toISOString();

export async function activity(ctx: Context & { t: Translate }, id: number): Promise<Figure[]> {
  const [all, { open }] = await Promise.all([tickets.count(ctx.db, "list", `customer:${id}`), getCustomer(ctx.db, id)]);
  if (all === 0) return [];
  return [{ label: ctx.t("activity-tickets"), value: all }, { label: ctx.t("activity-open"), value: open.length }];
}

export async function exportData(ctx: Context, id: number): Promise<unknown> {
  const { phone, project } = await getCustomer(ctx.db, id);
  const { keys } = await ctx.db.list({ prefix: heldPrefix(id) });
  const held = await Promise.all(keys.map((key) => ctx.db.getJSON<Message>(key)));
  const own = [];
  for (const query of [ticketsOf(id), joinedTicketsOf(id)]) {
    for await (const ticket of tickets.all(ctx.db, query)) own.push(await exportTicket(ctx, ticket));
  }
  return { phone, project, held: held.flatMap((message) => (message && contentOf(message)) ?? []), tickets: own };
}

/** Only what the customer has seen. */
async function exportTicket(ctx: Context, ticket: Ticket) {
  const messages = [];
  for await (const entry of entries.all(ctx.db, { prefix: [ticket.id] })) {
    if (!isShownToCustomer(entry)) continue;
    const name = entry.kind === "customer" || ctx.settings.show_staff_names ? entry.authorName : undefined;
    messages.push({ at: iso(entry.at), from: entry.kind, name, ...entry.content });
  }
  const { id, subject, project, status, rating, createdAt, closedAt } = ticket;
  return { id, subject, project, status, rating, created_at: iso(createdAt), closed_at: iso(closedAt), messages };
}

/** Safe to run again after a crash. A ticket opened after it began is left whole. */
export async function erase(ctx: Context, id: number): Promise<void> {
  const newest = await ctx.db.transaction(
    async (tx) => (await tickets.page(tx, { ...ticketsOf(id), reverse: true, limit: 1 })).items[0]?.id ?? 0,
    { step: "newest" },
  );
  const own = await Array.fromAsync(tickets.all(ctx.db, { ...ticketsOf(id), below: newest + 1 }));
  own.push(...await Array.fromAsync(tickets.all(ctx.db, joinedTicketsOf(id))));
  // Remembered, so that a run after a crash still knows the tickets that are gone.
  const numbers = new Set(await ctx.db.transaction(() => own.map(({ id }) => id), { step: "numbers" }));
  const found = await eraseElsewhere(ctx, id, own);
  found.words.push(...await eraseProfiles(ctx, id));
  await eraseViews(ctx, id, found.names);
  for (const ticket of own) {
    for (let round = 0, gone = false; !gone; round++) {
      gone = await ctx.db.transaction((tx) => eraseSome(tx, ticket.id), { step: `ticket/${ticket.id}/${round}` });
    }
  }
  await ctx.db.transaction(async (tx) => {
    await takeHeld(tx, id);
    tx.delete(floodKey(id));
    const { open } = await getCustomer(tx, id);
    if (open.length === 0) await customers.delete(tx, id);
    else await customers.put(tx, { id, open, project: open.at(-1)?.project });
  }, { step: "customer" });
  for (const prefix of newest === 0 && !isOutsideId(id) ? [] : [`link/${id}/`, "album/", filedUnder(id)]) {
    let cursor: string | undefined;
    do cursor = await removeRoutes(
      ctx,
      prefix,
      cursor,
      async (route) => route.customer === id && (route.ticket! <= newest || !await tickets.get(ctx.db, route.ticket!)),
    ); while (cursor);
  }
  await Promise.all([ticketSearch.settle(ctx.db), forgetSearches(ctx.db)]);
  // Last, when nothing more can be published about these tickets.
  await personalData.sweep(ctx.db, {
    ...found,
    about: ({ ticket, ticket_id, action, target, forwarded_from }) =>
      (typeof forwarded_from === "string" && isNamed(forwarded_from, [...found.names, personalData.ERASED])) ||
      numbers.has(Number(typeof action === "string" && action.startsWith("ticket.") ? target : ticket_id)) ||
      (typeof ticket === "number" && numbers.has(ticket)),
  });
}

/** Removes a batch of a ticket's history, and with the last batch the ticket. Resolves to whether it is gone. */
async function eraseSome(tx: DeskTx, id: number): Promise<boolean> {
  const ticket = await tickets.get(tx, id);
  if (!ticket) return true;
  if (!await removeSomeHistory(tx, id)) return false;

  const place = await places.get(tx, id);
  // Otherwise staff would go on answering into a topic that leads nowhere.
  if (place?.chat !== undefined && ticket.status !== "closed") {
    const text = (await tx.translator(tx.settings.staff_language))("erased-notice", { ticket: `${id}` });
    tx.trySend("sendMessage", { chat_id: place.chat, message_thread_id: place.thread, text });
  }
  await removeTicket(tx, ticket);
  return true;
}
