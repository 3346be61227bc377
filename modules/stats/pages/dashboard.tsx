import type { ReactNode } from "react";
import {
  Card,
  Chips,
  Empty,
  Loaded,
  Menu,
  More,
  Page,
  saveFile,
  Select,
  Table,
  Tile,
  useAction,
  useFormats,
  useGet,
  useList,
  useSearchParams,
} from "../../_ui/mod.ts";
import type { GroupView, ReportView, TableName } from "../routes.ts";
import { DayChart, HeatMap, KindBars } from "./charts.tsx";
import { useStatsTexts } from "./texts.ts";

const PERIODS = ["7", "30", "90", "365"];
const TABLES: TableName[] = ["members", "days", "hours", "kinds"];

export default function Dashboard(): ReactNode {
  const t = useStatsTexts();
  const [search, setSearch] = useSearchParams();
  const groups = useList<GroupView>("/stats/groups", { query: { limit: 100 } });
  const id = search.get("group") ?? `${(groups.data?.find(({ counting }) => counting) ?? groups.data?.[0])?.id ?? ""}`;
  const days = PERIODS.find((period) => period === search.get("days")) ?? "30";
  const path = `/stats/groups/${encodeURIComponent(id)}`;
  const report = useGet<ReportView>(id !== "" && path, { query: { days } });
  const save = useAction((api, table: TableName) =>
    saveFile(api, `${path}/export`, `stats-${table}.csv`, { days, table })
  );
  const periods = PERIODS.filter((period) => Number(period) <= 90 || (report.data?.retention_days ?? 0) > 90);
  const exports = TABLES.map((table) => ({ label: t(`export-${table}`), onSelect: () => save.run(table) }));
  return (
    <Page
      title={t("title")}
      actions={report.data?.can_export && <Menu label={t("export")} icon="download" showLabel items={exports} />}
    >
      <Loaded of={groups} empty={<Empty icon="groups" title={t("no-groups")} text={t("no-groups-text")} />}>
        {(known) => (
          <>
            <div className="row stats-filters">
              <Select
                label={t("group")}
                hideLabel
                value={id}
                options={known.map(({ id, title }) => ({ value: `${id}`, label: title }))}
                onChange={(group) => setSearch({ group, days })}
              />
              <More of={groups} />
              <Chips
                label={t("period")}
                value={days}
                options={periods.map((value) => ({ value, label: t("days", { days: Number(value) }) }))}
                onChange={(days) => setSearch({ group: id, days })}
              />
            </div>
            <Loaded of={report}>{(data) => <Figures report={data} wanted={Number(days)} />}</Loaded>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Figures({ report, wanted }: { report: ReportView; wanted: number }): ReactNode {
  const t = useStatsTexts();
  const { number } = useFormats();
  const { totals, counting, retention_days: kept } = report;
  if (Object.values(totals).every((count) => count === 0)) {
    return <Empty icon="chart" title={t("nothing")} text={t(counting ? "nothing-text" : "not-counting")} />;
  }
  return (
    <>
      {!counting && <p className="text-warning">{t("not-counting")}</p>}
      {kept < wanted && <p className="muted">{t("kept", { days: kept })}</p>}
      <div className="tiles">
        <Tile label={t("messages")} value={number(totals.messages)} />
        <Tile label={t("writers")} value={number(report.writers)} />
        <Tile label={t("reactions")} value={number(totals.reactions)} />
        <Tile label={t("joins")} value={number(totals.joins)} note={t("leaves", { leaves: totals.leaves })} />
      </div>
      {totals.messages > 0 && (
        <>
          <Card title={t("by-day")}>
            <DayChart days={report.days} />
          </Card>
          <div className="columns">
            <Card title={t("heat")}>
              <HeatMap heat={report.heat} time_zone={report.time_zone} />
            </Card>
            <Card title={t("kinds")}>
              <KindBars kinds={report.kinds} />
            </Card>
          </div>
        </>
      )}
      {report.members.length > 0 && (
        <Card title={t("top")} flush>
          <Table
            label={t("top-table")}
            rows={report.members}
            columns={[
              { title: t("rank"), head: "#", cell: ({ rank }) => rank },
              { title: t("member"), kind: "main", cell: ({ name }) => <bdi>{name}</bdi> },
              { title: t("messages"), kind: "end", cell: ({ messages }) => number(messages) },
              { title: t("reactions"), kind: "end", cell: ({ reactions }) => number(reactions) },
            ]}
          />
        </Card>
      )}
    </>
  );
}
