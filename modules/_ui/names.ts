// Projects, agents, channels, macros and languages by name, for forms that store their ids.
import { useQueries } from "@tanstack/react-query";
import type { Listing } from "../../bot/mod.ts";
import type { Option } from "./controls.tsx";
import { useList } from "./data.ts";
import { useSession } from "./session.ts";

/** A list is absent while it loads, and for a key that may not read it. */
export interface DeskNames {
  projects?: Option[];
  openProjects?: Option[];
  agents?: Option[];
}

interface Named {
  id: string | number;
  name: string;
}

const optionsOf = (list?: Named[]) => list?.map(({ id, name }) => ({ value: `${id}`, label: name }));

/** The desk's projects and agents, as options. */
export function useDeskNames(): DeskNames {
  const { can } = useSession();
  const { data: projects } = useList<Named & { archived: boolean }>(can("moderator", "projects:read") && "/projects");
  const { data: agents } = useList<Named>(can("moderator", "tickets:read") && "/agents");
  return {
    projects: optionsOf(projects),
    openProjects: optionsOf(projects?.filter(({ archived }) => !archived)),
    agents: optionsOf(agents),
  };
}

/** The desk's channels, as options. */
export function useChannelNames(wanted = true): Option[] | undefined {
  const { can } = useSession();
  return optionsOf(useList<Named>(wanted && can("moderator", "tickets:read") && "/channels").data);
}

/** A channel's label, or its name if its module is off. */
export function useChannelLabel(name: string | undefined): string | undefined {
  return useChannelNames(name !== undefined)?.find(({ value }) => value === name)?.label ?? name;
}

/** The macros of these projects. It costs a request for each. */
export function useMacroNames(projects: Option[] = []): Option[] | undefined {
  const { api, can } = useSession();
  const lists = useQueries({
    queries: projects.map(({ value: project }) => ({
      queryKey: ["get", "/macros", { project }],
      queryFn: () => api.get<Listing<Named>>("/macros", { project }),
      enabled: can("moderator", "tickets:read"),
    })),
  });
  if (!lists.some(({ data }) => data)) return undefined;
  const names = new Set(lists.flatMap(({ data }) => data?.items.map(({ name }) => name) ?? []));
  return [...names].sort().map((name) => ({ value: name, label: name }));
}

/** The options, and the chosen value too if it is no longer among them. */
export function including(options: Option[], value: string, label: string): Option[] {
  return value === "" || options.some((option) => option.value === value) ? options : [...options, { value, label }];
}

/** A language's name in that language. */
export function languageName(tag: string): string {
  try {
    const name = new Intl.DisplayNames(tag, { type: "language" }).of(tag) ?? tag;
    return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
  } catch {
    return tag;
  }
}
