// What kind a message is. Only service messages are listed in full, so a kind that Telegram adds is still a message.
import type { ExternalReplyInfo, Message } from "grammy/types";

/** An animation is also a document, a live photo a photo and a venue a location, so the order matters. */
export const FILES = [
  "live_photo",
  "photo",
  "animation",
  "video",
  "audio",
  "voice",
  "video_note",
  "sticker",
  "document",
] as const;

const KINDS: (keyof Message)[] = [
  "text",
  "rich_message",
  ...FILES,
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
];

const anyOf = (...patterns: string[]) => new RegExp(`^(${patterns.join("|")})$`);

const SERVICE = anyOf(
  "(new_chat|left_chat|chat_owner|community_chat|migrate|video_chat|managed_bot|poll_option|checklist_tasks)_.+",
  "(general_)?forum_topic_.+|(group|supergroup|channel)_chat_created|delete_chat_photo|chat_background_set",
  "suggested_post_(approved|approval_failed|declined|paid|refunded)|giveaway_(created|completed)",
  "(successful|refunded)_payment|(paid|direct)_message_price_changed|(unique_)?gift|gift_upgrade_sent|boost_added",
  "(users?|chat)_shared|connected_website|write_access_allowed|(passport|web_app)_data",
  "pinned_message|message_auto_delete_timer_changed|proximity_alert_triggered",
);

/** Objects that are about a message, and not what it says. */
const ENVELOPE = anyOf(
  "from|chat|origin|quote|external_reply|via_bot|receiver_user|direct_messages_topic|suggested_post_info",
  "link_preview_options|(caption_)?entities|(sender|forward|reply|guest)_.+",
);

export function isService(message: Message): boolean {
  return !KINDS.some((kind) => message[kind] !== undefined) &&
    Object.entries(message).some(([key, value]) => value !== undefined && SERVICE.test(key));
}

/** A kind that is new to this code is named after its field. One that is new to the Bot API server has no field. */
export function kindOf(message: Partial<Message> | ExternalReplyInfo): string | undefined {
  return KINDS.find((kind) => (message as Partial<Message>)[kind] !== undefined) ??
    Object.entries(message).find(([key, value]) => value && typeof value === "object" && !ENVELOPE.test(key))?.[0]
      .slice(0, 64);
}
