// The queue and the filters live in the address, so that a list can be reloaded, shared and saved.
import { type Query, useLocation, useSearchParams, useSettled } from "../../../_ui/mod.ts";

export const QUEUES = [
  "needs_reply",
  "mine",
  "mentions",
  "unassigned",
  "overdue",
  "high",
  "snoozed",
  "all",
  "closed",
] as const;
/** `total` is every ticket, closed or not. */
export type Queue = typeof QUEUES[number] | "total";

const FILTERS = ["search", "project", "priority", "assignee_id", "user_id", "tag", "channel"] as const;
export type FilterName = typeof FILTERS[number];
export type Filters = Partial<Record<FilterName, string>>;

const IN_OWN_ORDER: Queue[] = ["needs_reply", "snoozed"];

export interface Address {
  /** A search looks in every queue. */
  queue: Queue;
  filters: Filters;
  /** For the API, once typing has paused. */
  query: Query;
  /** What a saved view holds. */
  saved: Record<string, string>;
  set(name: FilterName, value: string): void;
  /** A ticket beside this list, or the list alone. */
  pathOf(id?: number, seq?: number): string;
  jumpTo?: number;
}

const inApi = (queue: Queue): Record<string, string> =>
  queue === "total" ? {} : queue === "closed" ? { status: queue } : { view: queue };

export const pathOfView = ({ status, view = status ?? "total", ...filters }: Record<string, string>) =>
  `/admin/inbox?${new URLSearchParams({ view, ...filters })}`;

export function useAddress(id: number | undefined): Address {
  const [params] = useSearchParams();
  const [, navigate] = useLocation();
  const filters: Filters = Object.fromEntries(FILTERS.map((name) => [name, params.get(name)]).filter(([, is]) => is));
  const implied = filters.user_id ? "total" : Object.keys(filters).length > 0 ? "all" : "needs_reply";
  const chosen = ([...QUEUES, "total"] as const).find((queue) => queue === params.get("view")) ?? implied;
  const typed = filters.search?.trim() ?? "";
  const settled = useSettled(typed);
  const search = typed && settled;
  const queue = search ? "total" : chosen;
  const { search: _, ...others } = filters;
  const saved = { ...inApi(queue), ...others, ...search && { search } };

  function pathWith(id: number | undefined, changes: Record<string, string>): string {
    const kept = Object.entries({ ...Object.fromEntries(params), ...changes }).filter(([, value]) => value);
    return `/admin/inbox${id ? `/${id}` : ""}${kept.length > 0 ? `?${new URLSearchParams(kept)}` : ""}`;
  }
  return {
    queue,
    filters,
    saved,
    query: { ...saved, sort: search || IN_OWN_ORDER.includes(queue) ? undefined : "activity" },
    set: (name, value) => navigate(pathWith(id, { view: chosen, [name]: value }), { replace: true }),
    pathOf: (id, seq) => pathWith(id, { at: `${seq ?? ""}` }),
    jumpTo: Number(params.get("at")) || undefined,
  };
}
