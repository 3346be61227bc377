import type { Update } from "grammy/types";
import { Refusal } from "./errors.ts";
import { pause } from "./faults.ts";

export type UpdateBody = { [Kind in Exclude<keyof Update, "update_id">]?: unknown };
export type UpdateHandler = (update: Update) => Promise<unknown> | void;

const OPT_IN: readonly string[] = ["chat_member", "message_reaction", "message_reaction_count"];

/** Numbers updates and gets them to the bot: through `handler` if there is one, or else by long polling. */
export class Updates {
  handler: UpdateHandler | undefined;
  last: Update | undefined;
  /** Until the bot sets this, it gets every kind, so that tests need not register first. */
  allowed: string[] | undefined;
  readonly pending: Update[] = [];
  #nextId: number;
  #poll: AbortController | undefined;
  readonly #background = new Set<Promise<unknown>>();
  #backgroundFailure: { error: unknown } | undefined;

  constructor(firstId: number) {
    this.#nextId = firstId;
  }

  async deliver(body: UpdateBody): Promise<void> {
    const update = this.#issue(body);
    if (update) await this.#handOver(update);
  }

  /** For updates caused by the bot's own call, which must not wait for the bot to handle them. */
  deliverInBackground(body: UpdateBody): void {
    const update = this.#issue(body);
    if (!update) return;
    const delivery: Promise<unknown> = Promise.resolve()
      .then(() => this.#handOver(update))
      .catch((error) => this.#backgroundFailure ??= { error })
      .finally(() => this.#background.delete(delivery));
    this.#background.add(delivery);
  }

  async idle(): Promise<void> {
    while (this.#background.size > 0) await Promise.all(this.#background);
    const failure = this.#backgroundFailure;
    this.#backgroundFailure = undefined;
    if (failure) throw failure.error;
  }

  async poll(offset: number, limit: number, seconds: number, signal: AbortSignal): Promise<Update[]> {
    this.interruptPoll("other getUpdates request; make sure that only one bot instance is running");
    if (offset < 0) this.pending.splice(0, this.pending.length + offset);
    while (this.pending[0] && this.pending[0].update_id < offset) this.pending.shift();
    if (this.pending.length === 0 && seconds > 0) {
      const poll = this.#poll = new AbortController();
      await pause(seconds * 1000, AbortSignal.any([signal, poll.signal])).catch((reason) => {
        if (signal.aborted || reason instanceof Refusal) throw reason;
      });
    }
    return this.pending.slice(0, limit);
  }

  interruptPoll(cause: string): void {
    this.#poll?.abort(new Refusal(409, `Conflict: terminated by ${cause}`));
  }

  #issue(body: UpdateBody): Update | undefined {
    if (!Object.keys(body).every((kind) => this.#wants(kind))) return undefined;
    // Through JSON, as on the wire: the bot shares no object with the simulator.
    const update: Update = JSON.parse(JSON.stringify({ update_id: this.#nextId++, ...body }));
    return this.last = update;
  }

  #wants(kind: string): boolean {
    if (!this.allowed) return true;
    return this.allowed.length ? this.allowed.includes(kind) : !OPT_IN.includes(kind);
  }

  async #handOver(update: Update): Promise<void> {
    if (this.handler) return void await this.handler(update);
    this.pending.push(update);
    this.#poll?.abort();
  }
}
