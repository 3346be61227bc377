import { isOutsideId, takeRate } from "../../../bot/mod.ts";
import type { Ticket } from "../core/records.ts";
import type { DeskTx } from "../core/settings.ts";
import { type Post, replacesOf, toCustomer, toStaff } from "./queues.ts";
import { places, queueOf } from "./routes.ts";

/** The channel's handle on an incoming message. */
export interface Source {
  chat: number;
  id: number;
  album?: string;
}

export function sourceOf(message: { chat: { id: number }; message_id: number; media_group_id?: string }) {
  const album = message.media_group_id && `${message.chat.id}/${message.media_group_id}`;
  return { channel: "telegram", handle: { chat: message.chat.id, id: message.message_id, album } satisfies Source };
}

/** Each ticket has a queue of its own, so none waits for another. Reactions need no order, and go last. */
export async function postToStaff(tx: DeskTx, ticket: Ticket, details: Omit<Post, "ticket">): Promise<void> {
  const post = { ...details, ticket: ticket.id };
  const replaces = replacesOf(post);
  if (post.kind === "reaction") {
    return tx.deliver(`reactions/${ticket.id}`, toStaff.with(post), { replaces, priority: "low" });
  }
  const place = await places.get(tx, ticket.id);
  const queue = queueOf(ticket.id);
  const after = place?.queue;
  if (place && after !== queue) places.put(tx, [ticket.id], { ...place, queue });
  const priority = post.kind === "notice" ? "high" : undefined;
  tx.deliver(queue, toStaff.with(post), { replaces, priority, after });
}

/** A notice that no intent caused. It reopens a closed ticket's topic, and the card after it shuts that again. */
export async function tellStaff(
  tx: DeskTx,
  ticket: Ticket,
  notice: Pick<Post, "notice" | "seq" | "reason">,
): Promise<void> {
  await postToStaff(tx, ticket, { kind: "notice", ...notice });
  if (ticket.status === "closed") await postToStaff(tx, ticket, { kind: "card" });
}

/** Says once a minute that a customer's messages go to the history alone. */
export async function reportOverflow(tx: DeskTx, ticket: Ticket): Promise<void> {
  const { allowed } = await takeRate(tx, `overflow/${ticket.id}`, { max: 1, seconds: 60 });
  if (allowed) await tellStaff(tx, ticket, { notice: "flood" });
}

export function postToCustomer(tx: DeskTx, ticket: Ticket, details: Omit<Post, "ticket">): void {
  if (isOutsideId(ticket.customerId)) return;
  const post = { ...details, ticket: ticket.id };
  tx.deliver(ticket.customerId, toCustomer.with(post), { replaces: replacesOf(post) });
}
