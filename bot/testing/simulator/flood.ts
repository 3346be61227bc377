import { refusalFor } from "./faults.ts";
import type { FloodLimits, Payload } from "./types.ts";

interface Limit {
  count: number;
  ms: number;
}

const GROUP: Limit = { count: 20, ms: 60_000 };
/** One a second, with a burst of three. */
const CHAT: Limit = { count: 3, ms: 3000 };
const OVERALL: Limit = { count: 30, ms: 1000 };

/** Telegram does not publish what counts, so everything that shows in a chat does. */
const COUNTED = /^(send(?!ChatAction)|copy|forward|edit|pin|setMessageReaction|(create|close|reopen)\w*ForumTopic)/;

/** `retry_after` is in whole seconds, so a window stops shrinking at one second and its allowance grows instead. */
function scaled({ count, ms }: Limit, scale: number): Limit {
  const window = Math.max(ms / scale, 1000);
  return { count: Math.round(count * scale * window / ms), ms: window };
}

/** Sliding windows over the calls that were let through. A refused call uses nothing up. */
export class Flood {
  readonly #spent = new Map<string, number[]>();

  constructor(private readonly now: () => number, public limits: FloodLimits) {}

  /** Counts the call, or throws the 429 whose `retry_after` is when it would pass. */
  admit(method: string, { chat_id, message_ids, media }: Payload): void {
    if (!this.limits || !COUNTED.test(method)) return;
    const scale = this.limits === true ? 1 : this.limits.scale;
    const now = this.now();
    const messages = [message_ids, media].find(Array.isArray)?.length ?? 1;
    const limits = { overall: OVERALL, [`chat ${chat_id}`]: CHAT };
    if (Number(chat_id) < 0) limits[`group ${chat_id}`] = GROUP;
    let waitMs = 0;
    const windows = Object.entries(limits).map(([name, limit]) => {
      const { count, ms } = scaled(limit, scale);
      const times = (this.#spent.get(name) ?? []).filter((at) => at > now - ms);
      this.#spent.set(name, times);
      // An album goes whole if there is room for its first part, and later calls pay for it.
      if (times.length >= count) waitMs = Math.max(waitMs, times.at(-count)! + ms - now);
      return times;
    });
    if (waitMs > 0) throw refusalFor({ status: 429, retryAfter: Math.ceil(waitMs / 1000) });
    for (const times of windows) times.push(...Array<number>(Math.min(messages, 100)).fill(now));
  }
}
