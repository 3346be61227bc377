// A customer's taps on what their receipt offers.
import { splitText } from "../../../bot/mod.ts";
import { loadTicket } from "../core/load_ticket.ts";
import { choiceOf, keyOf, openOffer, solveBy } from "../core/offers.ts";
import type { DeskCtx } from "../core/settings.ts";
import { threadOf } from "../telegram/answers.ts";

export async function open(ctx: DeskCtx): Promise<void> {
  const choice = choiceOf(ctx.match);
  await ctx.db.transaction(async (tx) => {
    const { customerId, status } = await loadTicket(tx, choice.ticket, ctx.user!.id);
    const parts = splitText(await openOffer(tx, ctx.user!, choice));
    const solved = { inline_keyboard: [[tx.button(ctx.t("offer-solved"), "solved", keyOf(choice))]] };
    for (const part of parts) {
      tx.send("sendMessage", {
        chat_id: customerId,
        message_thread_id: threadOf(ctx.msg),
        ...part,
        link_preview_options: { is_disabled: true },
        reply_markup: part === parts.at(-1) && status !== "closed" ? solved : undefined,
      });
    }
  });
}

/** The closing notice is the answer. */
export async function solved(ctx: DeskCtx): Promise<void> {
  const choice = choiceOf(ctx.match);
  await ctx.db.transaction(async (tx) => {
    await solveBy(tx, ctx.user!, await loadTicket(tx, choice.ticket, ctx.user!.id), choice, "telegram");
    if (ctx.msg) tx.trySend("editMessageReplyMarkup", { chat_id: ctx.msg.chat.id, message_id: ctx.msg.message_id });
  });
}
