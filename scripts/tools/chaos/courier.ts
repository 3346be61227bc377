import { setTimeout as sleep } from "node:timers/promises";
import type { Update } from "grammy/types";
import { postUpdate, WebhookQueue } from "../../../bot/testing/webhook_queue.ts";
import type { Dice } from "./dice.ts";
import { type Fleet, settleAll, SLOTS } from "./fleet.ts";
import type { Killer } from "./killer.ts";

const RACED_SHARE = 0.3;
const LATE_COPY_SHARE = 0.1;
const LATE_COPY_MS = 1000;
/** An update that is still refused this long after its first try fails the run. */
const PATIENCE_MS = 120_000;

/** Delivers updates through Telegram's webhook queue, and adds copies that race or come late. */
export class Courier {
  readonly counts = { requests: 0, raced: 0, lateCopies: 0, redeliveries: 0 };
  readonly #copies: Promise<unknown>[] = [];
  readonly #firstTries = new WeakMap<Update, number>();
  readonly #givingUp = new AbortController();
  readonly #stopped: AbortSignal;
  readonly #queue: WebhookQueue;

  constructor(
    private readonly fleet: Fleet,
    private readonly killer: Killer,
    private readonly secret: string,
    private readonly dice: Dice,
    signal: AbortSignal,
  ) {
    this.#stopped = AbortSignal.any([signal, this.#givingUp.signal]);
    this.#queue = new WebhookQueue({ post: (update, tries) => this.#try(update, tries), signal: this.#stopped });
  }

  /** Resolves at the first 2xx, so the chat's next update can overtake a copy of this one. */
  async deliver(update: Update): Promise<void> {
    if (!await this.#queue.deliver(update)) throw this.#stopped.reason;
    const roll = (decision: string) => this.dice(decision, update.update_id);
    if (roll("late") >= LATE_COPY_SHARE) return;
    this.counts.lateCopies++;
    this.#copies.push(Promise.allSettled([sleep(roll("delay") * LATE_COPY_MS).then(() => this.#post(1, update))]));
  }

  /** Waits for the copies that are still on their way. */
  idle(): Promise<void> {
    return settleAll(this.#copies.splice(0));
  }

  async #try(update: Update, tries: number): Promise<Response> {
    const raced = this.dice("race", update.update_id) < RACED_SHARE;
    if (tries === 0) {
      await this.killer.before(update.update_id).catch((error) => this.#givingUp.abort(error));
      this.#firstTries.set(update, Date.now());
      if (raced) this.counts.raced++;
    } else this.counts.redeliveries++;
    // A race has a copy at each process, and a second one at the first.
    const posts = (raced ? [0, 1, 2] : [0]).map((copy) => this.#post(tries + copy, update));
    this.#copies.push(Promise.allSettled(posts));
    const accepted = posts.map((post) => post.then((response) => response.ok ? response : Promise.reject(response)));
    return await Promise.any(accepted).catch(({ errors: [cause] }: AggregateError) => {
      if (Date.now() - this.#firstTries.get(update)! > PATIENCE_MS) {
        this.#givingUp.abort(new Error(`update ${update.update_id} was never accepted`, { cause }));
      }
      return posts[0]!;
    });
  }

  async #post(turn: number, update: Update): Promise<Response> {
    const first = Math.floor(this.dice("slot", update.update_id) * SLOTS.length);
    const url = this.fleet.urlOf((first + turn) % SLOTS.length);
    if (!url) throw new Error("the process is down");
    this.counts.requests++;
    return await postUpdate(`${url}/webhook`, this.secret, update);
  }
}
