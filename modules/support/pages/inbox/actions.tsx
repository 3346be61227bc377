// What can be done to the tickets in hand. One list feeds the keys, the palette, the menus and the buttons.
import { type ReactNode, useState } from "react";
import type { Listing } from "../../../../bot/mod.ts";
import { useAction, useFormats, useList, usePick, useSession } from "../../../_ui/mod.ts";
import { tagsIn } from "../vocabulary.ts";
import { useAgents, useMayWrite, usePriorities, useProjects } from "./choices.ts";
import { ActionDialog, type ListedAction } from "./action_dialog.tsx";
import { type Failure, useChange } from "./changes.ts";
import type { Closing } from "./closing.ts";
import { type Asked, Question } from "./question.tsx";
import { snoozeTimes } from "./snooze_times.ts";
import { isActive, type Ticket, useInboxTexts } from "./ticket.ts";

interface Offered {
  id: string;
  label: string;
  keys?: string;
  run(): unknown;
}

export interface TicketActions {
  offered: Offered[];
  /** For `useCommands`. */
  commands: Offered[];
  untag(tag: string): void;
  dialogs: ReactNode;
}

/** No tag has a space in it, and what is typed is trimmed. */
const REMOVE = " ";
/** The desk's actions that the composer does for one ticket. */
const WRITTEN = ["reply", "add_internal_note"];

export const menuItems = (offered: Offered[]) =>
  offered.map(({ label, keys, run }) => ({ label, shortcut: keys, onSelect: run }));

export function useTicketActions({ targets, knownTags, closing, leave, show, onFailures }: {
  targets: Ticket[];
  knownTags: string[];
  closing: Closing;
  /** Goes on to the next ticket. */
  leave(ids: number[]): void;
  /** Opens a ticket, or the list alone. */
  show(id?: number): void;
  onFailures(failures: Failure[]): void;
}): TicketActions {
  const t = useInboxTexts();
  const { api, me, toast } = useSession();
  const { dateTime } = useFormats();
  const pick = usePick();
  const mayWrite = useMayWrite();
  const [agents, priorities, projects] = [useAgents(), usePriorities(), useProjects().options];
  const listed = useList<ListedAction>(mayWrite && "/actions").data ?? [];
  const [asked, setAsked] = useState<Asked>();
  const [filling, setFilling] = useState<{ action: ListedAction; ids: number[] }>();
  const apply = useChange(onFailures);
  const ids = targets.map(({ id }) => id);
  const only = targets.length === 1 ? targets[0] : undefined;
  const active = targets.filter(isActive);
  const change = (action: string, params: object, patch: (ticket: Ticket) => Partial<Ticket>) =>
    apply({ ids, steps: [{ action, params }], patch });

  function assignTo(id: number | null, name: string | null): void {
    change("assign", { assignee_id: id }, () => ({ assignee_id: id, assignee_name: name }));
  }
  async function assign(): Promise<void> {
    const id = await pick({ title: t("assign"), options: [...agents, { value: "0", label: t("nobody") }] });
    if (id) assignTo(Number(id) || null, agents.find(({ value }) => value === id)?.label ?? null);
  }
  async function prioritize(): Promise<void> {
    const picked = await pick({ title: t("set-priority"), options: priorities.toReversed() });
    const priority = priorities.find(({ value }) => value === picked)?.value;
    if (priority) change("set_priority", { priority }, () => ({ priority }));
  }
  async function move(): Promise<void> {
    const project = await pick({ title: t("move"), options: projects.filter(({ value }) => value !== only?.project) });
    if (project) change("move", { project }, () => ({ project }));
  }
  const untag = (tag: string) => change("untag", { tag }, ({ tags }) => ({ tags: tags.filter((one) => one !== tag) }));
  async function tag(): Promise<void> {
    const missing = knownTags.filter((tag) => targets.some(({ tags }) => !tags.includes(tag)));
    const present = [...new Set(targets.flatMap(({ tags }) => tags))];
    const options = [
      ...missing.map((tag) => ({ value: tag, label: tag })),
      ...present.map((tag) => ({ value: REMOVE + tag, label: t("remove-tag", { tag }) })),
    ];
    const picked = await pick({ title: t("tag"), options, allowCustom: true }) ?? "";
    if (present.some((tag) => picked === REMOVE + tag)) return untag(picked.trim());
    const added = tagsIn(picked);
    if (added.some((tag) => !/^[\p{L}\p{N}_-]{1,32}$/u.test(tag))) return toast(t("tag-rule"), "danger");
    const steps = added.map((tag) => ({ action: "tag", params: { tag } }));
    if (steps.length > 0) apply({ ids, steps, patch: ({ tags }) => ({ tags: [...new Set([...tags, ...added])] }) });
  }
  const wake = () => change("snooze", { until: null }, () => ({ snoozed_until: null }));
  function snoozeUntil(until: string): void {
    change("snooze", { until }, () => ({ snoozed_until: until }));
    toast(t("is-snoozed", { until: dateTime(until) }));
    leave(ids);
  }
  async function snooze(): Promise<void> {
    const times = snoozeTimes().map(([name, at]) => ({
      value: at.toISOString(),
      label: t(`snooze-${name}`, { at: dateTime(at.toISOString()) }),
    }));
    const until = await pick({ title: t("snooze"), options: [...times, { value: "other", label: t("snooze-other") }] });
    if (until !== "other") return void (until && snoozeUntil(until));
    setAsked({
      title: t("snooze"),
      field: { label: t("snooze-until"), hint: t("snooze-hint"), type: "datetime-local" },
      send: (_, time) => snoozeUntil(new Date(time).toISOString()),
    });
  }
  const merge = useAction(async (_, { id, user_id }: Ticket) => {
    const { items } = await api.get<Listing<Ticket>>("/tickets", { user_id, limit: 50 });
    const options = items.filter((other) => other.id !== id && !other.merged_into)
      .map((other) => ({ value: `${other.id}`, label: `#${other.id} ${other.subject}` }));
    if (options.length === 0) return toast(t("nothing-to-merge"));
    const into = Number(await pick({ title: t("merge-into", { id: `${id}` }), options }));
    if (into) await api.post(`/tickets/${id}/merge`, { into }).then(() => show(into));
  });
  const markUnread = useAction(() => Promise.all(ids.map((id) => api.post(`/tickets/${id}/unread`))));
  const rename = ({ id, subject }: Ticket) =>
    setAsked({
      title: t("rename"),
      initial: subject,
      field: { label: t("subject"), hint: t("subject-hint"), maxLength: 200 },
      send: (_, subject) => api.post(`/tickets/${id}/subject`, { subject }),
    });
  const closeWithReason = () =>
    setAsked({
      title: t("close-with-reason"),
      submit: t("close-ticket"),
      field: { label: t("reason"), maxLength: 500 },
      send: (_, reason) => closing.close(active, reason),
    });
  const reopen = () => change("reopen", {}, () => ({ status: "open", closed_at: null }));
  const others = listed.filter(({ id, module }) => module !== "support" || (!only && WRITTEN.includes(id)));
  async function pickOther(): Promise<void> {
    const id = await pick({
      title: t("other-actions"),
      options: others.map(({ id, label }) => ({ value: id, label })),
    });
    const action = others.find((action) => action.id === id);
    if (action) setFilling({ action, ids });
  }

  const offer = (id: string, text: string, keys: string, run: () => unknown, when: unknown = true) =>
    when ? [{ id, label: t(text), keys, run }] : [];
  const changes = [
    ...offer("close", "close-ticket", "e", () => closing.close(active), active.length),
    ...offer("reopen", "reopen", "e", reopen, !active.length),
    ...offer("close-with-reason", "close-with-reason", "shift+e", closeWithReason, active.length),
    ...offer("take", "take", "m", () => assignTo(me.id, me.name), targets.some((one) => one.assignee_id !== me.id)),
    ...offer("assign", "assign", "a", assign),
    ...offer("tag", "tag", "t", tag),
    ...offer("priority", "set-priority", "p", prioritize),
    ...offer("snooze", "snooze", "s", snooze, active.length),
    ...offer("wake", "wake", "w", wake, targets.some((one) => one.snoozed_until)),
    ...offer("move", "move", "v", move, projects.length > 1),
    ...offer("merge", "merge", "shift+m", () => merge.run(only!), only),
    ...offer("rename", "rename", "shift+s", () => rename(only!), only),
  ];
  const changeable = mayWrite && targets.some((one) => !one.merged_into);
  const offered = [
    ...changeable ? changes : [],
    ...offer("unread", "mark-unread", "u", () => (show(), markUnread.run()), targets.length),
    ...changeable
      ? others.map((action) => ({
        id: `action-${action.id}`,
        label: action.label,
        run: () => setFilling({ action, ids }),
      }))
      : [],
  ];
  return {
    offered,
    commands: [...offered, ...offer("other-actions", "other-actions", ".", pickOther, changeable && others.length)],
    untag,
    dialogs: (
      <>
        {asked && <Question {...asked} onClose={() => setAsked(undefined)} />}
        {filling && <ActionDialog {...filling} onDone={onFailures} onClose={() => setFilling(undefined)} />}
      </>
    ),
  };
}
