// Edits and reactions, in both directions.
import type { ReactionType } from "grammy/types";
import { atLeast } from "../../../bot/mod.ts";
import { tickets } from "../core/records.ts";
import type { DeskCtx } from "../core/settings.ts";
import { postToCustomer, postToStaff } from "./posting.ts";
import { customerEdit } from "./customer_edit.ts";
import { isStaffChat, links } from "./routes.ts";
import { staffEdit } from "./staff_edit.ts";
import { DELIVERED } from "./queues.ts";

export async function mirrorEdit(ctx: DeskCtx): Promise<void> {
  const own = ctx.chat?.type === "private";
  const asStaff = (!own || atLeast(ctx.actor.role, "moderator")) && await staffEdit(ctx);
  if (own && !asStaff) await customerEdit(ctx);
}

export async function mirrorReaction(ctx: DeskCtx): Promise<void> {
  const { messageReaction: named, messageReactionCount: counted } = ctx;
  // A bot can show one reaction: the newest, or of anonymous ones the most popular.
  const reactions: ReactionType[] = named?.new_reaction.toReversed() ??
    counted!.reactions.toSorted((a, b) => b.total_count - a.total_count).map(({ type }) => type);
  const emoji = reactions.find((reaction) => reaction.type === "emoji")?.emoji;
  const { chat, message_id } = (named ?? counted)!;
  const [link, speaksForItsSide] = await Promise.all([
    links.get(ctx.db, chat.id, message_id),
    chat.type === "private" ? ctx.can("user") : isStaffChat(ctx.db, ctx.settings, chat.id),
  ]);
  if (!speaksForItsSide || link?.role !== "copy" || link.seq === undefined) return;
  await ctx.db.transaction(async (tx) => {
    const ticket = await tickets.get(tx, link.ticket);
    if (!ticket) return;
    if (ctx.chat?.type === "private") {
      await postToStaff(tx, ticket, { kind: "reaction", seq: link.seq, emoji: emoji ?? DELIVERED });
    } else postToCustomer(tx, ticket, { kind: "reaction", seq: link.seq, emoji });
  });
}
