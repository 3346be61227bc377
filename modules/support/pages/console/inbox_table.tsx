import type { ReactNode } from "react";
import { Avatar, Badge, Checkbox, type Column, Link, Table, useFormats, useLocation } from "../../../_ui/mod.ts";
import { SlaBadge, StatusBadge, type Ticket, useDeskTexts, useMayWrite, useProjects } from "./desk.tsx";

const TAGS_SHOWN = 2;

export function InboxTable({ rows, current, selected, pathOf, onSelect, onFocus }: {
  rows: Ticket[];
  current?: number;
  selected: number[];
  pathOf(id: number): string;
  onSelect(ids: number[]): void;
  onFocus(id: number): void;
}): ReactNode {
  const t = useDeskTexts();
  const { ago, dateTime } = useFormats();
  const { nameOf } = useProjects();
  const [, navigate] = useLocation();
  const tick: Column<Ticket> = {
    title: t("select"),
    head: (
      <Checkbox
        hideLabel
        label={t("select-all")}
        value={selected.length === rows.length}
        onChange={(on) =>
          onSelect(
            on ? rows.map(({ id }) => id) : [],
          )}
      />
    ),
    cell: ({ id }) => (
      <Checkbox
        hideLabel
        label={t("select-ticket", { id: `${id}` })}
        value={selected.includes(id)}
        onChange={(on) => onSelect(on ? [...selected, id] : selected.filter((other) => other !== id))}
      />
    ),
  };
  const summary = (ticket: Ticket) => (
    <div className="row tight">
      <span className="desk-roomy">
        <Avatar id={ticket.user_id} name={ticket.user_name} />
      </span>
      <div className="grow">
        <Link
          id={`ticket-${ticket.id}`}
          className="plain-link block truncate desk-subject"
          href={pathOf(ticket.id)}
          onFocus={() => onFocus(ticket.id)}
        >
          <span className="muted">#{ticket.id}</span> {ticket.subject}
        </Link>
        <div className="desk-byline small muted">
          <span className="truncate">{ticket.user_name} · {nameOf(ticket.project)}</span>
          {ticket.priority === "high" && <Badge tone="danger">{t("priority-high")}</Badge>}
          {ticket.tags.slice(0, TAGS_SHOWN).map((tag) => <span key={tag} className="desk-roomy">#{tag}</span>)}
        </div>
      </div>
    </div>
  );
  return (
    <Table
      label={t("tickets")}
      rows={rows}
      current={current}
      onOpen={({ id }) => navigate(pathOf(id))}
      columns={[
        ...useMayWrite() ? [tick] : [],
        { title: t("ticket"), kind: "main", cell: summary },
        { title: t("status"), cell: (ticket) => <StatusBadge ticket={ticket} /> },
        {
          title: t("assignee"),
          kind: "wide",
          cell: ({ assignee_name: name }) => (
            <div className={`desk-name truncate ${name ? "" : "muted"}`}>{name ?? "—"}</div>
          ),
        },
        { title: t("sla"), kind: "wide", cell: (ticket) => <SlaBadge ticket={ticket} /> },
        {
          title: t("updated"),
          kind: "wide",
          cell: ({ updated_at: at }) => <time className="muted" dateTime={at} title={dateTime(at)}>{ago(at)}</time>,
        },
      ]}
    />
  );
}
