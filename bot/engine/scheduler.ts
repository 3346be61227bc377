import { platformKey, readJson } from "./records.ts";
import { forEachAtOnce } from "../base/pool.ts";
import { backfill } from "./backfills.ts";
import type { Engine } from "./engine.ts";
import { Work } from "./work.ts";
import { nextRun, scheduledJobs } from "../module/jobs.ts";
import { type Timer, timerPath, TIMERS } from "./timers.ts";

/** Hands due jobs to the outbox. A transaction does each hand-over, so only one instance succeeds. */
export class Scheduler {
  #alarm?: { at: number; cancel(): void };
  #stopped = false;
  /** When the backfills go on. Only a sweep looks for them unasked. */
  #backfillAt = Infinity;
  #backfilling = false;
  readonly #chores = new Map<string, () => void>();

  constructor(private readonly engine: Engine) {}

  /** Everything that can be left behind by an instance that slept or died. */
  async sweep(): Promise<void> {
    this.#backfillAt = 0;
    const results = await Promise.allSettled([this.#runDue(), this.engine.outbox.sweep()]);
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }

  /** While the process lives, jobs run on time rather than at the next sweep. */
  wakeBy(at: number): void {
    if (this.#stopped || at >= (this.#alarm?.at ?? Infinity)) return;
    const { clock, background } = this.engine;
    this.#alarm?.cancel();
    const cancel = clock.after(at - clock.now(), () => {
      this.#alarm = undefined;
      background.track("running jobs", this.#runDue());
    });
    this.#alarm = { at, cancel };
  }

  /** Runs a chore after a delay, unless one of that name already waits. It is not stored, so a stop loses it. */
  soon(name: string, delay: number, chore: () => Promise<void>): void {
    if (this.#stopped || this.#chores.has(name)) return;
    const { clock, background } = this.engine;
    const cancel = clock.after(delay, () => {
      this.#chores.delete(name);
      background.track("background work", chore());
    });
    this.#chores.set(name, cancel);
  }

  stop(): void {
    this.#stopped = true;
    for (const cancel of this.#chores.values()) cancel();
    this.#alarm?.cancel();
  }

  async #runDue(): Promise<void> {
    await Promise.all([this.#runScheduled(), this.#runTimers(), this.#runBackfills()]);
  }

  async #runBackfills(): Promise<void> {
    if (this.#backfilling) return;
    this.#backfilling = true;
    try {
      if (this.engine.clock.now() >= this.#backfillAt) {
        this.#backfillAt = await backfill(this.engine, () => this.#stopped);
      }
      this.wakeBy(this.#backfillAt);
    } finally {
      this.#backfilling = false;
    }
  }

  async #runScheduled(): Promise<void> {
    const { engine } = this;
    const work = new Work(engine);
    for (const { module, job } of scheduledJobs(engine.registry.modules)) {
      const next = await work.transact(async (attempt) => {
        const { draft } = attempt;
        const key = attempt.key(`cron/${module}/${job.name}`);
        const last = await readJson<number>(draft, key);
        const due = last === undefined ? undefined : await nextRun(job, last);
        if (due !== undefined && due > draft.now) return due;
        // Counting from now, however many runs were missed, catches up once.
        draft.set(key, `${draft.now}`);
        if (due !== undefined) attempt.enqueue(`cron/${module}/${job.name}`, { kind: "job", module, name: job.name });
        return await nextRun(job, draft.now);
      });
      this.wakeBy(next);
    }
    await work.sent();
  }

  async #runTimers(): Promise<void> {
    const { engine } = this;
    const prefix = platformKey(engine, TIMERS);
    const before = platformKey(engine, timerPath(engine.clock.now() + 1));
    const [upcoming] = (await engine.database.scan({ prefix, from: before, limit: 1 })).rows;
    if (upcoming) this.wakeBy((JSON.parse(upcoming.value) as Timer).at);
    await forEachAtOnce(engine.database.scanAll({ prefix, before, keysOnly: true }), async ({ key }) => {
      if (this.#stopped) return;
      const work = new Work(engine);
      await work.transact(async (attempt) => {
        const timer = await readJson<Timer>(attempt.draft, key);
        if (!timer) return;
        attempt.draft.set(key, null);
        attempt.enqueue(`job/${timer.item.id}`, timer.item);
      });
      await work.sent();
    });
  }
}
