import type { Message, MessageEntity } from "grammy/types";
import type { FormattedText } from "../../../bot/mod.ts";
import type { Content, Entry } from "../core/records.ts";
import type { Link } from "./routes.ts";

export const TELEGRAM_REF = "telegram:";

/** An animation is also a document, and a venue a location, so the order matters. */
const FILES = ["photo", "animation", "video", "audio", "voice", "video_note", "sticker", "document"] as const;
const OTHERS = [
  "venue",
  "location",
  "contact",
  "poll",
  "dice",
  "story",
  "game",
  "checklist",
  "paid_media",
  "invoice",
  "giveaway",
  "giveaway_winners",
  "rich_message",
];
export const CAPTIONED = ["photo", "animation", "video", "audio", "voice", "document"];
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

/** What a message says, in the core's terms. A service message says nothing. */
export function contentOf(message: Message): Content | undefined {
  const text = message.text ?? message.caption ?? "";
  const format = formatOf(message.entities ?? message.caption_entities);
  if (message.text !== undefined) return { kind: "text", text, format };
  const kind = FILES.find((name) => message[name]);
  if (kind) {
    const file: { file_id: string; file_name?: string; mime_type?: string; file_size?: number } = kind === "photo"
      ? message.photo!.at(-1)!
      : message[kind]!;
    const mimeType = file.mime_type ?? (kind === "photo" ? "image/jpeg" : undefined);
    const attachment = {
      ref: TELEGRAM_REF + file.file_id,
      name: file.file_name,
      mimeType,
      size: file.file_size,
      spoiler: message.has_media_spoiler,
    };
    return { kind, text: message.sticker?.emoji ?? text, format, attachment };
  }
  const other = OTHERS.find((name) => name in message);
  return other ? { kind: other, text: describe(message) ?? text } : undefined;
}

function describe({ venue, location, contact, poll, dice, game, checklist }: Message): string | undefined {
  if (location) {
    return [venue?.title, venue?.address, `${location.latitude}, ${location.longitude}`].filter(Boolean).join("\n");
  }
  if (contact) return [contact.first_name, contact.last_name, contact.phone_number].filter(Boolean).join(" ");
  if (poll) return [poll.question, ...poll.options.map(({ text }) => `• ${text}`)].join("\n");
  return dice ? `${dice.emoji} ${dice.value}` : game?.title ?? checklist?.title;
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
