import * as z from "zod";

export type Watch = { ticket: number; at: number };
const data: z.ZodType<Watch> = z.object({ ticket: z.number(), at: z.number() });

/** One job per ticket looks after its SLA and idleness, and sets itself again. The manifest gives it its `run`. */
export const watchJob = { name: "watch", data };

/** Ends a snooze. Its key is the ticket's number. */
export const wakeJob = { name: "wake", data };

/** To the minute, with the zone's name. Swedish writes dates as ISO does. */
export const zonedTime = (at: number, timeZone = "UTC") =>
  `${new Date(at).toLocaleString("sv", { timeZone }).slice(0, 16)} (${timeZone})`;
