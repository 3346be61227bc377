import type { ReactNode } from "react";
import { Card, Chips, Empty, Loaded, More, Page, useList, useSearchParams } from "../../../_ui/mod.ts";
import { NoTickets, type OwnTicket, POLL_MS, STATUSES, TicketList, useCounts } from "./own.tsx";
import { useMiniTexts } from "./texts.ts";

export default function Tickets(): ReactNode {
  const t = useMiniTexts();
  const [search, setSearch] = useSearchParams();
  const status = STATUSES.find((name) => name === search.get("status"));
  const { data: counts } = useCounts();
  const list = useList<OwnTicket>("/me/tickets", { query: { status, limit: 20 }, pollMs: POLL_MS });
  const filters = (["total", ...STATUSES] as const).map((value) => ({
    value,
    label: t(`filter-${value}`),
    count: counts?.[value],
  }));
  return (
    <Page title={t("tickets")}>
      <Chips
        label={t("filter")}
        options={filters}
        value={status ?? "total"}
        onChange={(status) => setSearch(status === "total" ? {} : { status }, { replace: true })}
      />
      <Card flush>
        <Loaded of={list} empty={status ? <Empty title={t("none-match")} /> : <NoTickets />}>
          {(tickets) => <TicketList tickets={tickets} />}
        </Loaded>
        <More of={list} />
      </Card>
    </Page>
  );
}
