import type { InlineKeyboardMarkup, ReplyParameters } from "grammy/types";
import * as z from "zod";
import { defineDelivery, type Delivery, splitText } from "../../../bot/mod.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { threadOf } from "./answers.ts";
import type { Link } from "./routes.ts";

export const NO_PREVIEW = { link_preview_options: { is_disabled: true } };

const answerSchema = z.lazy(() =>
  z.object({
    chat: z.number(),
    thread: z.number().optional(),
    text: z.string(),
    options: z.custom<
      { parse_mode?: "HTML"; reply_markup?: InlineKeyboardMarkup; reply_parameters?: ReplyParameters }
    >(),
    /** Lets staff in a plain group name a ticket by replying to this answer. */
    link: z.custom<Link>().optional(),
  })
);
export type Answer = z.infer<typeof answerSchema>;

/** The answer to a staff command. A bot that a closed topic refuses cannot open it either, and answers in General. */
export const staffAnswer: Delivery<Answer> = defineDelivery({
  name: "staff_answer",
  data: answerSchema,
  untilDelivered: true,
  prepare: (_tx, { chat, thread, text, options }) => ({
    method: "sendMessage",
    payload: { chat_id: chat, message_thread_id: thread, text, ...options, ...NO_PREVIEW },
  }),
  async sent(tx, { chat, link }, { messageId }) {
    if (link) (await import("./routes.ts")).links.put(tx, [chat, messageId!], link);
  },
  failed(_tx, answer, { description }) {
    if (answer.thread && /TOPIC_CLOSED/.test(description)) return { again: { ...answer, thread: undefined } };
  },
});

/** Queues an answer for where the message or tap came from. HTML must fit one message. */
export function say(tx: DeskTx, ctx: DeskCtx, whole: string, options: Answer["options"] = {}, link?: Link): void {
  const chat = ctx.chatId!;
  const thread = threadOf(ctx.msg);
  for (const { text } of options.parse_mode ? [{ text: whole }] : splitText(whole)) {
    tx.deliver(chat, staffAnswer.with({ chat, thread, text, options, link }));
  }
}

/** `say`, as a reply to the message that it is about. */
export function sayUnder(tx: DeskTx, ctx: DeskCtx, text: string, options: Answer["options"] = {}): void {
  say(tx, ctx, text, { ...options, reply_parameters: { message_id: ctx.msgId!, allow_sending_without_reply: true } });
}
