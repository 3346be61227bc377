interface Wait {
  endsAt: number;
  expire?(): void;
}

/** Any number of deadlines on one timer, since setting and clearing a timer for each slows every update. */
export class Deadlines {
  readonly #waits = new Set<Wait>();
  #timer?: ReturnType<typeof setTimeout>;
  #timerEndsAt = Infinity;

  /** Settles as `work` does, or with the outcome of `late` after `ms`. The work itself is not stopped. */
  within<T>(work: Promise<T>, ms: number, late: () => T): Promise<T> {
    return new Promise((resolve, reject) => {
      const wait = { endsAt: performance.now() + ms, expire: () => resolve(Promise.try(late)) };
      this.#waits.add(wait);
      if (wait.endsAt < this.#timerEndsAt) this.#wakeAt(wait.endsAt);
      work.then((value) => {
        this.#forget(wait);
        resolve(value);
      }, (error) => {
        this.#forget(wait);
        reject(error);
      });
    });
  }

  #forget(wait: Wait): void {
    // A set's outgrown tables hold their entries until a full collection, and this closure holds a whole update.
    wait.expire = undefined;
    // A timer left running would keep the process alive.
    if (this.#waits.delete(wait) && this.#waits.size === 0) this.#wakeAt(Infinity);
  }

  #wakeAt(time: number): void {
    clearTimeout(this.#timer);
    this.#timerEndsAt = time;
    this.#timer = time === Infinity ? undefined : setTimeout(() => this.#expire(), millisecondsUntil(time));
  }

  #expire(): void {
    const now = performance.now();
    for (const wait of this.#waits) {
      if (wait.endsAt > now) continue;
      this.#waits.delete(wait);
      wait.expire?.();
    }
    this.#wakeAt(this.#waits.values().reduce((soonest, { endsAt }) => Math.min(soonest, endsAt), Infinity));
  }
}

function millisecondsUntil(time: number): number {
  return Math.max(1, Math.ceil(time - performance.now()));
}

/** `Deadlines.within`, for a wait that is too rare to be worth sharing a timer. */
export function withDeadline<T>(work: Promise<T>, ms: number, late: () => T): Promise<T> {
  return new Deadlines().within(work, ms, late);
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
