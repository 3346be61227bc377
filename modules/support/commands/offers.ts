// A customer's taps on what their receipt offers.
import { Refusal, splitText } from "../../../bot/mod.ts";
import { choiceOf, keyOf, openOffer, solveBy } from "../core/offers.ts";
import { type Ticket, tickets } from "../core/records.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";

async function ownTicket(tx: DeskTx, { user }: DeskCtx, id: number): Promise<Ticket> {
  const ticket = await tickets.get(tx, id);
  if (!ticket || ticket.customerId !== user?.id) throw new Refusal("not_found", "no-ticket", { ticket: `${id}` });
  return ticket;
}

export async function open(ctx: DeskCtx): Promise<void> {
  const choice = choiceOf(ctx.match);
  await ctx.db.transaction(async (tx) => {
    const { customerId, status } = await ownTicket(tx, ctx, choice.ticket);
    const parts = splitText(await openOffer(tx, ctx.user!, choice));
    const solved = { inline_keyboard: [[tx.button(ctx.t("offer-solved"), "solved", keyOf(choice))]] };
    for (const part of parts) {
      tx.send("sendMessage", {
        chat_id: customerId,
        message_thread_id: ctx.msg?.is_topic_message ? ctx.msg.message_thread_id : undefined,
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
    await solveBy(tx, ctx.user!, await ownTicket(tx, ctx, choice.ticket), choice, "telegram");
    if (ctx.msg) tx.trySend("editMessageReplyMarkup", { chat_id: ctx.msg.chat.id, message_id: ctx.msg.message_id });
  });
}
