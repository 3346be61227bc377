import type { Message } from "grammy/types";
import { isPassingFault, takeRate } from "../../../bot/mod.ts";
import { edit } from "../core/desk.ts";
import { type Content, tickets } from "../core/records.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { wordsFor } from "../core/words.ts";
import { answer, turnAway } from "./answers.ts";
import { contentOf } from "./content.ts";
import { isHeld, reviseHeld } from "./held.ts";
import { links } from "./routes.ts";

const ANSWERS = { max: 10, seconds: 60 };

/** An edit in a customer's private chat. It is passed on, or they are told that it was not. */
export async function customerEdit(ctx: DeskCtx): Promise<void> {
  const message = ctx.editedMessage!;
  const content = contentOf(message);
  // A live location edits itself every few seconds.
  if (!content || message.location) return;
  if (!await ctx.can("user")) return void await turnAway(ctx, "awaiting-approval");
  const passed = await ctx.db.transaction((tx) => passOn(tx, message, content)).catch((error) => {
    if (isPassingFault(error)) throw error;
    ctx.log.error("could not pass on an edit", { error });
    return false;
  });
  if (passed) return;
  await ctx.db.transaction(async (tx) => {
    if (!(await takeRate(tx, `lost_edits/${message.chat.id}`, ANSWERS)).allowed) return;
    const reply_parameters = { message_id: message.message_id, allow_sending_without_reply: true };
    const t = await wordsFor(tx, ctx, ctx.user);
    answer(tx, message, { text: t("own-edit-lost"), reply_parameters });
  }, { step: "lost-edit" });
}

async function passOn(tx: DeskTx, message: Message, content: Content): Promise<boolean> {
  const link = await links.get(tx, message.chat.id, message.message_id);
  if (link?.role !== "own" || link.seq === undefined) {
    await reviseHeld(tx, message);
    return await isHeld(tx, message);
  }
  const ticket = await tickets.get(tx, link.ticket);
  if (ticket) await edit(tx, ticket, link.seq, content);
  return ticket !== undefined;
}
