import * as z from "zod";

/** Indexes every ticket again, a batch at a time. */
export const reindexJob = { name: "reindex", data: z.object({ scope: z.string(), cursor: z.string().optional() }) };
