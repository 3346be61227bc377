import type { Chat, Message, MessageEntity, MessageOrigin, User } from "grammy/types";
import { type FormattedText, shortenText } from "../../../bot/mod.ts";
import type { Content, Entry } from "../core/records.ts";
import { TELEGRAM_REF } from "../core/vocabulary.ts";
import { FILES, isService, kindOf } from "./kinds.ts";
import { readRich } from "./rich.ts";
import type { Link } from "./routes.ts";

export const CAPTIONED = ["photo", "live_photo", "animation", "video", "audio", "voice", "document"];
/** The longest quote that Telegram allows, and how much is kept of a message that is answered without one. */
const MAX_QUOTE = 1024;
const MAX_EXCERPT = 200;
const MAX_NAME = 200;
/** These need data that only Telegram can check. Their text stays. */
const UNPORTABLE = ["custom_emoji", "date_time"];

function formatOf(entities: MessageEntity[] | undefined): Content["format"] {
  const format = entities?.filter(({ type }) => !UNPORTABLE.includes(type)).map((entity) => {
    const { type, offset, length } = entity;
    if (entity.type === "text_mention") {
      return { type: "text_link", offset, length, url: `tg://user?id=${entity.user.id}` };
    }
    return {
      type,
      offset,
      length,
      url: "url" in entity ? entity.url : undefined,
      language: "language" in entity ? entity.language : undefined,
    };
  });
  return format?.length ? format : undefined;
}

/** What a message of any kind says, in the core's terms. A service message says nothing. */
export function contentOf(message: Message): Content | undefined {
  if (isService(message)) return undefined;
  const { forward_origin: origin } = message;
  const answers = answeredBy(message);
  return { ...bodyOf(message), ...origin && { forwarded: { from: authorOf(origin) } }, ...answers && { answers } };
}

function bodyOf(message: Partial<Message>, otherwise = "unknown"): Content {
  const kind = kindOf(message) ?? otherwise;
  if (kind === "rich_message") return { kind, ...readRich(message.rich_message) };
  const text = message.text ?? message.caption ?? "";
  const format = formatOf(message.entities ?? message.caption_entities);
  const fileKind = FILES.find((name) => name === kind);
  if (fileKind) return { kind, text: message.sticker?.emoji ?? text, format, attachment: fileOf(message, fileKind) };
  const live = message.location?.live_period ? true : undefined;
  // The caption comes first, where its formatting expects it.
  return { kind, text: [text, ...describe(message)].filter(Boolean).join("\n"), format, live };
}

function fileOf(message: Partial<Message>, kind: typeof FILES[number]): Content["attachment"] {
  const still = kind === "photo" || kind === "live_photo"
    ? (message.photo ?? message.live_photo?.photo)?.at(-1)
    : undefined;
  const file = (still ?? message[kind]) as {
    file_id: string;
    file_name?: string;
    mime_type?: string;
    file_size?: number;
  };
  const { sticker } = message;
  const stickerType = sticker?.is_video
    ? "video/webm"
    : sticker?.is_animated
    ? "application/x-tgsticker"
    : "image/webp";
  return {
    ref: TELEGRAM_REF + file.file_id,
    name: file.file_name,
    mimeType: file.mime_type ?? (still ? "image/jpeg" : sticker && stickerType),
    size: file.file_size,
    spoiler: message.has_media_spoiler,
  };
}

/** The lines that say what a message without a text or a file holds. */
function describe(message: Partial<Message>): (string | undefined)[] {
  const { venue, location = venue?.location, contact, poll, dice, game, checklist, invoice, story } = message;
  if (location) return [venue?.title, venue?.address, `${location.latitude}, ${location.longitude}`];
  if (contact) return [[contact.first_name, contact.last_name, contact.phone_number].filter(Boolean).join(" ")];
  if (poll) return [poll.question, poll.description, ...poll.options.map(({ text }) => `• ${text}`)];
  if (checklist) {
    return [checklist.title, ...checklist.tasks.map((task) => `${task.completion_date ? "☑" : "☐"} ${task.text}`)];
  }
  if (dice) return [`${dice.emoji} ${dice.value}`];
  if (story) return [nameOf(story.chat)];
  const { title, description } = game ?? invoice ?? {};
  return [title, description, (message.giveaway ?? message.giveaway_winners)?.prize_description];
}

function nameOf(who: Chat | User | undefined): string {
  const { title, first_name, last_name, username } = (who ?? {}) as Partial<Record<string, string>>;
  return [title, first_name, last_name, username && `(@${username})`].filter(Boolean).join(" ");
}

function authorOf(origin: MessageOrigin): string {
  const name = origin.type === "hidden_user"
    ? origin.sender_user_name
    : nameOf(origin.type === "user" ? origin.sender_user : origin.type === "chat" ? origin.sender_chat : origin.chat);
  const signature = "author_signature" in origin ? origin.author_signature : undefined;
  return shortenText([name, signature].filter(Boolean).join(", ") || "?", MAX_NAME);
}

/** A reply within a staff group is left out: it may be to a note, or to another customer's words. */
function answeredBy(message: Message): Content["answers"] {
  const { external_reply: outside, reply_to_story: story, quote, chat } = message;
  if (story) return { kind: "story", from: nameOf(story.chat), text: "" };
  const inside = chat.type === "private" ? repliedTo(message) : undefined;
  const answered = outside ?? inside;
  if (!answered) return undefined;
  // Telegram gives the words of a text in another chat only as a quote.
  const { kind, text } = bodyOf(answered, "text");
  const origin = outside?.origin ?? inside?.forward_origin;
  return {
    kind,
    from: origin ? authorOf(origin) : nameOf(inside?.from),
    text: quote ? shortenText(quote.text, MAX_QUOTE) : shortenText(text, MAX_EXCERPT),
  };
}

export function formatted({ text, format }: Pick<Content, "text" | "format">): FormattedText {
  return { text, entities: format as MessageEntity[] | undefined };
}

/** The message that this one really answers. Every plain message in a topic "replies" to the topic's first. */
export function repliedTo(message: Message): Message | undefined {
  const target = message.reply_to_message;
  const isTopicStart = target?.forum_topic_created ||
    (message.is_topic_message && target?.message_id === message.message_thread_id);
  return isTopicStart ? undefined : target;
}

/** A reply counts only within one ticket, and never to something that is for staff alone. */
export function replyIn(message: Message, link: Link | undefined, ticket: number | undefined): Entry["replyTo"] {
  if (link?.seq === undefined || link.ticket !== ticket || link.role === "internal") return undefined;
  const { quote } = message;
  return { seq: link.seq, quote: quote && { text: quote.text, format: formatOf(quote.entities) } };
}
