import type { Update } from "grammy/types";
import type { Engine } from "../engine/engine.ts";
import { classifyFault, isPassingFault } from "../telegram/faults.ts";
import { keep } from "./kept.ts";
import { CUT_OFF, HANDLED, KEPT, REMEMBER_MS, UpdateRun } from "./update_run.ts";
import type { UpdateCounts } from "../health/update_counts.ts";

/** How often a slow handler's poller is asked whether it can still wait. */
const GLANCE_MS = 1000;

/** Whether Telegram should deliver the update again. */
export type Outcome = { retry: false } | { retry: true; afterSeconds?: number };

const DONE: Outcome = { retry: false };

/** Given for an update that came by polling. */
export interface Poller {
  /** Whether unfinished updates are keeping others from being fetched. */
  readonly blocked: boolean;
}

/** What is left to do about an update after one try. */
type Verdict = (Outcome | { keepForMs: number }) & { failed?: boolean };

/** What happens to an update, whether it came by webhook or by polling. It is done only once it is handled or kept. */
export class Pipeline {
  readonly #running = new Map<number, Promise<Outcome>>();

  constructor(private readonly engine: Engine, private readonly counts: UpdateCounts) {}

  /** Copies that race inside one process share one run, and so reply once. */
  process(update: Update, poller?: Poller): Promise<Outcome> {
    const id = update.update_id;
    let run = this.#running.get(id);
    if (!run) {
      run = this.#run(new UpdateRun(this.engine, update), poller).finally(() => this.#running.delete(id));
      this.#running.set(id, run);
    }
    return run;
  }

  async #run(run: UpdateRun, poller?: Poller): Promise<Outcome> {
    const { work, started } = run;
    let failed = true;
    try {
      const verdict = await this.#try(run, poller);
      await work.finish().catch((error) => {
        if (isPassingFault(error)) throw error;
        work.log.warn("could not store what an update says of its sender", { error });
      });
      if ("keepForMs" in verdict) await keep(run, verdict.keepForMs);
      failed = verdict.failed === true;
      return "retry" in verdict ? verdict : DONE;
    } catch (error) {
      work.log.warn("update failed", { error });
      return { retry: true };
    } finally {
      this.counts.add(performance.now() - started, failed);
    }
  }

  async #try(run: UpdateRun, poller?: Poller): Promise<Verdict> {
    let record: string | null | undefined;
    try {
      const { ctx, arrival } = await run.arrive();
      record = arrival.record;
      if (record === HANDLED || record === KEPT) {
        // What a late copy says of its user may be out of date.
        run.work.dropDeferred();
        return DONE;
      }
      if (arrival.behindKept) return { keepForMs: 0 };
      await run.handle(ctx, arrival, (handlers) => this.#waitFor(handlers, poller));
      return DONE;
    } catch (error) {
      run.work.log.warn("update failed", { error });
      // Nothing is known of its sender yet, and no other update would fare better.
      if (record === undefined && isPassingFault(error)) return { retry: true, failed: true };
      return { ...afterFault(run, error, record ?? null, poller), failed: true };
    }
  }

  async #waitFor(handlers: Promise<void>, poller?: Poller): Promise<boolean> {
    const { handler } = this.engine.timing;
    const step = poller ? GLANCE_MS : handler;
    const ended = handlers.then(() => true);
    for (let left = handler; left > 0; left -= step) {
      if (await this.engine.deadlines.within(ended, Math.min(step, left), () => false)) return true;
      if (poller?.blocked) break;
    }
    return false;
  }
}

/** A redelivery costs no write and keeps the order, so an update is kept only when waiting would hold up others. */
function afterFault(
  { update, work, recordKey }: UpdateRun,
  error: unknown,
  record: string | null,
  poller?: Poller,
): Verdict {
  const fault = classifyFault(error);
  if (fault.kind === "passing" && fault.retryAfterSeconds !== undefined) {
    // Telegram queues a whole group as one, and soon drops what is not a message.
    const waitsAlone = !poller && update.message?.chat?.type === "private";
    const afterSeconds = fault.retryAfterSeconds;
    return waitsAlone ? { retry: true, afterSeconds } : { keepForMs: afterSeconds * 1000 };
  }
  if (fault.kind === "lasting" || poller?.blocked) return { keepForMs: 0 };
  if (fault.kind === "passing") return { retry: true };
  // A reply that got no answer may have arrived, so its repeats must be counted.
  if (record === CUT_OFF) return { keepForMs: 0 };
  work.defer(async ({ draft }) => await draft.get(recordKey) ?? draft.set(recordKey, CUT_OFF, draft.now + REMEMBER_MS));
  return { retry: true };
}
