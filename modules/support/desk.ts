// The core joined to its channels. Every surface calls these, with the support module's own transaction.
import * as conversation from "./core/conversation.ts";
import { checkDeadlines } from "./core/deadlines.ts";
import { type ActionRequest, runAction } from "./core/executor.ts";
import type { ActionResult } from "./core/extension.ts";
import type { Intent } from "./core/intents.ts";
import type { Content, Entry, Ticket } from "./core/records.ts";
import type { Origin } from "./core/vocabulary.ts";
import type { DeskTx } from "./settings.ts";
import { carryOut as inTelegram } from "./telegram/channel.ts";

/** The web app needs no entry here: it reads the history. */
const CHANNELS = [inTelegram];

async function carryOut(tx: DeskTx, intents: Intent[]): Promise<void> {
  for (const channel of CHANNELS) await channel(tx, intents);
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

export async function watch(tx: DeskTx, ticket: number, at: number): Promise<void> {
  await carryOut(tx, await checkDeadlines(tx, ticket, at));
}
