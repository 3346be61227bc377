import type { ReactNode } from "react";
import { Badge, Button, Link, type Tone, useFormats } from "../../../_ui/mod.ts";
import { useProjects } from "./choices.ts";
import type { TicketActions } from "./actions.tsx";
import type { Address } from "./address.ts";
import { Section } from "./section.tsx";
import { Removable } from "./filters.tsx";
import { type Ticket, useInboxTexts } from "./ticket.ts";

// A deadline that was met is history, so it gets no colour.
const SLA_TONES: Record<string, Tone> = { warned: "warning", breached: "danger" };

/** Names and their values. A pair without a value is left out. */
function Facts({ of }: { of: [string, ReactNode][] }): ReactNode {
  return (
    <dl className="inbox-facts">
      {of.filter(([, value]) => value === 0 || value).map(([name, value]) => (
        <div key={name}>
          <dt className="muted">{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Details(
  { ticket, address, actions }: { ticket: Ticket; address: Address; actions: TicketActions },
): ReactNode {
  const t = useInboxTexts();
  const { ago, dateTime } = useFormats();
  const { nameOf } = useProjects();
  const find = (id: string) => actions.offered.find((action) => action.id === id);
  function changeable(id: string, value: string): ReactNode {
    const action = find(id);
    if (!action) return value;
    return <button type="button" className="inbox-value" title={action.label} onClick={action.run}>{value}</button>;
  }
  function deadline(state: string | null, due: string | null): ReactNode {
    if (!state || !due || state === "void") return undefined;
    const text = t(`sla-${state}`, { when: ago(due) });
    return <span title={dateTime(due)}>{SLA_TONES[state] ? <Badge tone={SLA_TONES[state]}>{text}</Badge> : text}</span>;
  }
  const links = (ids: number[]) =>
    ids.length > 0 && (
      <span className="row end">{ids.map((id) => <Link key={id} href={address.pathOf(id)}>#{id}</Link>)}</span>
    );
  const [take, tag] = [find("take"), find("tag")];
  return (
    <Section title={t("ticket")} action={take && <Button small onClick={take.run}>{take.label}</Button>}>
      <Facts
        of={[
          [t("filter-assignee_id"), changeable("assign", ticket.assignee_name ?? t("nobody"))],
          [t("filter-priority"), changeable("priority", t(`priority-${ticket.priority}`))],
          [t("project"), changeable("move", nameOf(ticket.project))],
          [t("first-reply"), deadline(ticket.sla_state, ticket.sla_due_at)],
          [t("next-reply"), deadline(ticket.next_sla_state, ticket.next_sla_due_at)],
          [t("opened"), dateTime(ticket.created_at)],
          [t("is-closed"), ticket.closed_at && dateTime(ticket.closed_at)],
          [t("reason"), ticket.closed_at && !ticket.merged_into && ticket.close_reason],
          [t("rating"), ticket.rating && `${ticket.rating} ★`],
          [t("merged-from"), links(ticket.merged_ids)],
        ]}
      />
      <div className="row">
        {ticket.tags.map((name) => (
          <Removable
            key={name}
            label={t("remove-tag", { tag: name })}
            onRemove={tag && (() => actions.untag(name))}
          >
            #{name}
          </Removable>
        ))}
        {tag && <Button small tone="ghost" icon="plus" onClick={tag.run}>{t("filter-tag")}</Button>}
      </div>
    </Section>
  );
}
