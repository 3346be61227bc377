import { type ReactNode, useState } from "react";
import {
  Button,
  Card,
  Empty,
  Loaded,
  More,
  Page,
  saveFile,
  useAction,
  useList,
  useLocation,
  useSearchParams,
  useSession,
} from "../../../_ui/mod.ts";
import { BulkDialog, type Outcome, useBulk } from "./bulk.tsx";
import { type Ticket, useDeskTexts, useMayWrite } from "./desk.tsx";
import { InboxFilters, POLL_MS, useInboxQuery } from "./inbox_filters.tsx";
import { InboxTable } from "./inbox_table.tsx";
import { type Shortcut, ShortcutHelp, useShortcuts } from "./shortcuts.tsx";

export default function Inbox(): ReactNode {
  const t = useDeskTexts();
  const { me } = useSession();
  const mayWrite = useMayWrite();
  const [, navigate] = useLocation();
  const [address] = useSearchParams();
  const { query, filtered } = useInboxQuery();
  const list = useList<Ticket>("/tickets", { query, pollMs: POLL_MS });
  const [ticked, setTicked] = useState<number[]>([]);
  const [current, setCurrent] = useState<number>();
  const [failures, setFailures] = useState<Outcome[]>([]);
  const [asking, setAsking] = useState<{ first: string; ids: number[] }>();
  const [helping, setHelping] = useState(false);
  const download = useAction((api) => saveFile(api, "/tickets/export", "tickets.csv", query));
  const bulk = useBulk(finish);

  // An action never reaches a ticket that is no longer on the screen.
  const ids = list.data?.map(({ id }) => id) ?? [];
  const selected = ids.filter((id) => ticked.includes(id));
  const pointed = ids.find((id) => id === current);
  const targets = selected.length > 0 || !pointed ? selected : [pointed];
  // The filters go along, for the way back.
  const pathOf = (id: number) => `/admin/inbox/${id}${address.size > 0 ? `?${address}` : ""}`;

  function finish(refused: Outcome[]): void {
    setFailures(refused);
    setTicked(refused.map(({ id }) => id));
  }
  const move = (by: number) =>
    document.getElementById(`ticket-${ids[pointed ? ids.indexOf(pointed) + by : 0]}`)?.focus();
  const toggle = (id: number) =>
    setTicked(selected.includes(id) ? selected.filter((other) => other !== id) : [...selected, id]);
  const ask = (first: string) => targets.length > 0 && setAsking({ first, ids: targets });
  const take = () => targets.length > 0 && bulk.run({ ids: targets, action: "assign", params: { assignee_id: me.id } });

  const changes: Shortcut[] = [
    { key: "x", label: t("key-select"), run: () => pointed && toggle(pointed) },
    { key: "a", label: t("take"), run: take },
    { key: "t", label: t("add-tag"), run: () => ask("tag") },
    { key: "p", label: t("key-priority"), run: () => ask("set_priority") },
    { key: "c", label: t("close-ticket"), run: () => ask("close") },
    { key: "Escape", label: t("clear-selection"), run: () => finish([]) },
  ];
  const shortcuts: Shortcut[] = [
    { key: "j", label: t("key-next"), run: () => move(1) },
    { key: "k", label: t("key-previous"), run: () => move(-1) },
    { key: "Enter", label: t("key-open"), run: () => pointed && navigate(pathOf(pointed)) },
    ...mayWrite ? changes : [],
    { key: "/", label: t("search"), run: () => document.querySelector<HTMLElement>(".desk-filters input")?.focus() },
    { key: "?", label: t("shortcuts"), run: () => setHelping(true) },
  ];
  useShortcuts(shortcuts);

  const empty = filtered
    ? (
      <Empty icon="search" title={t("no-matches")} text={t("no-matches-text")}>
        <Button href="/admin/inbox?view=total">{t("clear-filters")}</Button>
      </Empty>
    )
    : <Empty icon="check" title={t("inbox-empty")} text={t("inbox-empty-text")} />;
  return (
    <Page
      title={t("inbox")}
      actions={
        <>
          <span className="desk-roomy">
            <Button
              tone="ghost"
              onClick={() => setHelping(true)}
            >
              {t("shortcuts")}
            </Button>
          </span>
          <Button icon="download" busy={download.busy} onClick={() => download.run()}>{t("export")}</Button>
        </>
      }
    >
      <InboxFilters />
      {failures.length > 0 && (
        <div className="notice danger" role="alert">
          <strong>{t("bulk-failed", { count: failures.length })}</strong>
          {failures.map(({ id, detail }) => <p key={id}>#{id}: {detail}</p>)}
        </div>
      )}
      <Card flush>
        <Loaded of={list} empty={empty}>
          {(rows) => (
            <InboxTable
              rows={rows}
              current={pointed}
              selected={selected}
              pathOf={pathOf}
              onSelect={setTicked}
              onFocus={setCurrent}
            />
          )}
        </Loaded>
        <More of={list} />
      </Card>
      {selected.length > 0 && (
        <div className="desk-bulk row" role="group" aria-label={t("bulk-actions")}>
          <strong>{t("selected", { count: selected.length })}</strong>
          <Button small busy={bulk.busy} onClick={take}>{t("take")}</Button>
          <Button small onClick={() => ask("close")}>{t("close")}</Button>
          <Button small onClick={() => ask("tag")}>{t("more-actions")}</Button>
          <Button small tone="ghost" icon="close" label={t("clear-selection")} onClick={() => finish([])} />
        </div>
      )}
      {asking && <BulkDialog {...asking} onDone={finish} onClose={() => setAsking(undefined)} />}
      {helping && <ShortcutHelp shortcuts={shortcuts} onClose={() => setHelping(false)} />}
    </Page>
  );
}
