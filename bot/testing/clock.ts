import type { Clock } from "../base/clock.ts";

/** A clock that stands still until it is moved. */
export class TestClock implements Clock {
  readonly #timers = new Set<{ at: number; task: () => void }>();
  #now: number;

  constructor(start: number) {
    this.#now = start;
  }

  now(): number {
    return this.#now;
  }

  after(ms: number, task: () => void): () => void {
    const timer = { at: this.#now + Math.max(ms, 0), task };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  }

  /** Fires the timers that fall due, each at its own time, calling `settle` after each. */
  async advance(ms: number, settle?: () => Promise<void>): Promise<void> {
    const end = this.#now + ms;
    for (;;) {
      const [next] = [...this.#timers].filter(({ at }) => at <= end).sort((a, b) => a.at - b.at);
      if (!next) break;
      this.#timers.delete(next);
      this.#now = Math.max(this.#now, next.at);
      next.task();
      await settle?.();
    }
    this.#now = end;
  }
}
