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
