// What the desk's pages share.
import type { ReactNode } from "react";
import { Badge, type Option, type Tone, useFormats, useList, useSession, useTexts } from "../../../_ui/mod.ts";
import type { Priority } from "../../core/vocabulary.ts";
import type { TicketView } from "../../core/events.ts";
import type { ProjectView } from "../../routes/projects.ts";
import en from "./desk.en.ftl" with { type: "text" };
import ru from "./desk.ru.ftl" with { type: "text" };

export type Ticket = TicketView & { other_open_ticket_id?: number | null };

export interface Macro {
  id: string;
  project: string;
  name: string;
  text: string;
}

export const GENERAL = "general";
export const SLUG_PATTERN = "[a-z0-9][a-z0-9_\\-]{0,31}";

export const useDeskTexts = () => useTexts({ en, ru });
export const useMayWrite = () => useSession().can("moderator", "tickets:write");
export const tagsIn = (text: string) => [...new Set(text.toLowerCase().split(/[\s,#]+/).filter(Boolean))];

export function usePriorities(): Option<Priority>[] {
  const t = useDeskTexts();
  return (["low", "normal", "high"] as const).map((value) => ({ value, label: t(`priority-${value}`) }));
}

/** A key may read tickets but not projects; their slugs then stand in for names. */
export function useProjects(): { options: Option[]; nameOf(slug: string): string } {
  const { data = [] } = useList<ProjectView>(useSession().can("moderator", "projects:read") && "/projects");
  return {
    options: data.map(({ id, name }) => ({ value: id, label: name })),
    nameOf: (slug) => data.find(({ id }) => id === slug)?.name ?? slug,
  };
}

export function useAgents(): Option[] {
  const { data = [] } = useList<{ id: number; name: string }>("/agents");
  return data.map(({ id, name }) => ({ value: `${id}`, label: name }));
}

const STATUS_TONES = { open: "accent", waiting: undefined, closed: "success" } as const;

export function StatusBadge({ ticket: { status } }: { ticket: Ticket }): ReactNode {
  return <Badge tone={STATUS_TONES[status]}>{useDeskTexts()(`status-${status}`)}</Badge>;
}

const SLA_TONES: Record<string, Tone> = { warned: "warning", breached: "danger", missed: "danger", met: "success" };

export function SlaBadge({ ticket: { sla_state: state, sla_due_at: due } }: { ticket: Ticket }): ReactNode {
  const t = useDeskTexts();
  const { ago } = useFormats();
  if (!state || !due || state === "void") return <span className="muted">—</span>;
  return <Badge tone={SLA_TONES[state]}>{t(`sla-${state}`, { when: ago(due) })}</Badge>;
}

/** Names and their values. A pair without a value is left out. */
export function Facts({ of }: { of: [string, ReactNode][] }): ReactNode {
  return (
    <dl className="desk-facts">
      {of.filter(([, value]) => value === 0 || value).map(([name, value]) => (
        <div key={name}>
          <dt className="muted">{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
