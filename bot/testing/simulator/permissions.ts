import type { ChatPermissions, Message } from "grammy/types";

export type Permissions = Readonly<Record<string, boolean>>;

/** The permission that each kind of content needs. Any other needs `can_send_messages`. */
const NEEDED = {
  animation: "can_send_other_messages",
  sticker: "can_send_other_messages",
  dice: "can_send_other_messages",
  audio: "can_send_audios",
  document: "can_send_documents",
  photo: "can_send_photos",
  video: "can_send_videos",
  video_note: "can_send_video_notes",
  voice: "can_send_voice_notes",
  poll: "can_send_polls",
} as const;
const MEDIA = Object.values(NEEDED).filter((name) => !/other|polls/.test(name));
const NAMES = [
  ...new Set(Object.values(NEEDED)),
  "can_send_messages",
  "can_add_web_page_previews",
  "can_react_to_messages",
  "can_edit_tag",
  "can_change_info",
  "can_invite_users",
  "can_pin_messages",
  "can_manage_topics",
];

export const ALL_PERMISSIONS: Permissions = Object.fromEntries(NAMES.map((name) => [name, true]));

export function permissionFor(content: Partial<Message>): string {
  return Object.entries(NEEDED).find(([kind]) => kind in content)?.[1] ?? "can_send_messages";
}

/** What is left out is denied, unless Telegram derives it from another permission. */
export function readPermissions(given: ChatPermissions = {}, independent = false): Permissions {
  const asked: Record<string, boolean | undefined> = { ...given };
  if (!independent) {
    if (asked.can_send_other_messages || asked.can_add_web_page_previews) {
      for (const name of [...MEDIA, "can_send_messages"]) asked[name] = true;
    }
    if (asked.can_send_polls) asked.can_send_messages = true;
  }
  asked.can_manage_topics ??= asked.can_pin_messages;
  asked.can_edit_tag ??= asked.can_pin_messages;
  asked.can_react_to_messages ??= asked.can_send_messages;
  return Object.fromEntries(NAMES.map((name) => [name, asked[name] === true]));
}
