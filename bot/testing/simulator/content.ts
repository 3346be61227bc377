import type { Message } from "grammy/types";

const CAPTIONED = ["photo", "live_photo", "document", "video", "voice", "audio", "animation"] as const;
const UNCOPYABLE = ["invoice", "paid_media", "giveaway", "giveaway_winners", "checklist"];
const SERVICE =
  /^(new_chat|left_chat|migrate|video_chat|checklist_tasks)_|forum_topic_|_(created|changed|shared|payment|allowed|data)$|^pinned_message$/;
/** Who sent a message, where and when. Any other field is content, so a test can make up a kind. */
const ENVELOPE =
  /^(from|chat|date|edit_date|quote|external_reply|via_bot|author_signature|media_group_id|has_protected_content)$|^(message|business|sender|forward|reply|is)_/;

export const takesCaption = (message: Partial<Message>): boolean => CAPTIONED.some((key) => key in message);

export const isService = (message: Message): boolean => Object.keys(message).some((key) => SERVICE.test(key));

/** A bot cannot copy a quiz whose answer it does not know. */
export const isCopyable = (message: Message): boolean =>
  !isService(message) && !UNCOPYABLE.some((key) => key in message) && message.poll?.type !== "quiz";

/** What a message says, without who sent it, where or when. */
export function contentOf(message: Message): Partial<Message> {
  return Object.fromEntries(Object.entries(message).filter(([key]) => !ENVELOPE.test(key)));
}

/** A deep copy without undefined fields, as if it had crossed the wire. */
export function snapshot<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}
