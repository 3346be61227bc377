/** How long the platform waits, in milliseconds. Tests shorten these; the defaults suit Telegram's 60 s. */
export interface Timing {
  /** For one Bot API call. */
  call: number;
  /** For all the handlers of one update. */
  handler: number;
}

export const DEFAULT_TIMING: Timing = { call: 10_000, handler: 25_000 };
