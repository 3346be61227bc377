// Edits and reactions, in both directions. Each goes through the queue of its message, so it cannot overtake it.
import type { ReactionType } from "grammy/types";
import { tickets } from "../core/records.ts";
import { edit } from "../desk.ts";
import type { DeskCtx } from "../settings.ts";
import { postToCustomer, postToStaff } from "./channel.ts";
import { contentOf } from "./content.ts";
import { looksLikeCommand } from "./from_staff.ts";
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
  if (!content || message.location || (message.chat.type !== "private" && looksLikeCommand(content))) return;
  const link = await linkOf(ctx, message.message_id, "own");
  if (!link) return;
  await ctx.db.transaction(async (tx) => {
    const ticket = await tickets.get(tx, link.ticket);
    if (ticket) await edit(tx, ticket, link.seq!, content);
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
