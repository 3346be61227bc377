// One name for each of the desk's messages, whether it is met on the wire, in a chat or on the failed list.
import type { KVReader } from "../../../bot/mod.ts";
import type { Item } from "../../../bot/outbox/records.ts";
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
}

export const nameOf = (user: number) => `User ${user}`;
export const topicLabel = (name: string) => `topic ${name}`;
export const cardLabel = (ticket: number | string) => `card #${ticket}`;
/** The notice that tells staff that an answer may not have arrived. */
export const warningLabel = (answer: string) => `warning about ${answer}`;

/** Names a message of the bot's own wording in the staff chat, given the text of the message that it answers. */
export function staffLabel(text: string, answered: string | undefined): string {
  const ticket = /^(?:<b>)?#(\d+) · /.exec(text)?.[1];
  if (ticket) return cardLabel(ticket);
  return answered && text.includes("may not have been delivered") ? warningLabel(answered) : text;
}

export function createLabeller(telegram: TelegramSimulator): Traffic["label"] {
  const texts = new Map<string, string | undefined>();
  function textOf(chat: number, id: number): string | undefined {
    if (!texts.has(`${chat}/${id}`)) {
      for (const { message_id, text } of telegram.messages(chat)) texts.set(`${chat}/${message_id}`, text);
    }
    return texts.get(`${chat}/${id}`);
  }
  return (method, payload) => {
    if (method === "copyMessage") return textOf(Number(payload.from_chat_id), Number(payload.message_id));
    if (method === "createForumTopic") return topicLabel(String(payload.name));
    if (method !== "sendMessage" || Number(payload.chat_id) !== STAFF_CHAT) return undefined;
    const reply = payload.reply_parameters as { message_id: number } | undefined;
    return staffLabel(String(payload.text), reply && textOf(STAFF_CHAT, reply.message_id));
  };
}

export async function labelDelivery({ kind, data }: Item, db: KVReader): Promise<string | undefined> {
  if (kind !== "send") return undefined;
  const post = data as Post;
  const text = post.seq === undefined ? undefined : (await entries.get(db, [post.ticket, post.seq]))?.content?.text;
  if (text && post.kind === "entry") return text;
  return text && post.notice === "uncertain" ? warningLabel(text) : `${post.notice ?? post.kind} of #${post.ticket}`;
}
