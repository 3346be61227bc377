import type { ReactNode } from "react";
import {
  Card,
  Chips,
  Empty,
  Loaded,
  Page,
  Table,
  Tile,
  useFormats,
  useGet,
  useSearchParams,
  useSession,
} from "../../../_ui/mod.ts";
import type { Analytics } from "../../routes/analytics.ts";
import { Chart } from "./chart.tsx";
import { Checklist } from "./checklist.tsx";
import { useOverviewTexts } from "./texts.ts";
import { PoorRatings, RightNow } from "./to_act_on.tsx";

const PERIODS = ["7", "30", "90"];
const ROUND_SECONDS = [5, 30, 60, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 259_200, 604_800];

const shown = (value: number | null, format: (value: number) => string) => value === null ? "—" : format(value);

function Tiles({ total }: Analytics): ReactNode {
  const t = useOverviewTexts();
  const { number, duration, percent } = useFormats();
  const { rating } = total;
  return (
    <div className="tiles overview-tiles">
      <Tile label={t("new-tickets")} value={number(total.created)} note={t("closed-count", { count: total.closed })} />
      {(["first_response", "resolution"] as const).map((name) => (
        <Tile
          key={name}
          label={t(`median-${name}`)}
          value={shown(total[name].median, duration)}
          note={total[name].p90 !== null && t("p90-note", { time: duration(total[name].p90) })}
        />
      ))}
      {(["sla", "next_sla"] as const).map((name) => (
        <Tile
          key={name}
          label={t(`on-time-${name}`)}
          value={shown(total[name].compliance, percent)}
          note={total[name].compliance === null ? t("no-deadlines") : t("missed-count", { count: total[name].missed })}
        />
      ))}
      <Tile
        label={t("rating")}
        value={shown(rating.average, (stars) => `${number(stars)} ★`)}
        note={t("rating-count", { count: rating.count })}
      />
    </div>
  );
}

function Charts({ days, total }: Analytics): ReactNode {
  const t = useOverviewTexts();
  const { number, duration, date } = useFormats();
  // Without a zone, the day stays the same wherever the viewer is.
  const labels = days.map(({ day }) => date(`${day}T12:00`));
  return (
    <div className="overview-halves">
      <Chart
        title={t("volume")}
        labels={labels}
        format={number}
        series={[
          { name: t("opened"), tone: "accent", values: days.map((day) => day.created) },
          { name: t("view-closed"), tone: "success", line: true, values: days.map((day) => day.closed) },
        ]}
      />
      <Chart
        title={t("response-time")}
        labels={labels}
        format={duration}
        steps={ROUND_SECONDS}
        series={[
          { name: t("p90"), tone: "warning", line: true, values: days.map((day) => day.first_response.p90) },
          { name: t("median"), tone: "accent", line: true, values: days.map((day) => day.first_response.median) },
        ]}
      />
      <Chart
        title={t("deadlines")}
        labels={labels}
        format={number}
        series={[
          { name: t("on-time"), tone: "accent", values: days.map((day) => day.sla.met + day.next_sla.met) },
          { name: t("late"), tone: "danger", values: days.map((day) => day.sla.missed + day.next_sla.missed) },
        ]}
      />
      <Chart
        title={t("ratings")}
        labels={total.rating.stars.map((_, at) => `${at + 1} ★`)}
        format={number}
        series={[{ name: t("tickets"), tone: "accent", values: total.rating.stars }]}
      />
    </div>
  );
}

function Breakdown(
  { by, rows }: { by: "project" | "agent" | "channel"; rows: Analytics["by_project" | "by_agent"][number][] },
): ReactNode {
  const t = useOverviewTexts();
  const { number, duration, percent } = useFormats();
  const amount = by !== "agent" ? "created" : "replied";
  return (
    <Card flush title={t(`by-${by}`)}>
      {rows.length === 0 ? <Empty icon="chart" title={t("no-figures")} /> : (
        <Table
          label={t(`by-${by}`)}
          rows={rows.toSorted((a, b) => b[amount] - a[amount])}
          columns={[
            { title: t(by), kind: "main", cell: ({ name }) => <div className="truncate">{name ?? t("gone")}</div> },
            {
              title: t(by !== "agent" ? "tickets" : "replies"),
              kind: "end",
              cell: (row) => number(row[amount]),
            },
            { title: t("median-response"), kind: "end", cell: (row) => shown(row.first_response.median, duration) },
            { title: t("on-time"), kind: "end", cell: (row) => shown(row.sla.compliance, percent) },
            {
              title: t("rating"),
              kind: "wide",
              cell: (row) => shown(row.rating.average, (stars) => `${number(stars)} ★`),
            },
          ]}
        />
      )}
    </Card>
  );
}

export default function Overview(): ReactNode {
  const t = useOverviewTexts();
  const { can } = useSession();
  const readsTickets = can("moderator", "tickets:read");
  const [address, setAddress] = useSearchParams();
  const days = PERIODS.find((period) => period === address.get("days")) ?? "30";
  const summary = useGet<Analytics>("/analytics/summary", { query: { days } });
  const periods = PERIODS.map((value) => ({ value, label: t("days", { count: Number(value) }) }));
  return (
    <Page title={t("overview")}>
      {can("admin") && <Checklist />}
      {readsTickets && <RightNow />}
      <div className="row overview-period">
        <h2>{t("figures")}</h2>
        <Chips
          label={t("period")}
          options={periods}
          value={days}
          onChange={(days) => setAddress({ days }, { replace: true })}
        />
      </div>
      <Loaded of={summary}>
        {(figures) => (
          <>
            <Tiles {...figures} />
            <Charts {...figures} />
            {readsTickets && <PoorRatings />}
            <div className="overview-halves">
              <Breakdown by="project" rows={figures.by_project} />
              <Breakdown by="agent" rows={figures.by_agent} />
              {figures.by_origin.some(({ id }) => id !== "telegram") && (
                <Breakdown
                  by="channel"
                  rows={figures.by_origin.map((row) =>
                    row.id === "staff" ? { ...row, name: t("opened-by-staff") } : row
                  )}
                />
              )}
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}
