// Edits and reactions, in both directions. Each goes through the queue of its message, so it cannot overtake it.
import type { ReactionType } from "grammy/types";
import { withdraw } from "../core/conversation.ts";
import { tickets } from "../core/records.ts";
import { edit } from "../desk.ts";
import type { DeskCtx } from "../settings.ts";
import { postToCustomer, postToStaff, sourceOf } from "./channel.ts";
import { contentOf } from "./content.ts";
import { looksLikeCommand, refuseAlbum } from "./from_staff.ts";
import { reviseHeld } from "./held.ts";
import { isStaffChat, type Link, links } from "./routes.ts";
import { DELIVERED } from "./to_customer.ts";

/** The link of a message in a chat that may still speak for its side. */
async function linkOf(ctx: DeskCtx, messageId: number, role: Link["role"]): Promise<Link | undefined> {
  const chat = ctx.chat!;
  const [link, allowed] = await Promise.all([
    links.get(ctx.db, chat.id, messageId),
    chat.type === "private" ? ctx.can("user") : isStaffChat(ctx.db, ctx.settings, chat.id),
  ]);
  return allowed && link?.role === role && link.seq !== undefined ? link : undefined;
}

export async function mirrorEdit(ctx: DeskCtx): Promise<void> {
  const message = ctx.editedMessage!;
  const content = contentOf(message);
  // A live location edits itself every few seconds.
  if (!content || message.location) return;
  const fromStaff = message.chat.type !== "private";
  const link = await linkOf(ctx, message.message_id, "own");
  if (!link) return fromStaff ? undefined : await ctx.db.transaction((tx) => reviseHeld(tx, message));
  const seq = link.seq!;
  await ctx.db.transaction(async (tx) => {
    const ticket = await tickets.get(tx, link.ticket);
    if (!ticket) return;
    if (!fromStaff || !looksLikeCommand(content)) return await edit(tx, ticket, seq, content);
    // A copy is of the message as it is now, so one that is still queued must not be made.
    const stopped = await withdraw(tx, ticket.id, [seq]);
    const { album } = sourceOf(message).handle;
    if (stopped && album) await refuseAlbum(tx, ticket.id, album);
    await postToStaff(tx, ticket, { kind: "notice", notice: stopped ? "withdrawn" : "edit-withheld", seq });
  });
}

export async function mirrorReaction(ctx: DeskCtx): Promise<void> {
  const { messageReaction: named, messageReactionCount: counted } = ctx;
  // A bot can show one reaction: the newest, or of anonymous ones the most popular.
  const reactions: ReactionType[] = named?.new_reaction.toReversed() ??
    counted!.reactions.toSorted((a, b) => b.total_count - a.total_count).map(({ type }) => type);
  const emoji = reactions.find((reaction) => reaction.type === "emoji")?.emoji;
  const link = await linkOf(ctx, (named ?? counted)!.message_id, "copy");
  if (!link) return;
  await ctx.db.transaction(async (tx) => {
    const ticket = await tickets.get(tx, link.ticket);
    if (!ticket) return;
    if (ctx.chat?.type === "private") {
      await postToStaff(tx, ticket, { kind: "reaction", seq: link.seq, emoji: emoji ?? DELIVERED });
    } else postToCustomer(tx, ticket, { kind: "reaction", seq: link.seq, emoji });
  });
}
