// Hours as a setting writes them, `Mon-Fri 09:00-18:00; Sat 10:00-14:00`, and as a form holds them.
const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const RULE = /^([a-z]{3})(?:-([a-z]{3}))? (\d{1,2}:\d\d)-(\d{1,2}:\d\d)$/;

export type Shift = [opens: string, closes: string];
/** Each day's shifts, from Monday. */
export type Week = Shift[][];

const dayOf = (name = "") => DAYS.findIndex((day) => day.toLowerCase() === name);
// A time field has no 24:00, and an end at 00:00 means the same.
const clockOf = (time: string) => time.padStart(5, "0").replace("24:00", "00:00");

export function readWeek(text: string): Week {
  const week: Week = DAYS.map(() => []);
  for (const rule of text.toLowerCase().split(/[;,\n]/)) {
    const [, first, last = first, opens, closes] =
      RULE.exec(rule.trim().replace(/\s+/g, " ").replace(/ ?[-–—] ?/g, "-")) ?? [];
    const [from, to] = [dayOf(first), dayOf(last)];
    if (from < 0 || to < 0) continue;
    for (let step = 0; step <= (to - from + 7) % 7; step++) {
      week[(from + step) % 7]!.push([clockOf(opens!), clockOf(closes!)]);
    }
  }
  return week;
}

export function writeWeek(week: Week): string {
  const rules: string[] = [];
  for (let from = 0, to = 0; from < 7; from = ++to) {
    while (to < 6 && `${week[to + 1]}` === `${week[from]}`) to++;
    const days = from === to ? DAYS[from] : `${DAYS[from]}-${DAYS[to]}`;
    rules.push(...week[from]!.map(([opens, closes]) => `${days} ${opens}-${closes}`));
  }
  return rules.join("; ");
}
