import type { Chat, Update } from "grammy/types";

interface Content {
  chat?: Chat;
  message?: { chat?: Chat };
  from?: { id: number };
}

/** The chat and sender of an update of any kind, known or not. */
export function originOf({ update_id: _, ...rest }: Update): { chat?: Chat; from?: number } {
  const content = Object.values(rest)[0] as Content | null | undefined;
  return { chat: content?.chat ?? content?.message?.chat, from: content?.from?.id };
}

/** Whether it is from a connected account's chat, which has the same id as that person's chat with the bot. */
export function isInBusinessChat(update: Update): boolean {
  return Boolean(update.business_message ?? update.edited_business_message ?? update.deleted_business_messages);
}
