// What is known around a staff message in Telegram, in the terms that `audienceOf` takes.
import type { Message } from "grammy/types";
import * as z from "zod";
import { atLeast, type KVReader } from "../../../bot/mod.ts";
import { audienceSchema, continues, mayBeCut, type Writing } from "../core/audience.ts";
import type { Author } from "../core/case.ts";
import { type Content, entries } from "../core/records.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { threadOf } from "./answers.ts";
import { repliedTo } from "./content.ts";
import { isStaffChat, type Link, links, type Route, topics } from "./routes.ts";

/** Long enough for the next part to be delivered after an outage: the messages' own dates decide. */
const REMEMBER_SECONDS = 86_400;

const saidSchema = z.object({
  audience: audienceSchema,
  length: z.number(),
  date: z.number(),
  /** The message that it replied to. */
  answered: z.number().optional(),
  /** The note that it went into, and as which piece. */
  note: z.object({ seq: z.number(), piece: z.number() }).optional(),
  /** The first of the messages that it is kept with. */
  kept: z.number().optional(),
});
/** A message that the next may go on from. It holds no words. */
export type Said = z.infer<typeof saidSchema>;

const authorKey = (message: Message) => `said/${message.chat.id}/${threadOf(message) ?? 0}/${message.from?.id}`;
const albumKey = ({ chat, media_group_id: album }: Message) => album && `said/${chat.id}/album/${album}`;

export const lastSaid = (source: KVReader, message: Message) => source.read(authorKey(message), saidSchema.optional());

export async function remember(
  tx: DeskTx,
  message: Message,
  details: Omit<Said, "date" | "answered">,
): Promise<void> {
  const said: Said = { ...details, date: message.date, answered: repliedTo(message)?.message_id };
  const album = albumKey(message);
  const keep = { expirationTtl: REMEMBER_SECONDS };
  if (album) tx.putJSON(album, said, keep);
  if (said.audience.to !== "customer" || mayBeCut(said.length)) tx.putJSON(authorKey(message), said, keep);
  else if (await lastSaid(tx, message)) tx.delete(authorKey(message));
}

/** Whether the sender speaks for the desk here: anyone in a staff chat, and a moderator in their own chat. */
export function speaksForStaff(source: KVReader, { chat, actor, settings }: DeskCtx): Promise<boolean> {
  return chat?.type === "private"
    ? Promise.resolve(atLeast(actor.role, "moderator"))
    : isStaffChat(source, settings, chat?.id);
}

/** The sender of a staff message or tap, as the history names them. */
export function authorOf(ctx: DeskCtx): Author {
  return {
    actor: ctx.actor,
    origin: "bot",
    name: ctx.user?.name ?? ctx.msg?.author_signature ?? ctx.t("anonymous-staff"),
  };
}

/** The id of the message in this chat that is answered, which may be in another topic. */
function answeredId(message: Message): number | undefined {
  const { external_reply: elsewhere, chat } = message;
  return repliedTo(message)?.message_id ?? (elsewhere?.chat?.id === chat.id ? elsewhere.message_id : undefined);
}

/** The ticket whose topic a message is in, and the ticket's message that it answers. One round trip. */
export async function whereabouts(source: KVReader, message: Message): Promise<{ topic?: Route; link?: Link }> {
  const { chat } = message;
  const [thread, answered] = [threadOf(message), answeredId(message)];
  const [topic, link] = await Promise.all([
    thread && chat.type !== "private" ? topics.get(source, chat.id, thread) : undefined,
    answered ? links.get(source, chat.id, answered) : undefined,
  ]);
  // In their own chat, a moderator is also a customer.
  return { topic, link: link?.customer === chat.id ? undefined : link };
}

export interface Surroundings {
  writing: Writing;
  topic?: Route;
  link?: Link;
  /** The message that this one goes on from. */
  earlier?: Said;
}

export async function surroundingsOf(tx: DeskTx, ctx: DeskCtx, content: Content): Promise<Surroundings> {
  const message = ctx.msg!;
  const album = albumKey(message);
  const [{ topic, link }, last, sibling] = await Promise.all([
    whereabouts(tx, message),
    lastSaid(tx, message),
    album ? tx.read(album, saidSchema.optional()) : undefined,
  ]);
  const { forward_origin: origin, from, date } = message;
  const answered = answeredId(message);
  const goesOn = last && (answered === undefined || answered === last.answered) &&
    continues(last, (date - last.date) * 1000, { content, forwarded: origin !== undefined });
  const earlier = sibling ?? (goesOn ? last : undefined);
  const ownWords = origin?.type === "user" && origin.sender_user.id === from?.id;
  const writing: Writing = {
    content,
    ticket: topic?.ticket,
    answers: answered === undefined ? undefined : await whatIsAnswered(tx, ctx, link),
    follows: earlier?.audience,
    forwarded: origin !== undefined && origin.type !== "channel" && !ownWords,
  };
  return { writing, topic, link, earlier };
}

async function whatIsAnswered(tx: DeskTx, ctx: DeskCtx, link: Link | undefined): Promise<Writing["answers"]> {
  const message = ctx.msg!;
  const author = repliedTo(message)?.from?.id;
  if (!link) return ctx.chat?.type === "private" ? undefined : { what: author === ctx.me.id ? "desk" : "colleague" };
  const { ticket, seq, role } = link;
  if (role === "internal") return { ticket, what: seq === undefined ? "desk" : "note" };
  if (role !== "own") return { ticket, what: "conversation" };
  // A reply that was stopped on its way has become a note.
  if ((await entries.get(tx, [ticket, seq!]))?.kind === "note") return { ticket, what: "note" };
  return { ticket, what: author === message.from?.id ? "conversation" : "colleague" };
}
