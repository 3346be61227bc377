import { type ReactNode, useRef } from "react";
import {
  Button,
  Icon,
  type Option,
  TextField,
  useChannelNames,
  useCommands,
  useGet,
  usePick,
} from "../../../_ui/mod.ts";
import { tagsIn } from "../vocabulary.ts";
import { useAgents, usePriorities, useProjects } from "./choices.ts";
import type { Address } from "./address.ts";
import { useInboxTexts } from "./ticket.ts";

export function Removable(
  { label, onRemove, children }: { label: string; onRemove?(): void; children: ReactNode },
): ReactNode {
  return (
    <span className="badge inbox-removable">
      <span className="truncate">{children}</span>
      {onRemove && (
        <button type="button" aria-label={label} title={label} onClick={onRemove}>
          <Icon name="close" size={14} />
        </button>
      )}
    </span>
  );
}

/** One line for the search. Filters take room only while they are on. */
export function FilterBar(
  { address: { filters, set }, knownTags, onEnter }: { address: Address; knownTags: string[]; onEnter(): void },
): ReactNode {
  const t = useInboxTexts();
  const pick = usePick();
  const box = useRef<HTMLInputElement>(null);
  const tags = tagsIn(filters.tag ?? "");
  const customer = useGet<{ name: string }>(filters.user_id && `/customers/${Number(filters.user_id)}`).data;
  const choices = {
    project: useProjects().options,
    priority: usePriorities(),
    assignee_id: useAgents(),
    channel: useChannelNames() ?? [],
  };
  const names = ["project", "priority", "assignee_id", "channel"] as const;

  async function addFilter(): Promise<void> {
    const kinds: Option[] = ["tag", ...names].map((value) => ({ value, label: t(`filter-${value}`) }));
    const kind = await pick({ title: t("filter-by"), options: kinds });
    if (!kind) return;
    const name = names.find((name) => name === kind);
    const options = name ? choices[name] : knownTags.map((tag) => ({ value: tag, label: tag }));
    const value = await pick({ title: t(`filter-${kind}`), options, allowCustom: !name });
    if (value) set(name ?? "tag", name ? value : tagsIn(`${tags},${value}`).join());
  }
  useCommands([
    { id: "search", label: t("search-tickets"), keys: "/", run: () => (box.current?.focus(), box.current?.select()) },
    { id: "filter", label: t("add-filter"), keys: "f", run: addFilter },
  ]);

  const chosen = (name: typeof names[number]) => choices[name].find(({ value }) => value === filters[name])?.label;
  const chips = [
    ...filters.user_id ? [{ name: "user_id" as const, text: customer?.name, rest: "" }] : [],
    ...names.filter((name) => filters[name]).map((name) => ({ name, text: chosen(name), rest: "" })),
    ...tags.map((tag) => ({ name: "tag" as const, text: tag, rest: tags.filter((other) => other !== tag).join() })),
  ];
  return (
    <div className="inbox-filters" role="search">
      <TextField
        ref={box}
        hideLabel
        type="search"
        maxLength={200}
        label={t("search-tickets")}
        placeholder={t("search-tickets")}
        value={filters.search ?? ""}
        onChange={(text) => set("search", text)}
        onKeyDown={(event) => {
          if (event.key === "Escape") event.currentTarget.blur();
          if (event.key !== "Enter" && event.key !== "ArrowDown" || event.nativeEvent.isComposing) return;
          event.preventDefault();
          onEnter();
        }}
      />
      <Button icon="filter" label={t("add-filter")} onClick={addFilter} />
      {chips.length > 0 && (
        <div className="row">
          {chips.map(({ name, text = "…", rest }) => {
            const filter = `${t(`filter-${name}`)}: ${text}`;
            return (
              <Removable key={filter} label={t("remove-filter", { filter })} onRemove={() => set(name, rest)}>
                {filter}
              </Removable>
            );
          })}
        </div>
      )}
    </div>
  );
}
