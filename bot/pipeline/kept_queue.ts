import type { Update } from "grammy/types";
import { LANES } from "../engine/records.ts";
import { PLATFORM } from "../module/platform.ts";
import { originOf } from "../telegram/origin.ts";

/** Where an update waits if it is kept: with its private chat's others, or else with its sender's in that chat. */
export function keptQueueOf(update: Update): string {
  const { chat, from } = originOf(update);
  return chat?.type === "private" ? `updates/${chat.id}` : `updates/${chat?.id ?? 0}/${from ?? 0}`;
}

/** The platform's key that exists while that queue holds anything. */
export function keptQueuePath(update: Update): string {
  return `${LANES}module/${PLATFORM}/${keptQueueOf(update)}`;
}
