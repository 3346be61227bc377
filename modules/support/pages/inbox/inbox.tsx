// Queues, the list, the conversation and the customer on one screen. It serves /admin/inbox and /admin/inbox/:id.
import { type ReactNode, useEffect, useRef, useState } from "react";
import {
  Button,
  Checkbox,
  Empty,
  Loaded,
  Menu,
  More,
  Page,
  type PageProps,
  saveFile,
  useAction,
  useCommands,
  useGet,
  useList,
  useSession,
} from "../../../_ui/mod.ts";
import { useMayWrite } from "./choices.ts";
import { menuItems, useTicketActions } from "./actions.tsx";
import { useAddress } from "./address.ts";
import type { Failure } from "./changes.ts";
import { useClosing } from "./closing.ts";
import { Conversation } from "./conversation.tsx";
import { Customer } from "./customer.tsx";
import { OtherTickets } from "./other_tickets.tsx";
import { Details } from "./details.tsx";
import { FilterBar } from "./filters.tsx";
import { NewTicket, type Person } from "./new_ticket.tsx";
import { usePosition } from "./position.ts";
import { Queues } from "./queues.tsx";
import { rowLink, Rows } from "./rows.tsx";
import { type OpenTicket, type Ticket, useInboxTexts } from "./ticket.ts";

/** The next page is fetched when fewer rows than this lie ahead. */
const ROWS_AHEAD = 3;

export default function Inbox({ params }: PageProps): ReactNode {
  const t = useInboxTexts();
  const mayWrite = useMayWrite();
  const mayFindPeople = useSession().can("moderator", "users:read");
  const openId = Number(params.id) || undefined;
  const address = useAddress(openId);
  const list = useList<Ticket>("/tickets", { query: address.query });
  const fetched = useGet<OpenTicket>(openId !== undefined && `/tickets/${openId}`);
  const [ticked, setTicked] = useState<number[]>([]);
  const [failures, setFailures] = useState<Failure[]>([]);
  const [writing, setWriting] = useState<{ to?: Person }>();
  const [detailed, setDetailed] = useState(false);
  const details = useRef<HTMLElement>(null);
  const download = useAction((api) => saveFile(api, "/tickets/export", "tickets.csv", address.query));

  const closing = useClosing({ leave, returnTo: (id) => position.show(id), onFailures });
  const rows = list.data?.filter(({ id }) => !closing.ids.includes(id)) ?? [];
  const position = usePosition(rows, openId, address);
  const { current, show } = position;
  const ticket = fetched.data && openId && closing.ids.includes(openId)
    ? { ...fetched.data, status: "closed" as const }
    : fetched.data;
  // An action never reaches a ticket that is no longer on the screen.
  const selected = rows.filter(({ id }) => ticked.includes(id));
  const inHand = ticket ? [ticket] : rows.filter(({ id }) => id === current);
  const knownTags = [...new Set(rows.flatMap(({ tags }) => tags))].sort();
  const common = { knownTags, closing, leave, show, onFailures };
  const forOne = useTicketActions({ ...common, targets: inHand });
  const forSelected = useTicketActions({ ...common, targets: selected });

  function leave(ids: number[]): void {
    position.leave(ids);
    setTicked((all) => all.filter((id) => !ids.includes(id)));
  }
  function onFailures(refused: Failure[]): void {
    setFailures(refused);
    if (refused.length > 0) setTicked(refused.map(({ id }) => id));
  }
  const toggle = (id: number) => setTicked((all) => all.includes(id) ? all.filter((one) => one !== id) : [...all, id]);
  const selectAll = (on: boolean) => (setTicked(on ? rows.map(({ id }) => id) : []), setFailures([]));
  function back(): void {
    if (detailed) setDetailed(false);
    else if (selected.length + failures.length > 0) selectAll(false);
    else if (openId) show();
  }

  const ahead = rows.length - 1 - rows.findIndex(({ id }) => id === current);
  useEffect(() => void (ahead < ROWS_AHEAD && !list.fetchingMore && !list.error && list.more?.()), [ahead, list.more]);
  useEffect(() => setDetailed(false), [openId]);
  useEffect(() => void (detailed && details.current?.focus()), [detailed]);
  const command = (id: string, keys: string, run: () => unknown) => ({ id, label: t(id), keys, run });
  useCommands([
    command("next-ticket", "j", () => position.step(1)),
    command("previous-ticket", "k", () => position.step(-1)),
    command("open-ticket", "o", () => show(current ?? rows[0]?.id)),
    command("back-to-list", "escape", back),
    ...(selected.length > 0 ? forSelected : forOne).commands,
    ...ticket ? [command("details", "d", () => setDetailed(!detailed))] : [],
    ...mayWrite
      ? [
        command("select", "x", () => current && toggle(current)),
        command("select-all", "shift+x", () => selectAll(true)),
      ]
      : [],
    ...mayWrite && mayFindPeople ? [command("new-ticket", "c", () => setWriting({}))] : [],
    command("export", "shift+d", () => download.run()),
  ]);

  const filtered = Object.keys(address.filters).length > 0;
  const heading = address.query.search ? "found" : `queue-${address.queue}`;
  const empty = filtered
    ? (
      <Empty icon="search" title={t("no-matches")} text={t("no-matches-text")}>
        <Button href="/admin/inbox?view=all">{t("clear-filters")}</Button>
      </Empty>
    )
    : <Empty icon="check" title={t("queue-empty")} text={t("queue-empty-text")} />;
  return (
    <Page fill title={ticket ? `#${ticket.id} ${ticket.subject}` : t("inbox")}>
      <div className="inbox-frame">
        <div className={`inbox ${openId ? "with-ticket" : ""} ${detailed ? "with-details" : ""}`}>
          <Queues address={address} />
          <section className="inbox-list" aria-labelledby="inbox-queue">
            <header>
              <h2 id="inbox-queue" className="grow truncate">{t(heading)}</h2>
              <Button
                small
                tone="ghost"
                icon="download"
                label={t("export")}
                busy={download.busy}
                onClick={() => download.run()}
              />
              {mayWrite && mayFindPeople && (
                <Button
                  small
                  tone="ghost"
                  icon="edit"
                  label={t("new-ticket")}
                  onClick={() => setWriting({})}
                />
              )}
              <p className="muted small">{t(`${heading}-text`)}</p>
            </header>
            <FilterBar address={address} knownTags={knownTags} onEnter={() => rowLink(rows[0]?.id)?.focus()} />
            {selected.length > 0 && (
              <div className="inbox-bulk" role="group" aria-label={t("bulk-actions")}>
                <Checkbox
                  hideLabel
                  label={t("select-all")}
                  value={selected.length === rows.length}
                  onChange={selectAll}
                />
                <strong className="grow">{t("selected", { count: selected.length })}</strong>
                <Menu small label={t("actions")} items={menuItems(forSelected.offered)} />
                <Button small tone="ghost" icon="close" label={t("clear-selection")} onClick={() => selectAll(false)} />
              </div>
            )}
            <div className="inbox-scroll" key={JSON.stringify(address.query)}>
              {failures.length > 0 && (
                <div className="notice danger" role="alert">
                  <strong>{t("bulk-failed", { count: failures.length })}</strong>
                  {failures.map(({ id, detail }) => <p key={id}>#{id}: {detail}</p>)}
                </div>
              )}
              <Loaded of={{ ...list, data: list.data && rows }} empty={!list.more && empty}>
                {() => (
                  <Rows
                    {...{ rows, openId, address }}
                    selected={selected.map(({ id }) => id)}
                    onToggle={toggle}
                    onPoint={position.point}
                  />
                )}
              </Loaded>
              <More of={list} />
            </div>
          </section>
          {ticket
            ? (
              <>
                <Conversation
                  key={ticket.id}
                  {...{ ticket, address, closing }}
                  actions={forOne}
                  onDetails={() => setDetailed(true)}
                />
                <aside
                  key={`details-${ticket.id}`}
                  ref={details}
                  tabIndex={-1}
                  className="inbox-details"
                  aria-label={t("details")}
                >
                  <div className="inbox-hide-details">
                    <Button small tone="ghost" icon="back" onClick={() => setDetailed(false)}>
                      {t("back-to-conversation")}
                    </Button>
                  </div>
                  <Customer ticket={ticket} onWrite={(to) => setWriting({ to })}>
                    <Details ticket={ticket} address={address} actions={forOne} />
                  </Customer>
                  <OtherTickets ticket={ticket} address={address} />
                </aside>
              </>
            )
            : (
              <div className="inbox-blank">
                {openId
                  ? (
                    <>
                      <Loaded of={fetched}>{() => null}</Loaded>
                      {Boolean(fetched.error) && <Button href={address.pathOf()}>{t("back-to-list")}</Button>}
                    </>
                  )
                  : <Empty icon="chat" title={t("pick-ticket")} text={t("pick-ticket-text")} />}
              </div>
            )}
        </div>
      </div>
      {forOne.dialogs}
      {forSelected.dialogs}
      {writing && <NewTicket {...writing} onStarted={show} onClose={() => setWriting(undefined)} />}
    </Page>
  );
}
