import type { Chat, Update } from "grammy/types";
import { LANES } from "../engine/records.ts";
import { PLATFORM } from "../engine/runtime.ts";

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

/** Where an update waits if it is kept: with its private chat's others, or else with its sender's in that chat. */
export function keptQueueOf(update: Update): string {
  const { chat, from } = originOf(update);
  return chat?.type === "private" ? `updates/${chat.id}` : `updates/${chat?.id ?? 0}/${from ?? 0}`;
}

/** The platform's key that exists while that queue holds anything. */
export function keptQueuePath(update: Update): string {
  return `${LANES}module/${PLATFORM}/${keptQueueOf(update)}`;
}
