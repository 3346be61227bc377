import type { ReactNode } from "react";
import {
  Badge,
  Card,
  Chips,
  Empty,
  Link,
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
import { Facts, useDeskTexts } from "./desk.tsx";

const PERIODS = ["7", "30", "90"];
const POLL_MS = 60_000;
const ROUND_SECONDS = [5, 30, 60, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 259_200, 604_800];

const shown = (value: number | null, format: (value: number) => string) => value === null ? "—" : format(value);

function Tiles({ total }: Analytics): ReactNode {
  const t = useDeskTexts();
  const { number, duration, percent } = useFormats();
  const { sla, rating } = total;
  return (
    <div className="tiles desk-tiles">
      <Tile label={t("new-tickets")} value={number(total.created)} note={t("closed-count", { count: total.closed })} />
      {(["first_response", "resolution"] as const).map((name) => (
        <Tile
          key={name}
          label={t(name)}
          value={shown(total[name].median, duration)}
          note={total[name].p90 !== null && t("p90-note", { time: duration(total[name].p90) })}
        />
      ))}
      <Tile
        label={t("sla-compliance")}
        value={shown(sla.compliance, percent)}
        note={t("missed-count", { count: sla.missed })}
      />
      <Tile
        label={t("rating")}
        value={shown(rating.average, (stars) => `${number(stars)} ★`)}
        note={t("rating-count", { count: rating.count })}
      />
    </div>
  );
}

function Charts({ days, total }: Analytics): ReactNode {
  const t = useDeskTexts();
  const { number, duration, date } = useFormats();
  // Without a zone, the day stays the same wherever the viewer is.
  const labels = days.map(({ day }) => date(`${day}T12:00`));
  return (
    <div className="desk-halves">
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
        title={t("sla")}
        labels={labels}
        format={number}
        series={[
          { name: t("sla-met"), tone: "accent", values: days.map((day) => day.sla.met) },
          { name: t("sla-missed"), tone: "danger", values: days.map((day) => day.sla.missed) },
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
  { by, rows }: { by: "project" | "agent"; rows: Analytics["by_project" | "by_agent"][number][] },
): ReactNode {
  const t = useDeskTexts();
  const { number, duration, percent } = useFormats();
  const amount = by === "project" ? "created" : "replied";
  return (
    <Card flush title={t(`by-${by}`)}>
      {rows.length === 0 ? <Empty icon="chart" title={t("no-figures")} /> : (
        <Table
          label={t(`by-${by}`)}
          rows={rows.toSorted((a, b) => b[amount] - a[amount])}
          columns={[
            { title: t(by), kind: "main", cell: ({ id, name }) => <div className="truncate">{name ?? id}</div> },
            {
              title: t(by === "project" ? "tickets" : "replies"),
              kind: "end",
              cell: (row) => number(row[amount]),
            },
            { title: t("response"), kind: "end", cell: (row) => shown(row.first_response.median, duration) },
            { title: t("sla"), kind: "end", cell: (row) => shown(row.sla.compliance, percent) },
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

function Queue(): ReactNode {
  const t = useDeskTexts();
  const stats = useGet<Record<string, number>>("/tickets/stats", { pollMs: POLL_MS });
  return (
    <Card title={t("right-now")}>
      <Loaded of={stats}>
        {(counts) => (
          <Facts
            of={["all", "unassigned", "overdue"].map((
              view,
            ) => [
              t(`view-${view}`),
              <Link key={view} href={`/admin/inbox?view=${view}`}>
                {t("ticket-count", { count: counts[view] ?? 0 })}
              </Link>,
            ])}
          />
        )}
      </Loaded>
    </Card>
  );
}

function Outbox(): ReactNode {
  const t = useDeskTexts();
  const status = useGet<{ outbox: { failed: number; waiting: number }; outbox_command: string }>("/status", {
    pollMs: POLL_MS,
  });
  const failed = status.data?.outbox.failed;
  const verdict = <Badge tone={failed ? "danger" : "success"}>{t(failed ? "outbox-failing" : "outbox-healthy")}</Badge>;
  return (
    <Card title={t("outbox")} actions={status.data && verdict}>
      <Loaded of={status}>
        {({ outbox }) => <Facts of={[[t("outbox-waiting"), outbox.waiting], [t("outbox-failed"), outbox.failed]]} />}
      </Loaded>
      {Boolean(failed) && <p className="muted small">{t("outbox-remedy", { command: status.data!.outbox_command })}</p>}
    </Card>
  );
}

export default function Overview(): ReactNode {
  const t = useDeskTexts();
  const { can } = useSession();
  const [address, setAddress] = useSearchParams();
  const days = PERIODS.find((period) => period === address.get("days")) ?? "30";
  const summary = useGet<Analytics>("/analytics/summary", { query: { days }, pollMs: POLL_MS });
  const periods = PERIODS.map((value) => ({ value, label: t("days", { count: Number(value) }) }));
  return (
    <Page
      title={t("overview")}
      actions={
        <Chips
          label={t("period")}
          options={periods}
          value={days}
          onChange={(days) => setAddress({ days }, { replace: true })}
        />
      }
    >
      <Loaded of={summary}>
        {(figures) => (
          <>
            <Tiles {...figures} />
            <Charts {...figures} />
            <div className="desk-halves">
              <Breakdown by="project" rows={figures.by_project} />
              <Breakdown by="agent" rows={figures.by_agent} />
            </div>
          </>
        )}
      </Loaded>
      <div className="desk-halves">
        {can("moderator", "tickets:read") && <Queue />}
        {can("admin", "health:read") && <Outbox />}
      </div>
    </Page>
  );
}
