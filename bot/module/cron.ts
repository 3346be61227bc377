import type { Job } from "./jobs.ts";
import type { Module } from "./manifest.ts";
import { describeError } from "../base/redact.ts";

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
