import type { Update } from "grammy/types";
import { Context } from "grammy/web";
import { platformKey } from "../engine/records.ts";
import type { Engine } from "../engine/engine.ts";
import { DeadlineError } from "../telegram/faults.ts";
import { Work } from "../engine/work.ts";
import { type Arrival, arrive } from "./arrival.ts";
import { addresseeOf } from "./command_text.ts";
import { Dispatch } from "./dispatch.ts";
import { Handling } from "./handler_context.ts";

/** Telegram redelivers for 24 hours. */
export const REMEMBER_MS = 26 * 3_600_000;

// What the record of an update says.
export const CUT_OFF = "0";
export const HANDLED = "1";
export const KEPT = "2";

/** The time that handlers get in all, as a multiple of what they get while Telegram waits. */
const LONGEST_RUN = 10;

/** Each bot's handlers that outlasted a wait and are still running, by update. */
const unfinished = new WeakMap<Engine, Map<number, { handlers: Promise<void>; endsAt: number }>>();

/** One try at an update, whether it has just arrived or was kept. */
export class UpdateRun {
  /** Names its record and its transactions. */
  readonly path: string;
  readonly recordKey: string;
  readonly work: Work;
  readonly started = performance.now();

  constructor(readonly engine: Engine, readonly update: Update) {
    // Ids belong to one bot, and a database can outlive its bot's token.
    const path = this.path = `update/${engine.config.botId}/${update.update_id}`;
    this.recordKey = platformKey(engine, path);
    const log = engine.log.with({ update: update.update_id });
    this.work = new Work(engine, { log, replay: { path, keepMs: REMEMBER_MS }, holdSends: true });
  }

  async arrive(): Promise<{ ctx: Context; arrival: Arrival }> {
    const { update, engine: { api, identity } } = this;
    const ctx = new Context(update, api, await identity.get(addresseeOf(update.message)));
    return { ctx, arrival: await arrive(this.work, ctx, this.recordKey) };
  }

  /**
   * Runs the handlers and records the update as handled, or throws. Handlers cannot be stopped, so those that outlast
   * `wait` go on, and the next try waits for them rather than repeat their replies.
   */
  async handle(ctx: Context, arrival: Arrival, wait?: (handlers: Promise<void>) => Promise<boolean>): Promise<void> {
    const { engine, update: { update_id: id }, work, started } = this;
    const limitMs = engine.timing.handler * LONGEST_RUN;
    const found = unfinished.get(engine)?.get(id);
    const earlier = found && found.endsAt > started ? found : undefined;
    const handlers = earlier?.handlers ?? new Dispatch(new Handling(work, ctx, arrival)).run();
    const endsAt = earlier?.endsAt ?? started + limitMs;
    if (await (wait?.(handlers) ?? engine.deadlines.within(handlers.then(() => true), endsAt - started, () => false))) {
      return void await work.putLast(this.recordKey, HANDLED, REMEMBER_MS);
    }
    if (!wait) unfinished.get(engine)?.delete(id);
    else if (!earlier) this.#leaveRunning(handlers, endsAt);
    const seconds = Math.round((performance.now() - endsAt + limitMs) / 100) / 10;
    throw new DeadlineError(`the handler has not ended after ${seconds} s`);
  }

  #leaveRunning(handlers: Promise<void>, endsAt: number): void {
    const { engine, update: { update_id: id } } = this;
    const running = unfinished.get(engine) ?? unfinished.set(engine, new Map()).get(engine)!;
    for (const [other, entry] of running) if (entry.endsAt < performance.now()) running.delete(other);
    running.set(id, { handlers, endsAt });
    // What they put off writing has had no commit to ride on.
    handlers.then(() => this.work.commitDeferred()).then(() =>
      new Work(engine).putLast(this.recordKey, HANDLED, REMEMBER_MS)
    )
      .catch((error) => this.work.log.debug("a slow update failed", { error }))
      .finally(() => running.get(id)?.handlers === handlers && running.delete(id));
  }
}
