import { join } from "node:path";
import { headerAt } from "./file_format.ts";

const DAILY = 7;
const WEEKLY = 4;
const DAY_MS = 86_400_000;
const NAME = /^switchboard-(\d{4}-\d\d-\d\d)\.jsonl$/;

const dayOf = (timestamp: string) => timestamp.slice(0, 10);
/** Weeks start on Monday; the epoch was a Thursday. */
const weekOf = (day: string) => Math.floor((Date.parse(day) / DAY_MS + 3) / 7);

export function dailyPath(folder: string, timestamp: string): string {
  return join(folder, `switchboard-${dayOf(timestamp)}.jsonl`);
}

/** The days, newest first, that have a file with both the name and the header that `--dir` gives. */
async function backedUpDays(folder: string): Promise<string[]> {
  const days: string[] = [];
  for await (const { name, isFile } of Deno.readDir(folder)) {
    const day = NAME.exec(name)?.[1];
    if (day && isFile && (await headerAt(join(folder, name)))?.createdAt.startsWith(day)) days.push(day);
  }
  return days.sort().reverse();
}

/** Keeps the newest backups and the last of each of some weeks before them. Returns the paths it removed. */
export async function rotate(folder: string, timestamp: string): Promise<string[]> {
  // Files dated ahead by a wrong clock must not push out the real ones.
  const days = (await backedUpDays(folder)).filter((day) => day <= dayOf(timestamp));
  const keptWeeks = new Set(days.slice(0, DAILY).map(weekOf));
  const weekLimit = keptWeeks.size + WEEKLY;
  const removed: string[] = [];
  for (const day of days.slice(DAILY)) {
    if (keptWeeks.size < weekLimit && !keptWeeks.has(weekOf(day))) keptWeeks.add(weekOf(day));
    else removed.push(dailyPath(folder, day));
  }
  for (const path of removed) await Deno.remove(path);
  return removed;
}
