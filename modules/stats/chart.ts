// Charts for a monospaced block. A narrow phone wraps one at about 30 characters.
import { shortenText } from "../../bot/mod.ts";
import type { Member, Report } from "./report.ts";

const WIDTH = 26;
const BAR = 12;
const LEVELS = "▁▂▃▄▅▆▇█";

/** A row for each day of a week; for longer, ten rows at most, of equally many days but for the oldest. */
export const daysPerRow = (days: number) => days <= 10 ? 1 : days <= 30 ? 3 : 10;

export function dayChart(days: Report["days"], language: string): string {
  const step = daysPerRow(days.length);
  const fields = step === 1 ? { weekday: "short" } as const : { month: "short" } as const;
  const format = new Intl.DateTimeFormat(language, { ...fields, timeZone: "UTC" });
  const rows: { label: string; count: number }[] = [];
  for (let end = days.length; end > 0; end -= step) {
    const some = days.slice(Math.max(end - step, 0), end);
    const { date } = some[0]!;
    const label = `${date.slice(8)} ${format.format(new Date(date)).slice(0, 3).padEnd(3)}`;
    rows.unshift({ label, count: some.reduce((sum, { messages }) => sum + messages, 0) });
  }
  const most = Math.max(...rows.map(({ count }) => count), 1);
  // The bar comes last, since some fonts draw blocks wider than letters.
  return rows.map(({ label, count }) =>
    `${label} ${`${count}`.padStart(`${most}`.length)} ${"▇".repeat(Math.ceil(count / most * BAR))}`.trimEnd()
  ).join("\n");
}

export function hourChart(heat: Report["heat"]): string {
  const hours = heat[0]!.map((_, hour) => heat.reduce((sum, day) => sum + day[hour]!, 0));
  const most = Math.max(...hours, 1);
  const line = hours.map((count) => LEVELS[Math.ceil(count / most * (LEVELS.length - 1))]).join("");
  return `${line}\n0     6     12    18  23`;
}

/** Inside a block, Telegram makes no mention or link of a name. */
export function memberTable(members: (Member & { name: string })[]): string {
  const [ranks, digits] = [`${members.at(-1)?.rank}`.length, `${members[0]?.messages}`.length];
  return members.map(({ rank, messages, name }) => {
    const figures = `${`${rank}`.padStart(ranks)}. ${`${messages}`.padStart(digits)} `;
    return figures + shortenText(name.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, " "), WIDTH - figures.length);
  }).join("\n");
}
