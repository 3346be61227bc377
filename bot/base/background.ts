import type { Logger } from "./logger.ts";

/** Keeps track of running work, so that shutdown and tests can wait for it. */
export class Background {
  readonly #running = new Set<Promise<unknown>>();

  constructor(private readonly log: Logger) {}

  /** The returned promise never rejects: a failure is logged as `what` failing. */
  track(what: string, work: Promise<unknown>): Promise<unknown> {
    const tracked = work.catch((error) => this.log.warn(`${what} failed`, { error }))
      .finally(() => this.#running.delete(tracked));
    this.#running.add(tracked);
    return tracked;
  }

  async idle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }
}
