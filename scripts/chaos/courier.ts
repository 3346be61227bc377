import { setTimeout as sleep } from "node:timers/promises";
import type { Update } from "grammy/types";
import type { Dice } from "./dice.ts";
import { type Fleet, settleAll, SLOTS } from "./fleet.ts";

const RACED_SHARE = 0.3;
const LATE_COPY_SHARE = 0.1;
const LATE_COPY_MS = 1000;
const REDELIVER_MS = 50;
/** Telegram's own wait for an answer. An update still refused after this long fails the run. */
const PATIENCE_MS = 60_000;

/** Delivers updates as Telegram does, until one is answered 2xx, and adds copies that race or come late. */
export class Courier {
  readonly counts = { requests: 0, raced: 0, lateCopies: 0, redeliveries: 0 };
  readonly #copies: Promise<unknown>[] = [];

  constructor(
    private readonly fleet: Fleet,
    private readonly secret: string,
    private readonly dice: Dice,
    private readonly signal: AbortSignal,
  ) {}

  /** Resolves at the first 2xx, so the chat's next update can overtake a copy of this one. */
  async deliver(update: Update): Promise<void> {
    const roll = (decision: string) => this.dice(decision, update.update_id);
    const first = Math.floor(roll("slot") * SLOTS.length);
    const raced = roll("race") < RACED_SHARE;
    if (raced) this.counts.raced++;
    const giveUpAt = Date.now() + PATIENCE_MS;
    for (let tries = 0;; tries++) {
      this.signal.throwIfAborted();
      // A race has a copy at each process, and a second one at the first.
      const posts = (raced ? [0, 1, 2] : [0]).map((copy) => this.#post(first + tries + copy, update));
      this.#copies.push(Promise.allSettled(posts));
      try {
        await Promise.any(posts);
        break;
      } catch (error) {
        const cause = (error as AggregateError).errors[0];
        if (Date.now() > giveUpAt) throw new Error(`update ${update.update_id} was never accepted`, { cause });
      }
      this.counts.redeliveries++;
      await sleep(REDELIVER_MS);
    }
    if (roll("late") >= LATE_COPY_SHARE) return;
    this.counts.lateCopies++;
    this.#copies.push(
      Promise.allSettled([sleep(roll("delay") * LATE_COPY_MS).then(() => this.#post(first + 1, update))]),
    );
  }

  /** Waits for the copies that are still on their way. */
  idle(): Promise<void> {
    return settleAll(this.#copies.splice(0));
  }

  async #post(turn: number, update: Update): Promise<void> {
    const url = this.fleet.urlOf(turn % SLOTS.length);
    if (!url) throw new Error("the process is down");
    this.counts.requests++;
    const response = await fetch(`${url}/webhook`, {
      method: "POST",
      headers: { "x-telegram-bot-api-secret-token": this.secret },
      body: JSON.stringify(update),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    await response.text();
    if (!response.ok) throw new Error(`the webhook answered ${response.status}`);
  }
}
