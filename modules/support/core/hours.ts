const DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const DAY = 1440;
const WEEK = 7 * DAY;
const MINUTE_MS = 60_000;
const DAY_MS = DAY * MINUTE_MS;
/** A year of working time fits at 17 hours a week. Whatever would fall later falls here. */
const HORIZON_MS = 3653 * DAY_MS;
const HOLIDAY = /^((?:\d{4}-)?\d\d-\d\d)(?: ?\.\. ?((?:\d{4}-)?\d\d-\d\d))?$/;
const RULE = /^([a-z]{3})(?:-([a-z]{3}))? (\d{1,2}):([0-5]\d)-(\d{1,2}):([0-5]\d)$/;

/** An opening, in minutes from Monday's midnight. */
interface Span {
  start: number;
  length: number;
}

/** Reads `Mon-Fri 09:00-18:00; Sat 22:00-02:00`. `undefined` if it is not written that way. */
export function parseHours(text: string): Span[] | undefined {
  const spans: Span[] = [];
  for (const rule of text.toLowerCase().split(/[;,\n]/).map((part) => part.trim()).filter(Boolean)) {
    const [, first = "", last = first, ...clock] = RULE.exec(rule.replace(/\s+/g, " ").replace(/ ?[-–—] ?/g, "-")) ??
      [];
    const [from, to] = [DAYS.indexOf(first), DAYS.indexOf(last)];
    const [opens = 0, closes = 0] = [0, 2].map((at) => Number(clock[at]) * 60 + Number(clock[at + 1]));
    if (from < 0 || to < 0 || opens >= DAY || closes > DAY) return undefined;
    for (let step = 0; step <= (to - from + 7) % 7; step++) {
      spans.push({ start: (from + step) % 7 * DAY + opens, length: (closes - opens + DAY) % DAY || DAY });
    }
  }
  return spans;
}

/** Reads `2027-03-26; 2027-08-02..2027-08-13; 05-01; 12-31..01-02`. `undefined` if it is not written that way. */
export function parseHolidays(text: string): [first: string, last: string][] | undefined {
  const ranges: [string, string][] = [];
  for (const part of text.split(/[;,\n]/).map((part) => part.trim()).filter(Boolean)) {
    const [, first = "", last = first] = HOLIDAY.exec(part) ?? [];
    if (!isDate(first) || !isDate(last) || first.length !== last.length) return undefined;
    if (first <= last) ranges.push([first, last]);
    else if (isYearly(first)) ranges.push([first, "12-31"], ["01-01", last]);
    else return undefined;
  }
  return ranges;
}

const isYearly = (date: string) => date.length === "MM-DD".length;

function isDate(text: string): boolean {
  // 2000 had a 29 February.
  const date = isYearly(text) ? `2000-${text}` : text;
  return new Date(`${date}T00:00Z`).toJSON()?.slice(0, 10) === date;
}

/** The settings that say when the office is open. */
export interface Calendar {
  office_hours: string;
  holidays: string;
  time_zone?: string;
}

const clocks = new Map<string, Intl.DateTimeFormat>();

/** How far the wall clock is ahead of UTC. */
function offsetAt(time: number, timeZone = "UTC"): number {
  if (timeZone === "UTC") return 0;
  if (!clocks.has(timeZone)) {
    clocks.set(timeZone, new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }));
  }
  const [, sign, hours = 0, minutes = 0] = /GMT([+−-])(\d+):(\d+)/.exec(clocks.get(timeZone)!.format(time)) ?? [];
  return (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * MINUTE_MS;
}

/** For each day from Monday, its openings in minutes from midnight, in order and without overlaps. */
function weekOf(spans: Span[]): [number, number][][] {
  return DAYS.map((_, day) => {
    if (spans.length === 0) return [[0, DAY]];
    const parts = spans.flatMap(({ start, length }) =>
      [start - day * DAY, start - day * DAY - WEEK].map((at) => [Math.max(at, 0), Math.min(at + length, DAY)] as const)
    );
    const merged: [number, number][] = [];
    for (const [opens, closes] of parts.filter(([opens, closes]) => opens < closes).sort((a, b) => a[0] - b[0])) {
      const last = merged.at(-1);
      if (last && opens <= last[1]) last[1] = Math.max(last[1], closes);
      else merged.push([opens, closes]);
    }
    return merged;
  });
}

/** The stretches of real time in which the wall clock shows an open hour of a working day. It steps a day at a time. */
function* openings(from: number, until: number, calendar: Calendar): Generator<[number, number]> {
  const week = weekOf(parseHours(calendar.office_hours) ?? []);
  const holidays = parseHolidays(calendar.holidays) ?? [];
  for (let at = from; at < until;) {
    const offset = offsetAt(at, calendar.time_zone);
    const day = new Date(Math.floor((at + offset) / DAY_MS) * DAY_MS);
    const midnight = day.getTime() - offset;
    const end = sameOffsetUntil(at, Math.min(midnight + DAY_MS, until), offset, calendar.time_zone);
    const date = day.toISOString().slice(0, 10);
    const off = holidays.some(([first, last]) => {
      const today = date.slice(-first.length);
      return first <= today && today <= last;
    });
    for (const [opens, closes] of off ? [] : week[(day.getUTCDay() + 6) % 7]!) {
      const [start, stop] = [Math.max(midnight + opens * MINUTE_MS, at), Math.min(midnight + closes * MINUTE_MS, end)];
      if (start < stop) yield [start, stop];
    }
    at = end;
  }
}

/** `until`, or the moment before it at which the clocks change. */
function sameOffsetUntil(from: number, until: number, offset: number, timeZone?: string): number {
  if (offsetAt(until, timeZone) === offset) return until;
  while (until - from > 1) {
    const middle = Math.floor((from + until) / 2);
    if (offsetAt(middle, timeZone) === offset) from = middle;
    else until = middle;
  }
  return until;
}

const neverShuts = ({ office_hours, holidays }: Calendar) => !office_hours && !holidays;

/** The moment at which `ms` of working time have passed since `from`. */
export function afterWorkingTime(from: number, ms: number, calendar: Calendar): number {
  if (ms <= 0 || neverShuts(calendar)) return from + ms;
  for (const [start, stop] of openings(from, from + HORIZON_MS, calendar)) {
    if (ms <= stop - start) return start + ms;
    ms -= stop - start;
  }
  return from + HORIZON_MS;
}

/** While the office is shut, its next opening on the wall clock, which names this absence. Otherwise `undefined`. */
export function absenceAt(now: number, calendar: Calendar): string | undefined {
  if (neverShuts(calendar)) return undefined;
  const [[opens] = []] = openings(now, now + 366 * DAY_MS, calendar);
  if (opens === now) return undefined;
  if (opens === undefined) return "over a year";
  return new Date(opens + offsetAt(opens, calendar.time_zone)).toISOString().slice(0, 16).replace("T", " ");
}
