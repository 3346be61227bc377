const DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const DAY = 1440;
const WEEK = 7 * DAY;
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

export function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

/** While the office is shut, its next opening on the wall clock, which names this absence. Otherwise `undefined`. */
export function absenceAt(now: number, hours: string, timeZone = "UTC"): string | undefined {
  const spans = parseHours(hours) ?? [];
  if (spans.length === 0) return undefined;
  // Swedish writes dates as ISO does. Counting on the wall clock keeps a daylight-saving change from mattering.
  const wall = new Date(`${new Date(now).toLocaleString("sv", { timeZone }).replace(" ", "T")}Z`);
  const minute = (wall.getUTCDay() + 6) % 7 * DAY + wall.getUTCHours() * 60 + wall.getUTCMinutes();
  if (spans.some(({ start, length }) => (minute - start + WEEK) % WEEK < length)) return undefined;
  const wait = Math.min(...spans.map(({ start }) => (start - minute + WEEK) % WEEK));
  return new Date(wall.getTime() + wait * 60_000).toISOString().slice(0, 16).replace("T", " ");
}
