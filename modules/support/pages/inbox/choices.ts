// What a ticket can be given: a priority, a project, an assignee, tags.
import { type Option, useList, useSession } from "../../../_ui/mod.ts";
import type { Priority } from "../../core/vocabulary.ts";
import type { ProjectView } from "../../routes/projects.ts";
import { useInboxTexts } from "./ticket.ts";

export const useMayWrite = () => useSession().can("moderator", "tickets:write");

export function usePriorities(): Option<Priority>[] {
  const t = useInboxTexts();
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
