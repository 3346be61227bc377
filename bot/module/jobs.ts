import type * as z from "zod";
import type { ModuleContext } from "./context.ts";

/** Work that runs on one instance, on a schedule or when `tx.schedule` asks. */
export interface Job<D = undefined> {
  name: string;
  /** Five fields, such as `0 9 * * 1-5`. */
  cron?: string;
  /** For `cron`: an IANA name such as `Europe/Berlin`. UTC by default. */
  timeZone?: string;
  /** The shape of what `tx.schedule` passes. */
  data?: z.ZodType<D>;
  run(ctx: ModuleContext, data: D): unknown;
}

/** Declares a job. List it under `jobs` in the manifest. */
export function defineJob<D = undefined>(job: Job<D>): Job<D> {
  return job;
}
