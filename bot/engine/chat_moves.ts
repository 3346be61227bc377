import type { Message } from "grammy/types";
import { GrammyError, type Transformer } from "grammy/web";
import type { Call } from "../module/delivery.ts";
import { chatMigrated } from "../module/events.ts";
import { PLATFORM } from "../module/platform.ts";
import type { Attempt } from "./attempt.ts";
import { chatLane, LANES } from "./records.ts";

/** A group that became a supergroup. */
export interface ChatMove {
  from: number;
  to: number;
}

function chatIdOf(payload: unknown): number {
  return Number((payload as { chat_id?: unknown } | undefined)?.chat_id);
}

/** Message ids do not carry over to the new chat, so a reply becomes a plain message. */
function retarget<P>(payload: P, to: number): P {
  return { ...payload, chat_id: to, reply_parameters: undefined };
}

export function chatMoveIn(
  { chat, migrate_to_chat_id: to, migrate_from_chat_id: from }: Message,
): ChatMove | undefined {
  return to ? { from: chat.id, to } : from ? { from, to: chat.id } : undefined;
}

export function chatMoveOf(error: unknown, call: Call): ChatMove | undefined {
  const to = error instanceof GrammyError ? error.parameters.migrate_to_chat_id : undefined;
  const from = chatIdOf(call.payload);
  return to && from < 0 ? { from, to } : undefined;
}

/** Stores the new id and tells the modules, once, however many notices and errors report it. */
export async function recordChatMove(attempt: Attempt, { from, to }: ChatMove): Promise<void> {
  const tx = attempt.tx(PLATFORM);
  const [known, queued] = await Promise.all([tx.get(`moved/${from}`), tx.get(LANES + chatLane(from))]);
  if (known !== null) return;
  tx.put(`moved/${from}`, `${to}`);
  // What was queued for the old id goes out before anything queued for the new one.
  if (queued !== null) attempt.enqueue(chatLane(to), { kind: "barrier", module: PLATFORM, name: chatLane(from) });
  await attempt.engine.hooks.followMove(tx, from, to);
  attempt.publish(chatMigrated, { from, to });
}

/** The call, aimed at its group's present id. */
export async function redirected(attempt: Attempt, call: Call): Promise<Call> {
  const chatId = chatIdOf(call.payload);
  if (!(chatId < 0)) return call;
  const key = attempt.key(`moved/${chatId}`);
  attempt.draft.guessAbsent(key);
  const to = await attempt.draft.get(key);
  return to === null ? call : { ...call, payload: retarget(call.payload, Number(to)) } as Call;
}

/** Makes direct calls, such as `ctx.reply`, follow a move too. */
export function followChatMoves(record: (move: ChatMove) => Promise<void>): Transformer {
  return async (next, method, payload, signal) => {
    const answer = await next(method, payload, signal);
    const to = answer.ok ? undefined : answer.parameters?.migrate_to_chat_id;
    const from = chatIdOf(payload);
    if (!to || !(from < 0)) return answer;
    await record({ from, to });
    return await next(method, retarget(payload, to), signal);
  };
}
