// One name for each of the desk's messages, whether it is met on the wire, in a chat or on the failed list.
import type { Message } from "grammy/types";
import type { KVReader } from "../../../bot/mod.ts";
import type { Item } from "../../../bot/engine/records.ts";
import type { TelegramSimulator } from "../../../bot/testing/mod.ts";
import { entries } from "../../../modules/support/core/records.ts";
import type { Post } from "../../../modules/support/telegram/queues.ts";
import type { Traffic } from "../scenario.ts";

export const STAFF_CHAT = -1_001_000_000_002;

/** What one user writes, and what staff write back. Each text is its own label. */
export interface Talk {
  user: number;
  questions: string[];
  answers: string[];
  /** Those of both that their author edits. */
  edited?: string[];
}

/** An edit adds this, and leaves the label as it was. */
export const EDITED = " (edited)";
export const labelOf = (text: string) => text.replace(EDITED, "");
export const wordsOf = (message?: Pick<Message, "text" | "caption">) => message?.text ?? message?.caption ?? "";

export const nameOf = (user: number) => `User ${user}`;
export const topicLabel = (name: string) => `topic ${name}`;
export const cardLabel = (ticket: number | string) => `card #${ticket}`;
/** The notice that tells staff that an answer may not have arrived. */
export const warningLabel = (answer: string) => `warning about ${answer}`;

/** Names a message of the bot's own wording in the staff chat, given the text of the message that it answers. */
export function staffLabel(text: string, answered: string | undefined): string {
  const ticket = /^(?:<b>)?#(\d+) · /.exec(text)?.[1];
  if (ticket) return cardLabel(ticket);
  return answered && text.includes("may not have been delivered") ? warningLabel(labelOf(answered)) : text;
}

export function createLabeller(telegram: TelegramSimulator): Traffic["labels"] {
  const wordsAt = (chat: unknown, id: unknown) => labelOf(wordsOf(telegram.message(Number(chat), Number(id))));
  return (method, payload) => {
    if (method.startsWith("copyMessage")) {
      return [payload.message_ids ?? payload.message_id].flat().map((id) => wordsAt(payload.from_chat_id, id));
    }
    if (method === "createForumTopic") return [topicLabel(String(payload.name))];
    if (Number(payload.chat_id) !== STAFF_CHAT) return [];
    if (method.startsWith("editMessage")) {
      const words = wordsOf(payload.media ?? payload);
      return words.startsWith("question") ? [`edit of ${labelOf(words)}`] : [];
    }
    const reply = payload.reply_parameters as { message_id: number } | undefined;
    return method === "sendMessage" ? [staffLabel(String(payload.text), wordsAt(STAFF_CHAT, reply?.message_id))] : [];
  };
}

export async function labelDelivery({ kind, data }: Item, db: KVReader): Promise<string | undefined> {
  if (kind !== "send") return undefined;
  const post = data as Post;
  const text = post.seq === undefined ? undefined : (await entries.get(db, [post.ticket, post.seq]))?.content?.text;
  if (text && post.kind === "entry") return labelOf(text);
  return text && post.notice === "uncertain"
    ? warningLabel(labelOf(text))
    : `${post.notice ?? post.kind} of #${post.ticket}`;
}
