import type { Message } from "grammy/types";
import { type KVReader, users } from "../../../bot/mod.ts";
import { type Author, previewOf } from "../core/case.ts";
import { withdraw } from "../core/conversation.ts";
import { getCustomer } from "../core/customers.ts";
import { type Content, tickets } from "../core/records.ts";
import { execute } from "../desk.ts";
import type { DeskCtx, DeskTx } from "../settings.ts";
import { sourceOf } from "./channel.ts";
import { contentOf, repliedTo, replyIn } from "./content.ts";
import { albums, isStaffChat, type Link, links, type Route, spots, topics } from "./routes.ts";

/** A slash, its wide form or a backslash first: a command gone wrong, which may well be a note. */
export function looksLikeCommand({ text }: Content): boolean {
  return /^[\s\p{Cf}]*[/／\\]/u.test(text);
}

/** One caption that looks like a command keeps the whole album from the customer. */
export async function refuseAlbum(tx: DeskTx, ticket: number, name: string): Promise<void> {
  await withdraw(tx, ticket, (await albums.get(tx, name))?.seqs ?? []);
  albums.put(tx, [name], { seqs: [], lastAt: tx.now(), refused: true }, 86_400);
}

/** The sender of a staff message or tap, as the history names them. */
export function authorOf(ctx: DeskCtx): Author {
  return {
    actor: ctx.actor,
    origin: "bot",
    name: ctx.user?.name ?? ctx.msg?.author_signature ?? ctx.t("anonymous-staff"),
  };
}

/** The ticket whose topic a message is in, and the ticket's message that it answers. One round trip. */
export async function whereabouts(source: KVReader, message: Message): Promise<{ topic?: Route; link?: Link }> {
  const { chat, is_topic_message: inTopic, message_thread_id: thread } = message;
  const answered = repliedTo(message);
  const [topic, link] = await Promise.all([
    inTopic && thread ? topics.get(source, chat.id, thread) : undefined,
    answered && links.get(source, chat.id, answered.message_id),
  ]);
  return { topic, link };
}

/** A group message that no other module took. */
export async function fromStaff(ctx: DeskCtx): Promise<unknown> {
  const { message } = ctx;
  if (message?.forum_topic_reopened && await isStaffChat(ctx.db, ctx.settings, message.chat.id)) {
    await ctx.db.transaction((tx) => tx.wake());
  }
  const content = message && contentOf(message);
  if (!message || !content) return false;
  const mayBeRouted = message.is_topic_message || message.reply_to_message || message.media_group_id;
  if (!mayBeRouted && !ctx.settings.chatter_hint) return false;
  return await ctx.db.transaction((tx) => relay(tx, ctx, message, content));
}

async function relay(tx: DeskTx, ctx: DeskCtx, message: Message, content: Content): Promise<boolean> {
  const source = sourceOf(message);
  const albumName = source.handle.album;
  const [staff, { topic, link }, album] = await Promise.all([
    isStaffChat(tx, tx.settings, message.chat.id),
    whereabouts(tx, message),
    albumName ? albums.get(tx, albumName) : undefined,
  ]);
  if (!staff) return false;
  if (album?.refused) return true;
  const answer = (text: string) =>
    tx.send("sendMessage", {
      chat_id: message.chat.id,
      message_thread_id: message.is_topic_message ? message.message_thread_id : undefined,
      text,
      reply_parameters: { message_id: message.message_id, allow_sending_without_reply: true },
    });

  // Outside a topic, answering a note or a colleague is talk among staff.
  const amongStaff = link?.role === "internal" ||
    (link?.role === "own" && repliedTo(message)?.from?.id !== message.from?.id);
  const route = topic ?? album?.route ?? (amongStaff ? undefined : link);
  if (!route) {
    if (tx.settings.chatter_hint && !looksLikeCommand(content)) answer(tx.settings.chatter_hint);
    return false;
  }
  if (looksLikeCommand(content)) {
    if (albumName) await refuseAlbum(tx, route.ticket, albumName);
    answer(ctx.t("not-sent-command"));
    return true;
  }

  const replyTo = replyIn(message, link, route.ticket);
  // The second and last round trip: what the core and the outbox are about to ask for.
  await Promise.all([
    tickets.get(tx, route.ticket),
    getCustomer(tx, route.customer),
    users.get(tx, route.customer),
    replyTo && spots.get(tx, route.ticket, replyTo.seq, "customer"),
  ]);
  const { ok, detail } = await execute(tx, {
    ...authorOf(ctx),
    action: "reply",
    ticket: route.ticket,
    params: { text: content.kind === "text" && content.text.length <= 4096 ? content.text : previewOf(content) },
    message: { content, replyTo, source },
    language: ctx.user?.language,
  });
  if (!ok) answer(ctx.t("staff-undelivered", { reason: detail }));
  return true;
}
