import type { Clock } from "../../base/clock.ts";
import { isOverSubrequestCap } from "../../telegram/client.ts";

/** The free plan allows an event 50, and each redirect that is followed takes one unseen. */
const BUDGET = 45;
/** Under every caller's own time limit, which would count the request as one that may have been sent. */
const LONGEST_WAIT_MS = 5000;

/** Keeps outgoing requests within an event's cap. Those past it wait for the next event, and ask for an alarm. */
export class Subrequests {
  #left = BUDGET;
  readonly #waiting = new Set<() => void>();
  #cancelAlarm?: () => void;

  constructor(private readonly send: typeof fetch, private readonly clock: Clock) {}

  /** For the start of each event. The waiting requests are made from here, so that they count as its own. */
  renew(): void {
    this.#left = BUDGET;
    this.#cancelAlarm?.();
    this.#cancelAlarm = undefined;
    for (const go of this.#waiting) {
      if (this.#left === 0) return this.#askForAlarm();
      this.#waiting.delete(go);
      go();
    }
  }

  readonly fetch: typeof fetch = async (input, init) => {
    const giveUpAt = this.clock.now() + LONGEST_WAIT_MS;
    const repeatable = !(input instanceof Request || init?.body instanceof ReadableStream);
    const { send } = this;
    for (;;) {
      try {
        return await this.#inTurn(() => send(input, init), giveUpAt);
      } catch (error) {
        if (!isOverSubrequestCap(error)) throw error;
        this.#left = 0;
        if (!repeatable || this.clock.now() >= giveUpAt) throw error;
      }
    }
  };

  #inTurn(request: () => Promise<Response>, giveUpAt: number): Promise<Response> {
    const spend = () => {
      this.#left--;
      return Promise.try(request);
    };
    if (this.#left > 0) return spend();
    return new Promise((resolve, reject) => {
      const go = () => {
        clearTimeout(timer);
        resolve(spend());
      };
      const timer = setTimeout(() => {
        this.#waiting.delete(go);
        reject(new Error("Too many subrequests are waiting"));
      }, giveUpAt - this.clock.now());
      this.#waiting.add(go);
      this.#askForAlarm();
    });
  }

  #askForAlarm(): void {
    this.#cancelAlarm ??= this.clock.after(0, () => {});
  }
}
