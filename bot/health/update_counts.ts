import type { Metric } from "../module/manifest.ts";

const BUCKET_SECONDS = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 25];

/** The updates that this process has run. Kept in memory, so that counting costs an update nothing. */
export class UpdateCounts {
  readonly #buckets = BUCKET_SECONDS.map((upTo) => ({ upTo, count: 0 }));
  #total = 0;
  #failed = 0;
  #seconds = 0;

  add(ms: number, failed: boolean): void {
    this.#total++;
    if (failed) this.#failed++;
    this.#seconds += ms / 1000;
    for (const bucket of this.#buckets) if (ms / 1000 <= bucket.upTo) bucket.count++;
  }

  metrics(): Metric[] {
    return [
      { name: "updates_total", help: "Updates that this process has run", type: "counter", value: this.#total },
      { name: "update_errors_total", help: "Runs of an update that failed", type: "counter", value: this.#failed },
      {
        name: "update_duration_seconds",
        help: "How long updates took",
        type: "histogram",
        value: this.#total,
        sum: this.#seconds,
        buckets: this.#buckets.map((bucket) => ({ ...bucket })),
      },
    ];
  }
}
