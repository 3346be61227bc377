import * as z from "zod";

/** The manifest gives it its `run`. */
export const digestJob = { name: "digest", data: z.object({}) };
