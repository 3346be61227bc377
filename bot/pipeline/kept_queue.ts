// Where kept updates wait, and how a new update learns that it must wait behind them.
import type { Update } from "grammy/types";
import type { Attempt } from "../engine/attempt.ts";
import { LANES, platformKey } from "../engine/records.ts";
import { SPILL } from "../engine/spill.ts";
import type { Work } from "../engine/work.ts";
import { PLATFORM } from "../module/platform.ts";
import { userRecords } from "../people/records.ts";
import { isInBusinessChat, originOf } from "../telegram/origin.ts";

/** With its private chat's others, or else with its sender's in that chat. */
export function keptQueueOf(update: Update): string {
  const { chat, from } = originOf(update);
  if (isInBusinessChat(update)) return `updates/business/${chat?.id}`;
  return chat?.type === "private" ? `updates/${chat.id}` : `updates/${chat?.id ?? 0}/${from ?? 0}`;
}

/** The key that exists while that queue holds anything. */
export function keptQueueKey({ engine }: Work, update: Update): string {
  return platformKey(engine, `${LANES}module/${PLATFORM}/${keptQueueOf(update)}`);
}

/** Notes it in the record of the chat's user, which every update reads anyway. */
export async function noteKept(attempt: Attempt, update: Update, kept: true | undefined): Promise<void> {
  const { chat } = originOf(update);
  if (chat?.type !== "private" || isInBusinessChat(update)) return;
  const record = await userRecords.get(attempt.tx(PLATFORM), chat.id);
  if (record && record.kept !== kept) await userRecords.put(attempt.tx(PLATFORM), { ...record, kept });
}

/** For a user with that note: whether their queue still holds anything. If not, the note goes. */
export async function hasKept(work: Work, update: Update): Promise<boolean> {
  const keys = [keptQueueKey(work, update), platformKey(work.engine, LANES + SPILL)];
  const [queue] = await work.engine.database.getMany(keys, work.cache);
  if (queue) return true;
  work.defer(async (attempt) => {
    // What is spilled has yet to reach its queue.
    if (!(await attempt.draft.getMany(keys)).some(Boolean)) await noteKept(attempt, update, undefined);
  });
  return false;
}
