// What the desk's pages share.
import type { ReactNode } from "react";
import { type Option, useList, useSession, useTexts } from "../../../_ui/mod.ts";
import type { Priority } from "../../core/vocabulary.ts";
import type { ProjectView } from "../../routes/projects.ts";
import en from "./desk.en.ftl" with { type: "text" };
import ru from "./desk.ru.ftl" with { type: "text" };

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
