// A day is a calendar date, as the number of days since 1970-01-01. So daylight saving changes no arithmetic.
import { utcDay } from "../_values/mod.ts";

export const DAY_MS = 86_400_000;

const clocks = new Map<string, Intl.DateTimeFormat>();

/** The day and hour that a wall clock in the zone shows. */
export function localTime(time: number, timeZone: string): { day: number; hour: number } {
  if (!clocks.has(timeZone)) {
    const fields = { year: "numeric", month: "numeric", day: "numeric", hour: "numeric", hourCycle: "h23" } as const;
    clocks.set(timeZone, new Intl.DateTimeFormat("en", { timeZone, ...fields }));
  }
  const parts = clocks.get(timeZone)!.formatToParts(time);
  const part = (name: string) => Number(parts.find(({ type }) => type === name)!.value);
  return { day: Date.UTC(part("year"), part("month") - 1, part("day")) / DAY_MS, hour: part("hour") };
}

export const dateOf = (day: number) => utcDay(day * DAY_MS);

/** Monday is 0. */
export const weekdayOf = (day: number) => (day + 3) % 7;
