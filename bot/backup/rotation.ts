import { headerOf } from "./file_format.ts";
import type { Shelf } from "./shelf.ts";

const DAILY = 7;
const WEEKLY = 4;
const DAY_MS = 86_400_000;
const NAME = /^switchboard-(\d{4}-\d\d-\d\d)\.jsonl$/;

const dayOf = (timestamp: string) => timestamp.slice(0, 10);
/** Weeks start on Monday; the epoch was a Thursday. */
const weekOf = (timestamp: string) => Math.floor((Date.parse(dayOf(timestamp)) / DAY_MS + 3) / 7);

export const dailyName = (timestamp: string) => `switchboard-${dayOf(timestamp)}.jsonl`;

export interface Kept {
  name: string;
  bytes: number;
  createdAt: string;
}

/** The files among these that are backups, newest first. */
export async function backupsAmong(shelf: Shelf, files: Omit<Kept, "createdAt">[]): Promise<Kept[]> {
  const kept: Kept[] = [];
  for (const file of files.filter(({ bytes }) => bytes > 0)) {
    const header = await headerOf(await shelf.open(file.name, { head: true }));
    if (header) kept.push({ ...file, createdAt: header.createdAt });
  }
  return kept.sort((a, b) => Date.parse(b.createdAt) - Date.parse(a.createdAt));
}

/** Keeps the newest backups and the last of each of some weeks before them. Returns the paths it removed. */
export async function rotate(shelf: Shelf, timestamp: string): Promise<string[]> {
  const named = (await shelf.list("switchboard-")).filter(({ name }) => NAME.test(name));
  // Files dated ahead by a wrong clock must not push out the real ones.
  const dailies = (await backupsAmong(shelf, named))
    .filter(({ name, createdAt }) => name === dailyName(createdAt) && dayOf(createdAt) <= dayOf(timestamp));
  const keptWeeks = new Set(dailies.slice(0, DAILY).map(({ createdAt }) => weekOf(createdAt)));
  const weekLimit = keptWeeks.size + WEEKLY;
  const removed: string[] = [];
  for (const { name, createdAt } of dailies.slice(DAILY)) {
    if (keptWeeks.size < weekLimit && !keptWeeks.has(weekOf(createdAt))) keptWeeks.add(weekOf(createdAt));
    else removed.push(name);
  }
  for (const name of removed) await shelf.remove(name);
  return removed.map((name) => shelf.locate(name));
}
