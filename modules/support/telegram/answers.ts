// The desk's own answers to what a customer has just written.
import type { Message } from "grammy/types";
import * as z from "zod";
import { type Call, defineDelivery, type Delivery, type RefusalReason, takeRate } from "../../../bot/mod.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";

export const TOPIC_GONE = /thread not found|TOPIC_DELETED|TOPIC_ID_INVALID/i;

type Words = Omit<Extract<Call, { method: "sendMessage" }>["payload"], "chat_id">;

export const threadOf = (message?: Message) => message?.is_topic_message ? message.message_thread_id : undefined;

/** Sends an answer again outside its topic, if that has been deleted. */
export const topicAnswer: Delivery<null> = defineDelivery({
  name: "topic_answer",
  data: z.null(),
  failed(_tx, again, { call, description }) {
    if (call?.method !== "sendMessage" || !call.payload.message_thread_id || !TOPIC_GONE.test(description)) return;
    return { again, call: { ...call, payload: { ...call.payload, message_thread_id: undefined } } };
  },
});

export function answer(tx: DeskTx, message: Message, words: Words): void {
  const thread = threadOf(message);
  const payload = { chat_id: message.chat.id, message_thread_id: thread, ...words };
  tx.send("sendMessage", payload, thread === undefined ? undefined : topicAnswer.with(null));
}

/** Tells someone who may not write that they are not heard: once a minute, so that it cannot be used to flood. */
export async function turnAway(ctx: DeskCtx, reason: RefusalReason): Promise<unknown> {
  const { user, msg } = ctx;
  if (!user || msg?.chat.type !== "private" || !(await import("./content.ts")).contentOf(msg)) return false;
  // A live location edits itself.
  if (ctx.editedMessage?.location) return;
  await ctx.db.transaction(async (tx) => {
    const { allowed } = await takeRate(tx, `turned_away/${user.id}/${reason}`, { max: 1, seconds: 60 });
    if (!allowed) return;
    const t = await (await import("../core/words.ts")).wordsFor(tx, ctx, user);
    const text = reason === "banned"
      ? t("own-banned")
      : `${t(reason, { id: `${user.id}` })}\n${t("own-not-passed-on")}`;
    answer(tx, msg, { text });
  });
}
