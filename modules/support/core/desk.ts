// The core joined to its channels. Every surface calls these, with the support module's own transaction.
import type { ModuleContext, User } from "../../../bot/mod.ts";
import { channelPoint } from "./channels.ts";
import * as conversation from "./conversation.ts";
import { getCustomer, ticketToRejoin } from "./customers.ts";
import { checkDeadlines } from "./deadlines.ts";
import { type ActionRequest, runAction } from "./executor.ts";
import type { ActionResult } from "./extension.ts";
import type { Intent } from "./intents.ts";
import { type Content, entries, type Entry, type Ticket, tickets } from "./records.ts";
import type { DeskSettings, DeskTx } from "./settings.ts";
import { wakeOnTime } from "./snooze.ts";
import { settleUnsent } from "./stored_replies.ts";
import type { Watch } from "./timer.ts";
import type { Origin } from "./vocabulary.ts";

export async function carryOut(tx: DeskTx, intents: Intent[]): Promise<void> {
  const all = [...intents, ...await settleUnsent(tx, intents)];
  for (const { module, value } of channelPoint.all(tx)) await value.carryOut?.(tx.of(module), all);
}

/** A channel other than the staff's says how a reply's journey ended. `failure` is for them to read. */
export async function settleReply(tx: DeskTx, id: number, seq: number, failure?: string): Promise<void> {
  if ((await entries.get(tx, [id, seq]))?.delivery !== "pending") return;
  const stale = await conversation.markDelivery(tx, id, [seq], failure === undefined ? "delivered" : "failed");
  const ticket = await tickets.get(tx, id);
  if (!ticket) return;
  const t = await tx.translator(tx.settings.staff_language);
  const outcome: Intent = failure === undefined
    ? { type: "reply_arrived", ticket, seq }
    : { type: "post_staff", ticket, seq, text: t("staff-undelivered", { reason: failure }) };
  await carryOut(tx, stale ? [outcome, { type: "ticket_changed", ticket }] : [outcome]);
}

/** Reopens the lately closed ticket that a customer's next message belongs to, if there is one. */
export async function rejoin(
  tx: DeskTx,
  { id, role, name }: User,
  channel: string,
  wish: { ticket?: number; project?: string },
): Promise<void> {
  const customer = await getCustomer(tx, id);
  const ticket = await ticketToRejoin(tx, tx, { ...customer, project: wish.project ?? customer.project }, wish.ticket);
  if (ticket === undefined) return;
  const [surface, origin] = channel === "telegram" ? ["bot", "bot"] as const : [channel, "api"] as const;
  await execute(tx, { actor: { id, role, surface }, origin, name, action: "reopen", ticket });
}

/** Runs an action on a ticket. The caller has checked that the actor may. */
export async function execute(tx: DeskTx, request: ActionRequest): Promise<ActionResult> {
  const intents: Intent[] = [];
  const result = await runAction(tx, request, intents);
  await carryOut(tx, intents);
  return result;
}

/** Adds a customer's message to their open ticket, opening one if there is none. */
export async function receive(tx: DeskTx, arrival: conversation.Arrival): Promise<{ ticket: Ticket; entry: Entry }> {
  const { intents, ...received } = await conversation.receive(tx, arrival);
  await carryOut(tx, intents);
  return received;
}

export async function edit(tx: DeskTx, ticket: Ticket, seq: number, content: Content): Promise<void> {
  await carryOut(tx, await conversation.edit(tx, ticket, seq, content));
}

export async function rate(
  tx: DeskTx,
  customerId: number,
  ticket: number,
  rating: number,
  origin?: Origin,
): Promise<void> {
  await carryOut(tx, await conversation.rate(tx, customerId, ticket, rating, origin));
}

export async function watch({ db }: ModuleContext<DeskSettings>, { ticket, at }: Watch): Promise<void> {
  await db.transaction(async (tx) => carryOut(tx, await checkDeadlines(tx, ticket, at)));
}

export async function wake({ db }: ModuleContext<DeskSettings>, { ticket, at }: Watch): Promise<void> {
  await db.transaction(async (tx) => carryOut(tx, await wakeOnTime(tx, ticket, at)));
}
