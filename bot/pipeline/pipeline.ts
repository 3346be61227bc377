import type { Update } from "grammy/types";
import { withDeadline } from "../../kv/deadline.ts";
import { platformKey, type Runtime } from "../runtime/runtime.ts";
import { classifyFault, DeadlineError } from "../telegram/faults.ts";
import { Work } from "../work/work.ts";
import { Dispatch } from "./dispatch.ts";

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
      return classifyFault(error).kind === "lasting" ? DONE : { retry: true };
    }
  }

  async #handle(work: Work, update: Update, key: string): Promise<Outcome> {
    const { database, identity, timing } = this.runtime;
    const [[record], me] = await Promise.all([database.getMany([key], work.cache), identity.get()]);
    if (record === HANDLED) return DONE;
    try {
      await withDeadline(new Dispatch(work, update, me).run(), timing.handler, () => {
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
    work.defer(({ draft }) => draft.set(key, HANDLED, draft.now + REMEMBER_MS));
    return DONE;
  }
}
