import { pause, withDeadline } from "../../kv/deadline.ts";
import { StoreUnavailableError } from "../../kv/errors.ts";
import type { Engine } from "./engine.ts";
import { callApi } from "../telegram/client.ts";
import { checkTelegram, DeadlineError } from "../telegram/faults.ts";
import { createModuleContext } from "./scope.ts";
import { Work } from "./work.ts";
import { jobOf } from "./plan.ts";
import { type Claim, saveLane } from "./lanes.ts";
import { Lines } from "./lines.ts";
import { createIdSource, type Lane, LANES, readJson } from "./records.ts";
import { type Outcome, Settlement } from "./settle.ts";
import { sweepLanes } from "./sweep.ts";

const SETTLE_TRIES = 4;
const RUN_MS = 6 * 60_000;
const JOB_MS = 10 * 60_000;
/** A failed job can be retried by hand this much later and still skip the transactions that it had done. */
const JOB_REPLAY_MS = 7 * 86_400_000;

/** Carries out claimed items, and wakes lanes that are waiting. All its durable state is in the lanes. */
export class Outbox {
  readonly newId: () => string = createIdSource(() => this.engine.clock.now());
  readonly #timers = new Map<string, () => void>();
  readonly #held = new Set<string>();
  readonly lines: Lines;
  #swept = false;
  stopped = false;

  constructor(private readonly engine: Engine) {
    this.lines = new Lines(engine);
  }

  /** Whether this process last saw items in the lane. */
  isBusy(lane: string): boolean {
    return this.#timers.has(lane);
  }

  /** Replaces the lane's timer; no time cancels it. */
  wakeAt(lane: string, time: number | undefined): void {
    const { clock, background } = this.engine;
    this.#timers.get(lane)?.();
    this.#timers.delete(lane);
    if (time === undefined || this.stopped) return;
    this.#timers.set(lane, clock.after(time - clock.now(), () => background.track("sending", this.resume(lane))));
  }

  /** Takes up every lane that no process is looking after, and those that wait for the module `woken`. */
  sweep(woken?: string): Promise<void> {
    const first = !this.#swept;
    this.#swept = true;
    return sweepLanes(this.engine, { woken, first });
  }

  /** Sends in hand are finished; no new one is claimed. */
  stop(): void {
    this.stopped = true;
    this.lines.stop();
    for (const lane of [...this.#timers.keys()]) this.wakeAt(lane, undefined);
  }

  /** Does the claim's plan and records the outcome, which in the same commit claims the lane's next item. */
  send(work: Work, claim: Claim): Promise<void> {
    this.#held.add(claim.lease.id);
    return this.#carryOut(work, claim).finally(() => this.#held.delete(claim.lease.id));
  }

  holds(lease: string): boolean {
    return this.#held.has(lease);
  }

  async #carryOut(work: Work, claim: Claim): Promise<void> {
    const { clock, timing } = this.engine;
    // A slow handler may have used up the lease that its transaction took.
    if (claim.lease.until - clock.now() < timing.lease / 2 && !await this.#renew(claim)) return;
    const outcome = await this.#perform(claim).then((result) => ({ result }), (error) => ({ error }));
    if ("error" in outcome) work.log.info("a queued item failed", { lane: claim.lane, error: outcome.error });
    // Losing the outcome would repeat the send, so a short outage of the store is waited out.
    for (let tries = 1;; tries++) {
      try {
        return await this.#settle(work, claim, outcome);
      } catch (error) {
        if (!(error instanceof StoreUnavailableError) || tries === SETTLE_TRIES) throw error;
        await pause(timing.backoff / 4 * (tries ** 2 - 1));
      }
    }
  }

  async resume(lane: string, woken?: (module: string) => boolean): Promise<void> {
    const { clock, timing } = this.engine;
    const work = new Work(this.engine);
    // Stands if the store is down; otherwise the transaction replaces it.
    this.wakeAt(lane, clock.now() + timing.lease);
    await work.transact((attempt) => {
      attempt.woken = woken;
      attempt.touch(lane);
    });
    await work.sent();
  }

  async #perform(claim: Claim): Promise<unknown> {
    const { engine } = this;
    const { item, plan } = claim;
    if ("error" in plan) throw plan.error;
    if (claim.doubtful && !("local" in plan)) await checkTelegram(engine.api);
    if ("method" in plan) {
      return await this.#holdingLease(claim, () => callApi(engine.plainApi, plan.method, plan.payload));
    }
    if ("run" in plan) {
      const work = new Work(engine, { depth: item.depth });
      await work.loadSettings();
      const ctx = { ...createModuleContext(work, item.module), api: engine.patientApi };
      return await this.#holdingLease(claim, () => within(RUN_MS, plan.run(ctx)));
    }
    if (plan.local !== "job") return item.done?.result;
    const { job, data } = jobOf(engine.registry, item);
    const replay = { path: `job/${item.id}`, keepMs: JOB_REPLAY_MS };
    const work = new Work(engine, { log: engine.log.with({ job: job.name }), replay, depth: item.depth });
    await work.loadSettings();
    const ctx = createModuleContext(work, item.module);
    await this.#holdingLease(claim, () => within(JOB_MS, job.run(ctx, data)));
    await work.finish();
  }

  async #settle(work: Work, claim: Claim, outcome: Outcome): Promise<void> {
    try {
      await work.transact(async (attempt) => (await Settlement.open(attempt, claim))?.record(outcome));
    } catch (error) {
      if (error instanceof StoreUnavailableError) throw error;
      work.log.error("handler failed", { module: claim.item.module, handler: claim.item.name, error });
      await work.transact(async (attempt) =>
        (await Settlement.open(attempt, claim))?.recordHandlerError(outcome, error)
      );
    }
  }

  async #holdingLease<T>(claim: Claim, run: () => Promise<T>): Promise<T> {
    const { clock, timing, background } = this.engine;
    const renewSoon = (): () => void =>
      clock.after(timing.lease / 3, () => {
        cancel = renewSoon();
        background.track("renewing a lease", this.#renew(claim));
      });
    let cancel = renewSoon();
    try {
      return await run();
    } finally {
      cancel();
    }
  }

  #renew(claim: Claim): Promise<boolean> {
    return new Work(this.engine).transact(async (attempt) => {
      const lane = await readJson<Lane>(attempt.draft, attempt.key(LANES + claim.lane));
      if (lane?.lease?.id !== claim.lease.id) return false;
      lane.lease.until = attempt.draft.now + attempt.engine.timing.lease;
      saveLane(attempt, claim.lane, lane);
      return true;
    });
  }
}

function within(limitMs: number, work: unknown): Promise<unknown> {
  return withDeadline(Promise.resolve(work), limitMs, () => {
    throw new DeadlineError(`it took over ${limitMs / 1000} s`);
  });
}
