import * as z from "zod";

export type Watch = { ticket: number; at: number };
const data: z.ZodType<Watch> = z.object({ ticket: z.number(), at: z.number() });

/** One job per ticket looks after its SLA and idleness, and sets itself again. The manifest gives it its `run`. */
export const watchJob = { name: "watch", data };
