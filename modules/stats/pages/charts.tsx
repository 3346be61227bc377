import type { ReactNode } from "react";
import { useFormats, useSession } from "../../_ui/mod.ts";
import type { ReportView } from "../routes.ts";
import { useStatsTexts } from "./texts.ts";

const SHADES = 4;
const A_MONDAY = Date.UTC(2024, 0, 1);

/** Dates are the group's own, so the viewer's zone must not shift them. */
function useDates(options: Intl.DateTimeFormatOptions): (date: string | number) => string {
  const { language } = useSession().me;
  return (date) => new Date(date).toLocaleDateString(language, { ...options, timeZone: "UTC" });
}

export function DayChart({ days }: Pick<ReportView, "days">): ReactNode {
  const t = useStatsTexts();
  const dateOf = useDates({ month: "short", day: "numeric" });
  const busiest = days.reduce((best, day) => day.messages > best.messages ? day : best);
  return (
    <div>
      <ol className="stats-days">
        {days.map(({ date, messages }) => {
          const words = t("on-day", { date: dateOf(date), messages });
          return (
            <li key={date} title={words}>
              <i style={{ height: `${messages / Math.max(busiest.messages, 1) * 100}%` }} />
              <span className="visually-hidden">{words}</span>
            </li>
          );
        })}
      </ol>
      <div className="stats-axis muted small">
        <span>{dateOf(days[0]!.date)}</span>
        <span>{t("busiest", { date: dateOf(busiest.date), messages: busiest.messages })}</span>
        <span>{dateOf(days.at(-1)!.date)}</span>
      </div>
    </div>
  );
}

/** A real table, so that a screen reader gives each count with its day and hour. */
export function HeatMap({ heat, time_zone }: Pick<ReportView, "heat" | "time_zone">): ReactNode {
  const t = useStatsTexts();
  const dateOf = useDates({ weekday: "short" });
  const weekday = (day: number) => dateOf(A_MONDAY + day * 86_400_000);
  const cells = heat.flat();
  const most = Math.max(...cells, 1);
  const peak = Math.max(cells.indexOf(most), 0);
  return (
    <div>
      <table className="stats-heat" aria-label={t("heat")}>
        <thead>
          <tr>
            <td />
            {heat[0]!.map((_, hour) => (
              <th key={hour} scope="col">
                <span className={hour % 3 ? "visually-hidden" : undefined}>{hour}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {heat.map((hours, day) => (
            <tr key={day}>
              <th scope="row">{weekday(day)}</th>
              {hours.map((messages, hour) => (
                <td
                  key={hour}
                  className={`stats-shade-${Math.ceil(messages / most * SHADES)}`}
                  title={t("on-day", { date: `${weekday(day)} ${hour}:00`, messages })}
                >
                  <span className="visually-hidden">{messages}</span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <div className="stats-axis muted small">
        <span>{t("peak", { day: weekday(Math.floor(peak / 24)), hour: peak % 24, zone: time_zone })}</span>
        <span className="stats-legend" aria-hidden="true">
          0 {Array.from({ length: SHADES + 1 }, (_, shade) => <i key={shade} className={`stats-shade-${shade}`} />)}
          {" "}
          {most}
        </span>
      </div>
    </div>
  );
}

export function KindBars({ kinds }: Pick<ReportView, "kinds">): ReactNode {
  const t = useStatsTexts();
  const { number } = useFormats();
  const used = Object.entries(kinds).filter(([, count]) => count > 0).sort((a, b) => b[1] - a[1]);
  return (
    <ul className="stats-kinds">
      {used.map(([kind, count]) => (
        <li key={kind}>
          <span>{t(`kind-${kind}`)}</span>
          <i style={{ width: `${count / used[0]![1] * 100}%` }} />
          <span>{number(count)}</span>
        </li>
      ))}
    </ul>
  );
}
