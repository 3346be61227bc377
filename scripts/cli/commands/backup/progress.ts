const REPORT_EVERY_KEYS = 100_000;
/** A remote database can be too slow for the count alone to show life. */
const REPORT_EVERY_MS = 10_000;

export function countKeys(count: number): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? "key" : "keys"}`;
}

/** Counts the keys of one stage and reports now and then. */
export class Progress {
  count = 0;
  #reportedAt = Date.now();

  constructor(private readonly stage: string, private readonly print: (line: string) => void) {}

  step(): void {
    if (++this.count % REPORT_EVERY_KEYS !== 0 && Date.now() - this.#reportedAt < REPORT_EVERY_MS) return;
    this.#reportedAt = Date.now();
    this.print(`${this.stage}: ${countKeys(this.count)}`);
  }
}
