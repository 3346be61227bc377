// The core joined to its channels. Every surface calls these, with the support module's own transaction.
import type { ModuleContext } from "../../../bot/mod.ts";
import * as conversation from "./conversation.ts";
import { checkDeadlines } from "./deadlines.ts";
import { type ActionRequest, runAction } from "./executor.ts";
import { type ActionResult, channelPoint } from "./extension.ts";
import type { Intent } from "./intents.ts";
import type { Content, Entry, Ticket } from "./records.ts";
import type { DeskSettings, DeskTx } from "./settings.ts";
import { wakeOnTime } from "./snooze.ts";
import type { Watch } from "./timer.ts";
import type { Origin } from "./vocabulary.ts";

export async function carryOut(tx: DeskTx, intents: Intent[]): Promise<void> {
  for (const channel of channelPoint.all(tx)) await channel.value.carryOut(tx, intents);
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
