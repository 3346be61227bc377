// The parts of the overview that lead to tickets.
import type { ReactNode } from "react";
import { Card, Link, More, Table, Tile, useFormats, useGet, useList } from "../../../_ui/mod.ts";
import type { PoorRating } from "../../routes/analytics.ts";
import { useOverviewTexts } from "./texts.ts";

export function RightNow(): ReactNode {
  const t = useOverviewTexts();
  const { number } = useFormats();
  const counts = useGet<Record<string, number>>("/tickets/stats").data;
  return (
    <>
      <h2>{t("right-now")}</h2>
      <div className="tiles overview-now">
        {["needs_reply", "overdue", "unassigned", "mine"].map((view) => (
          <Link key={view} href={`/admin/inbox?view=${view}`}>
            <Tile
              label={t(`now-${view}`)}
              value={counts ? number(counts[view] ?? 0) : "—"}
              tone={view === "overdue" && counts?.overdue ? "danger" : undefined}
            />
          </Link>
        ))}
      </div>
    </>
  );
}

export function PoorRatings(): ReactNode {
  const t = useOverviewTexts();
  const { date } = useFormats();
  const list = useList<PoorRating>("/analytics/poor-ratings", { query: { limit: 5 } });
  if (!list.data?.length) return null;
  return (
    <Card flush title={t("poor-ratings")}>
      <Table
        label={t("poor-ratings")}
        rows={list.data}
        columns={[
          {
            title: t("ticket"),
            kind: "main",
            cell: ({ id, subject }) => (
              <Link className="block truncate" href={`/admin/inbox/${id}`}>#{id} {subject}</Link>
            ),
          },
          { title: t("customer"), kind: "wide", cell: (row) => row.customer_name },
          { title: t("agent"), kind: "wide", cell: (row) => row.assignee_name ?? "—" },
          { title: t("opened-on"), kind: "wide", cell: (row) => date(row.created_at) },
          { title: t("rating"), kind: "end", cell: (row) => <span className="text-danger">{row.rating} ★</span> },
        ]}
      />
      <More of={list} />
    </Card>
  );
}
