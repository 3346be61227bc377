// Deletes a reply from the customer's chat: each of the messages that it went as.
import { type DeliveryFailure, type FollowUp, type Plan, shortenText } from "../../../bot/mod.ts";
import type { Ticket } from "../core/records.ts";
import type { DeskReader, DeskTx } from "../core/settings.ts";
import { tellStaff } from "./posting.ts";
import type { Post, Step } from "./queues.ts";
import { type Spot, spots } from "./routes.ts";

export const idsOf = (spot?: Spot) => spot ? [spot.id, ...spot.others ?? []] : [];

/** Adds a header, a footer, a piece or a correction to the messages of a reply. `before` is its spot until now. */
export async function fileWithReply(tx: DeskTx, ticket: Ticket, seq: number, id: number, before?: Spot): Promise<void> {
  const spot = await spots.get(tx, ticket.id, seq, "customer") ?? { chat: ticket.customerId, id, split: true };
  const others = [...new Set([...idsOf(before), id])].filter((other) => other !== spot.id);
  await spots.put(tx, [ticket.id, seq, "customer"], { ...spot, others });
}

/** One at a time, since `deleteMessages` skips what it cannot delete without saying so. */
export async function nextDeletion(tx: DeskReader, { ticket, seq, part = 0 }: Post): Promise<Plan<Step> | undefined> {
  const spot = await spots.get(tx, ticket, seq!, "customer");
  const ids = idsOf(spot);
  const message_id = ids[part];
  if (!spot || message_id === undefined) return undefined;
  const note: Step = { step: "part", seqs: [], last: part === ids.length - 1 };
  return { method: "deleteMessage", payload: { chat_id: spot.chat, message_id }, note };
}

export const afterDeletion = (post: Post): FollowUp<Post> => ({ again: { ...post, part: (post.part ?? 0) + 1 } });

export async function deletionFailed(
  tx: DeskTx,
  ticket: Ticket,
  post: Post,
  { description }: DeliveryFailure,
): Promise<FollowUp<Post> | "handled"> {
  // The customer has deleted it already.
  if (/message to delete not found/i.test(description)) return afterDeletion(post);
  await tellStaff(tx, ticket, { notice: "delete-failed", seq: post.seq, reason: shortenText(description, 200) });
  return "handled";
}
