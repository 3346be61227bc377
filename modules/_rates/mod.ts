// A rate limit for requests that should cost the store nothing. `takeRate` is the one that instances share.

const MINUTE_MS = 60_000;
/** Past this, counting starts afresh, so that a crowd cannot fill the memory. */
const MAX_CALLERS = 100_000;

/** Counts each caller's requests in this minute of the clock, in one instance's memory. */
export class MinuteRate {
  #minute = 0;
  readonly #requests = new Map<string | undefined, number>();

  /** Counts a request. If it is over `max`, gives the milliseconds until the next minute. */
  take(caller: string | undefined, max: number, now: number): number | undefined {
    const minute = Math.floor(now / MINUTE_MS);
    if (minute !== this.#minute || this.#requests.size >= MAX_CALLERS) this.#requests.clear();
    this.#minute = minute;
    const requests = (this.#requests.get(caller) ?? 0) + 1;
    this.#requests.set(caller, requests);
    return requests > max ? MINUTE_MS - now % MINUTE_MS : undefined;
  }
}
