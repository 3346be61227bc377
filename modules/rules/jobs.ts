import * as z from "zod";

// The manifest gives these their `run`.

/** One for each ticket, at the moment when its next timed rule is due. */
export const waitJob = { name: "wait", data: z.number() };

/** Sets timers for the tickets that are waiting already, a few at a time. */
export const sweepJob = { name: "sweep", data: z.object({ cursor: z.string().optional() }) };
