import { cpus, release, totalmem } from "node:os";
import { projectPath } from "../../support/process.ts";
import { median } from "./stats.ts";

/** What "flat" is taken to mean. */
export const FLAT = 1.05;

export interface Target {
  name: string;
  /** A ratio, unless `isCount`. */
  value: number;
  isCount?: boolean;
  bound: "at most" | "at least";
  must?: number;
  aim?: number;
}

export const figure = (value: number, digits = 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });

export const times = (ratio: number) => `${figure(ratio, 2)}×`;

/** The median, then the lowest and highest samples. */
export const spread = (samples: number[], digits = 0) =>
  `${figure(median(samples), digits)} (${figure(Math.min(...samples), digits)}–${
    figure(Math.max(...samples), digits)
  })`;

export function table(head: string[], rows: string[][]): string {
  const widths = head.map((title, column) => Math.max(3, title.length, ...rows.map((row) => row[column]!.length)));
  return [head, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(" | ")} |`).join("\n");
}

/** Judged before rounding. */
export const meets = ({ value, bound }: Target, limit?: number) =>
  limit === undefined || (bound === "at most" ? value <= limit : value >= limit);

export const verdict = (met: boolean) => met ? "met" : "**missed**";

export function targetTable(targets: Target[]): string {
  const against = (target: Target, limit?: number) =>
    limit === undefined
      ? ""
      : `${target.bound} ${target.isCount ? limit : times(limit)}: ${verdict(meets(target, limit))}`;
  return table(
    ["Target", "Measured", "Must", "Aim"],
    targets.map((target) => [
      target.name,
      target.isCount ? figure(target.value, 1) : `${figure(target.value, 3)}×`,
      against(target, target.must),
      against(target, target.aim),
    ]),
  );
}

export function machine(): string {
  const grammy = /"grammy@(\d[\d.]*)/.exec(Deno.readTextFileSync(projectPath("deno.lock")))?.[1];
  return `${cpus().length} × ${cpus()[0]?.model}, ${figure(totalmem() / 2 ** 30, 1)} GiB of memory, ` +
    `${Deno.build.os} ${release()} (${Deno.build.arch}). Deno ${Deno.version.deno}, V8 ${Deno.version.v8}, ` +
    `grammY ${grammy}. The bot, the driver and the simulated Telegram share these cores, over loopback.\n\n` +
    `Servers are bundled unless a section says otherwise; plain grammY is minified, on \`grammy/web\`, and given \`botInfo\`. ` +
    `Rivals take turns in each round, after warm-up. A figure is the median (lowest–highest), and a ratio the median of the rounds' ratios. "Flat" is at most ${FLAT}×.`;
}
