import { type ReactNode, useEffect, useState } from "react";
import {
  type ApiClient,
  Button,
  Chips,
  Dialog,
  Form,
  Loaded,
  Page,
  type PageProps,
  Select,
  TextArea,
  useAction,
  useGet,
  useList,
  useSearchParams,
} from "../../../_ui/mod.ts";
import { Composer, type Outgoing, Thread, uploadOf, useHistory } from "../thread/mod.ts";
import { type Macro, StatusBadge, type Ticket, useDeskTexts, useMayWrite } from "./desk.tsx";
import { TicketPanel } from "./ticket_panel.tsx";

const POLL_MS = 5000;
/** The server catches every other way of writing it. */
const NOTE = /^\s*\/note\s/i;
const MODES = ["reply", "note"] as const;
type Mode = typeof MODES[number];

function StaffComposer({ ticket }: { ticket: Ticket }): ReactNode {
  const t = useDeskTexts();
  const [chosen, setChosen] = useState<Mode>();
  const [carried, setCarried] = useState<string>();
  const macros = useList<Macro>("/macros", { query: { ticket_id: ticket.id } }).data ?? [];
  const other = ticket.other_open_ticket_id;
  const mode = chosen ?? "reply";
  const path = `/tickets/${ticket.id}`;
  // Each mode is a form of its own, so switching takes away the button that had the focus.
  useEffect(() => chosen && document.querySelector<HTMLElement>(".composer textarea")?.focus(), [chosen]);

  function choose(mode: Mode, text?: string): true {
    setCarried(text);
    setChosen(mode);
    return true;
  }
  function send({ text, file, idempotencyKey, confirmed }: Outgoing, api: ApiClient): Promise<unknown> {
    if (mode === "note") return api.post(`${path}/notes`, { text }, idempotencyKey);
    const query = `?ask=${!confirmed}`;
    if (file) return api.post(`${path}/attachments${query}`, uploadOf(file, text), idempotencyKey);
    return api.post(`${path}/reply${query}`, { message: text }, idempotencyKey);
  }
  const controls = (insert: (text: string) => void) => (
    <>
      <Chips<Mode>
        label={t("mode")}
        options={MODES.map((value) => ({ value, label: t(`mode-${value}`) }))}
        value={mode}
        onChange={(mode) => choose(mode)}
      />
      {mode === "note" && <strong className="small text-warning">{t("note-warning")}</strong>}
      {mode === "reply" && ticket.status === "closed" && (
        <span className="small muted">
          {other ? t("reply-stays-closed", { other: `${other}` }) : t("reply-reopens")}
        </span>
      )}
      {mode === "reply" && macros.length > 0 && (
        <div className="desk-macro-picker">
          <Select
            hideLabel
            label={t("macros")}
            value=""
            options={[
              { value: "", label: t("insert-macro") },
              ...macros.map(({ name, id }) => ({ value: id, label: name })),
            ]}
            onChange={(picked) => insert(macros.find(({ id }) => id === picked)?.text ?? "")}
          />
        </div>
      )}
    </>
  );
  const label = t(`${mode}-label`);
  return (
    <Composer
      draftKey={`desk/${ticket.id}/${mode}`}
      tone={mode}
      files={mode === "reply"}
      label={label}
      placeholder={label}
      controls={controls}
      carried={carried}
      divert={(text) => mode === "reply" && NOTE.test(text) && choose("note", text.replace(NOTE, ""))}
      choices={mode === "note" ? undefined : ({ send, take }) => (
        <>
          <Button small onClick={() => choose("note", take())}>{t("make-note")}</Button>
          <Button small onClick={send}>{t("send-anyway")}</Button>
        </>
      )}
      onSend={send}
    />
  );
}

function CloseOrReopen({ ticket: { id, status } }: { ticket: Ticket }): ReactNode {
  const t = useDeskTexts();
  // Undefined while the dialog is shut.
  const [reason, setReason] = useState<string>();
  const dismiss = () => setReason(undefined);
  const close = useAction((api) => api.post(`/tickets/${id}/close`, { reason }), { quiet: true, done: dismiss });
  const reopen = useAction((api) => api.post(`/tickets/${id}/reopen`, {}));
  if (status === "closed") return <Button busy={reopen.busy} onClick={() => reopen.run()}>{t("reopen")}</Button>;
  return (
    <>
      <Button icon="check" onClick={() => setReason("")}>{t("close-ticket")}</Button>
      {reason !== undefined && (
        <Dialog title={t("close-ticket")} onClose={dismiss}>
          <Form
            submit={t("close-ticket")}
            busy={close.busy}
            error={close.error}
            onCancel={dismiss}
            onSubmit={close.run}
          >
            <TextArea
              label={t("param-reason")}
              hint={t("close-hint")}
              maxLength={500}
              value={reason}
              onChange={setReason}
            />
          </Form>
        </Dialog>
      )}
    </>
  );
}

function Conversation({ ticket }: { ticket: Ticket }): ReactNode {
  return (
    <div className="stack">
      <Thread viewer="staff" history={useHistory(`/tickets/${ticket.id}`)} />
      {useMayWrite() && <StaffComposer ticket={ticket} />}
    </div>
  );
}

export default function TicketPage({ params }: PageProps): ReactNode {
  const t = useDeskTexts();
  const mayWrite = useMayWrite();
  const [filters] = useSearchParams();
  const fetched = useGet<Ticket>(`/tickets/${Number(params.id)}`, { pollMs: POLL_MS });
  const { data } = fetched;
  return (
    <Page
      title={data ? `#${data.id} ${data.subject}` : t("ticket")}
      subtitle={data && (
        <>
          <StatusBadge ticket={data} /> {data.user_name}
        </>
      )}
      back={`/admin/inbox${filters.size > 0 ? `?${filters}` : ""}`}
      actions={data && mayWrite && <CloseOrReopen key={data.id} ticket={data} />}
    >
      <Loaded of={fetched}>
        {(ticket) => (
          <div key={ticket.id} className="desk-ticket">
            <Conversation ticket={ticket} />
            <TicketPanel ticket={ticket} />
          </div>
        )}
      </Loaded>
    </Page>
  );
}
