// How a reply's journey ends, in the customer's chat with the bot and in one with a business account.
import { markDelivery } from "../core/conversation.ts";
import type { Ticket } from "../core/records.ts";
import type { DeskTx } from "../core/settings.ts";
import { postToStaff } from "./posting.ts";
import { DELIVERED, type Post } from "./queues.ts";
import { reactionCall } from "./render.ts";
import { albums, spots } from "./routes.ts";

/** Counts the replies that one call carried, and marks the first of them in the staff chat. */
export async function repliesArrived(tx: DeskTx, ticket: Ticket, seqs: number[]): Promise<void> {
  if (await markDelivery(tx, ticket.id, seqs, "delivered")) await postToStaff(tx, ticket, { kind: "card" });
  const original = await spots.get(tx, ticket.id, seqs[0]!, "staff");
  if (original) tx.trySend("setMessageReaction", reactionCall(original, DELIVERED).payload);
}

/** Gives up a post, and resolves to its entries that have not gone: none if only a footer is missing. */
export async function abandon(tx: DeskTx, post: Post): Promise<number[]> {
  const album = post.album === undefined ? undefined : await albums.get(tx, post.album);
  if (album) albums.delete(tx, post.album!);
  return (album?.seqs ?? [post.seq!]).filter((seq) => seq > (post.upTo ?? 0));
}
