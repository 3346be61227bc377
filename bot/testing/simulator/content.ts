import type { Message } from "grammy/types";

const CAPTIONED = ["photo", "document", "video", "voice", "audio", "animation"] as const;
const COPYABLE = [
  ...CAPTIONED,
  ...["text", "rich_message", "sticker", "video_note", "contact", "location", "venue", "poll", "dice", "story"],
];
const UNCOPYABLE = ["invoice", "paid_media", "giveaway", "giveaway_winners", "game", "checklist"];
const DETAILS = ["entities", "caption", "caption_entities", "has_media_spoiler", "show_caption_above_media"];

export const takesCaption = (message: Partial<Message>): boolean => CAPTIONED.some((key) => key in message);

export const isCopyable = (message: Message): boolean => COPYABLE.some((key) => key in message);

export const isService = (message: Message): boolean =>
  !isCopyable(message) && !UNCOPYABLE.some((key) => key in message);

/** What a message says, without who sent it, where or when. */
export function contentOf(message: Message): Partial<Message> {
  return Object.fromEntries(Object.entries(message).filter(([key]) => COPYABLE.includes(key) || DETAILS.includes(key)));
}

/** A deep copy without undefined fields, as if it had crossed the wire. */
export function snapshot<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}
