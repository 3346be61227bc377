import { withDeadline } from "./deadline.ts";

/** Locks only spare retries, so a waiter goes ahead after this long rather than risk a deadlock. */
const PATIENCE_MS = 2000;

/** Lines up the transactions of one process that fight over the same keys. */
export class KeyLocks {
  readonly #tails = new Map<string, Promise<void>>();

  /** Resolves, once earlier holders of any of the keys are done, to the function that releases them. */
  async acquire(keys: string[]): Promise<() => void> {
    const { promise: released, resolve } = Promise.withResolvers<void>();
    const earlier = keys.map((key) => this.#tails.get(key));
    for (const key of keys) this.#tails.set(key, released);
    if (earlier.some(Boolean)) await withDeadline<unknown>(Promise.all(earlier), PATIENCE_MS, () => undefined);
    return () => {
      for (const key of keys) if (this.#tails.get(key) === released) this.#tails.delete(key);
      resolve();
    };
  }
}
