import type { ReactNode } from "react";
import {
  Chips,
  type Option,
  type Query,
  Select,
  TextField,
  useGet,
  useSearchParams,
  useSettled,
} from "../../../_ui/mod.ts";
import { tagsIn, useAgents, useDeskTexts, usePriorities, useProjects } from "./desk.tsx";

export const POLL_MS = 10_000;
const VIEWS = ["all", "mine", "unassigned", "overdue", "high", "closed", "total"];
const FILTERS = ["search", "project", "priority", "assignee_id", "tag"];

const viewIn = (address: URLSearchParams) => VIEWS.find((view) => view === address.get("view")) ?? "all";

/** The API's query for the filters in the address, once typing has paused. */
export function useInboxQuery(): { query: Query; filtered: boolean } {
  const [address] = useSearchParams();
  const settled = new URLSearchParams(useSettled(`${address}`));
  const view = viewIn(address);
  const filters = Object.fromEntries(FILTERS.map((name) => [name, settled.get(name)]));
  return {
    query: {
      ...filters,
      tag: tagsIn(filters.tag ?? "")[0],
      ...(view === "closed" ? { status: view } : view !== "total" && { view }),
    },
    filtered: Object.values(filters).some(Boolean),
  };
}

export function InboxFilters(): ReactNode {
  const t = useDeskTexts();
  const [address, setAddress] = useSearchParams();
  const counts = useGet<Record<string, number>>("/tickets/stats", { pollMs: POLL_MS }).data;
  const lists: Record<string, Option[]> = {
    project: useProjects().options,
    priority: usePriorities(),
    assignee_id: useAgents(),
  };
  const field = (name: string) => ({
    label: t(`filter-${name}`),
    hideLabel: true,
    value: address.get(name) ?? "",
    onChange(value: string) {
      const next = new URLSearchParams(address);
      value ? next.set(name, value) : next.delete(name);
      setAddress(next, { replace: true });
    },
  });
  return (
    <>
      <Chips
        {...field("view")}
        value={viewIn(address)}
        options={VIEWS.map((value) => ({ value, label: t(`view-${value}`), count: counts?.[value] }))}
      />
      <div className="desk-filters" role="search">
        <TextField {...field("search")} type="search" maxLength={200} placeholder={t("search-hint")} />
        {Object.entries(lists).map(([name, options]) => (
          <Select key={name} {...field(name)} options={[{ value: "", label: t(`any-${name}`) }, ...options]} />
        ))}
        <TextField {...field("tag")} maxLength={32} placeholder={t("filter-tag")} />
      </div>
    </>
  );
}
