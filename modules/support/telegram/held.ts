// Messages that wait for a required phone number. They never expire: the customer was told that they are kept.
import type { Message } from "grammy/types";
import { changeCustomer } from "../core/customers.ts";
import type { DeskTx } from "../core/settings.ts";
import { HELD } from "./release.ts";

export const MAX_HELD = 10;

export const heldPrefix = (userId: number) => `${HELD}${userId}/`;
const keyOf = ({ chat, message_id }: Message) => heldPrefix(chat.id) + `${message_id}`.padStart(12, "0");

export async function hold(tx: DeskTx, message: Message): Promise<void> {
  tx.putJSON(keyOf(message), message);
  await changeCustomer(tx, message.chat.id, (customer) => customer.held = (customer.held ?? 0) + 1);
}

export const isHeld = async (tx: DeskTx, message: Message) => await tx.get(keyOf(message)) !== null;

export async function reviseHeld(tx: DeskTx, message: Message): Promise<void> {
  if (await isHeld(tx, message)) tx.putJSON(keyOf(message), message);
}

/** Removes a user's held messages and resolves to them, oldest first. */
export async function takeHeld(tx: DeskTx, userId: number): Promise<Message[]> {
  await changeCustomer(tx, userId, (customer) => delete customer.held);
  const { keys } = await tx.list({ prefix: heldPrefix(userId) });
  const messages = await Promise.all(keys.map((key) => tx.getJSON<Message>(key)));
  for (const key of keys) tx.delete(key);
  return messages.filter((message) => message !== null);
}
