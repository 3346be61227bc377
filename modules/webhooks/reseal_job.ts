import type { Job } from "../../bot/mod.ts";

/** What scheduling needs of the job that encrypts secrets anew. The manifest gives it its work. */
export const resealJob: Pick<Job, "name" | "data"> = { name: "reseal" };
