/** How long the platform waits, in milliseconds. Tests shorten these; the defaults suit Telegram's 60 s. */
export interface Timing {
  /** For one Bot API call that a handler makes itself. */
  call: number;
  /** For all the handlers of one update. */
  handler: number;
  /** How long a response waits for the messages that it queued. The rest go in the background. */
  flush: number;
  /** How long a sender that has died can keep a queue to itself. One that lives renews it. */
  lease: number;
  /** The wait before the first sweep, which would slow the request that woke the bot. `Infinity` leaves it to the host. */
  firstSweep: number;
  /** The first wait after a failure. It doubles each time, up to five minutes. */
  backoff: number;
}

export const DEFAULT_TIMING: Timing = {
  call: 10_000,
  handler: 25_000,
  flush: 3000,
  lease: 30_000,
  firstSweep: 200,
  backoff: 1000,
};

/** Nobody waits for a queued call, and Telegram may sit on one for over half a minute and still deliver it. */
export function queuedCallTiming({ call }: Timing): { timeoutMs: number; uploadMs: number } {
  return { timeoutMs: 6 * call, uploadMs: 30 * call };
}
