import type { Message } from "grammy/types";

/** The first that fits wins: an animation has a `document` too. */
const FIELDS = {
  text: ["text", "rich_message"],
  photo: ["photo", "live_photo"],
  video: ["video", "video_note"],
  animation: ["animation"],
  sticker: ["sticker"],
  voice: ["voice"],
  audio: ["audio"],
  file: ["document"],
  poll: ["poll"],
  other: ["location", "contact", "dice", "game", "story", "paid_media", "checklist", "invoice"],
};

export type Kind = keyof typeof FIELDS;
export const KINDS = Object.keys(FIELDS) as Kind[];

/** Nothing for what is not talk: service messages, commands, and a linked channel's own posts. */
export function kindOf(message: Message): Kind | undefined {
  const [first] = message.entities ?? message.caption_entities ?? [];
  if (message.is_automatic_forward || (first?.type === "bot_command" && first.offset === 0)) return undefined;
  return KINDS.find((kind) => FIELDS[kind].some((field) => Reflect.get(message, field) !== undefined));
}
