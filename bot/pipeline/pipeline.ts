import type { Update } from "grammy/types";
import { Context } from "grammy/web";
import { platformKey, type Runtime } from "../runtime/runtime.ts";
import { classifyFault, DeadlineError, isPassingFault } from "../telegram/faults.ts";
import { Work } from "../work/work.ts";
import { arrive } from "./arrival.ts";
import { Dispatch } from "./dispatch.ts";
import { Handling } from "./handler_context.ts";

/** Telegram redelivers for 24 hours. */
const REMEMBER_MS = 26 * 3_600_000;

// What the record of an update says.
const HANDLED = "1";
const CUT_OFF = "0";

/** Whether Telegram should deliver the update again. */
export type Outcome = { retry: false } | { retry: true; afterSeconds?: number };

const DONE: Outcome = { retry: false };

/** What happens to an update, whether it came by webhook or by polling. */
export class Pipeline {
  readonly #running = new Map<number, Promise<Outcome>>();

  constructor(private readonly runtime: Runtime) {}

  /** Copies that race inside one process share one run, and so reply once. */
  process(update: Update): Promise<Outcome> {
    const id = update.update_id;
    let run = this.#running.get(id);
    if (!run) {
      run = this.#run(update).finally(() => this.#running.delete(id));
      this.#running.set(id, run);
    }
    return run;
  }

  async #run(update: Update): Promise<Outcome> {
    const { runtime } = this;
    // Ids belong to one bot, and a database can outlive its bot's token.
    const path = `update/${runtime.config.botId}/${update.update_id}`;
    const log = runtime.log.with({ update: update.update_id });
    const work = new Work(runtime, { log, replay: { path, keepMs: REMEMBER_MS }, holdSends: true });
    try {
      const outcome = await this.#handle(work, update, platformKey(runtime, path));
      await work.finish();
      return outcome;
    } catch (error) {
      log.warn("update failed", { error });
      return isPassingFault(error) ? { retry: true } : DONE;
    }
  }

  async #handle(work: Work, update: Update, key: string): Promise<Outcome> {
    const { api, deadlines, identity, timing } = this.runtime;
    const ctx = new Context(update, api, await identity.get());
    const arrival = await arrive(work, ctx, key);
    const { record } = arrival;
    if (record === HANDLED) {
      // What a late copy says of its user may be out of date.
      work.dropDeferred();
      return DONE;
    }
    const dispatch = new Dispatch(new Handling(work, ctx, arrival));
    try {
      await deadlines.within(dispatch.run(), timing.handler, () => {
        throw new DeadlineError(`the handler took over ${timing.handler / 1000} s`);
      });
    } catch (error) {
      const fault = classifyFault(error);
      work.log.warn("update failed", { error });
      if (fault.kind === "passing") return { retry: true, afterSeconds: fault.retryAfterSeconds };
      // A reply that got no answer may have arrived, so it is repeated only once.
      if (fault.kind === "unknown" && record !== CUT_OFF) {
        work.defer(async ({ draft }) => await draft.get(key) ?? draft.set(key, CUT_OFF, draft.now + REMEMBER_MS));
        return { retry: true };
      }
    }
    await work.putLast(key, HANDLED, REMEMBER_MS);
    return DONE;
  }
}
