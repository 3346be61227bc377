/** The bots' waits. They are short, so that a run meets many of them, but leave room for a busy machine. */
export const TIMING = { call: 1000, lease: 6000, backoff: 40, flush: 100 };

/** Flood limits run this many times faster: a group gets 20 messages a second, where Telegram gives 20 a minute. */
export const FLOOD_SCALE = 60;

/** A sweep looks at every queue, so with hundreds waiting a faster beat leaves no time for sending. */
export const SWEEP_MS = 5000;

/** Numbers the calls of one process. */
export const CALL_HEADER = "x-chaos-call";

/** A process prints this and a call's number when it stops waiting for the answer. */
export const TIMED_OUT = "timed out on call";
