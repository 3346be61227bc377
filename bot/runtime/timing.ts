/** How long the platform waits, in milliseconds. Tests shorten these; the defaults suit Telegram's 60 s. */
export interface Timing {
  /** For one Bot API call. */
  call: number;
  /** For all the handlers of one update. */
  handler: number;
  /** How long a response waits for the messages that it queued. The rest go in the background. */
  flush: number;
  /** How long a sender that has died can keep a queue to itself. Must be well above `call`. */
  lease: number;
  /** How long after the start the first sweep runs, so that it does not slow the request that woke the bot. */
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
