import type * as z from "zod";
import type { ModuleContext } from "./context.ts";
import type { Module } from "./manifest.ts";
import { describeError } from "../base/redact.ts";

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

/** When a scheduled job is first due after `time`. The library loads only if some module has a schedule. */
export async function nextRun({ cron = "", timeZone = "UTC" }: Job<unknown>, time: number): Promise<number> {
  const { Cron } = await import("croner");
  return new Cron(cron, { timezone: timeZone, mode: "5-part" }).nextRun(new Date(time))?.getTime() ?? Infinity;
}

export function scheduledJobs(modules: Module[]): { module: string; job: Job<unknown> }[] {
  return modules.flatMap(({ name, jobs = [] }) =>
    jobs.filter((job) => job.cron !== undefined).map((job) => ({ module: name, job }))
  );
}

export async function checkSchedules(modules: Module[]): Promise<string[]> {
  const problems: string[] = [];
  for (const { module, job } of scheduledJobs(modules)) {
    await nextRun(job, 0).catch((error) =>
      problems.push(
        `module "${module}": job "${job.name}": cron must have five fields, such as "0 9 * * *", ` +
          `and timeZone be an IANA name (${describeError(error)})`,
      )
    );
  }
  return problems;
}
