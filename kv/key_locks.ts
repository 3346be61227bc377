/** Locks only spare retries, so a holder that takes this long, or waits for a waiter, lets the next one in. */
const TURN_MS = 2000;

/** Lines up the transactions of one process that fight over the same keys. */
export class KeyLocks {
  readonly #tails = new Map<string, Promise<void>>();

  constructor(private readonly turnMs = TURN_MS) {}

  anyHeld(keys: string[]): boolean {
    return keys.some((key) => this.#tails.has(key));
  }

  /** Resolves, once earlier holders of any of the keys have had their turns, to the function that releases them. */
  async acquire(keys: string[]): Promise<() => void> {
    const { promise: released, resolve } = Promise.withResolvers<void>();
    const earlier = keys.map((key) => this.#tails.get(key));
    for (const key of keys) this.#tails.set(key, released);
    await Promise.all(earlier);
    const release = () => {
      clearTimeout(timer);
      for (const key of keys) if (this.#tails.get(key) === released) this.#tails.delete(key);
      resolve();
    };
    const timer = setTimeout(release, this.turnMs);
    return release;
  }
}
