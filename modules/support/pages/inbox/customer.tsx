import { type ReactNode, useState } from "react";
import {
  Avatar,
  Badge,
  Button,
  ConfirmButton,
  Dialog,
  Form,
  Link,
  Loaded,
  More,
  TextArea,
  TextField,
  useAction,
  useCommands,
  useFormats,
  useGet,
  useList,
  usePick,
  useSession,
} from "../../../_ui/mod.ts";
import type { CustomerView } from "../../routes/customers.ts";
import { useMayWrite } from "./choices.ts";
import { ChannelMark } from "./channel.tsx";
import type { Address } from "./address.ts";
import type { Person } from "./new_ticket.tsx";
import { Standing } from "./rows.tsx";
import { type Ticket, useInboxTexts } from "./ticket.ts";

const DAY_MS = 86_400_000;
const BAN_DAYS = [1, 7, 30];

export function Section(
  { title, action, children }: { title: string; action?: ReactNode; children: ReactNode },
): ReactNode {
  return (
    <section className="inbox-section">
      <header>
        <h3>{title}</h3>
        {action}
      </header>
      {children}
    </section>
  );
}

function BanButton({ customer: { id, name, banned } }: { customer: CustomerView }): ReactNode {
  const t = useInboxTexts();
  const pick = usePick();
  const change = useAction((api, body: object) => api.patch(`/users/${id}`, body), {
    success: t(banned ? "unbanned-name" : "banned-name", { name }),
  });
  async function run(): Promise<void> {
    if (banned) return change.run({ banned: false });
    const options = [...BAN_DAYS, 0].map((days) => ({ value: `${days}`, label: t("ban-for", { days }) }));
    const days = await pick({ title: t("ban-name", { name }), options });
    if (!days) return;
    change.run({ banned: true, ...days !== "0" && { banned_until: new Date(Date.now() + Number(days) * DAY_MS) } });
  }
  useCommands([{ id: "ban", label: t(banned ? "unban-customer" : "ban-customer"), keys: "b", run }]);
  return <Button small busy={change.busy} onClick={run}>{t(banned ? "unban" : "ban")}</Button>;
}

/** An empty `name` is a new field. */
function FieldDialog(
  { customer: { id, fields }, name: old, onClose }: { customer: CustomerView; name: string; onClose(): void },
): ReactNode {
  const t = useInboxTexts();
  const [name, setName] = useState(old.replaceAll("_", " "));
  const [value, setValue] = useState(old ? `${fields[old]}` : "");
  const save = useAction((api) => {
    // A number or a switch that a program has set stays one.
    const same = old && `${fields[old]}` === value;
    const changes = {
      ...old && { [old]: null },
      [name.trim().replace(/\s/g, "_")]: same ? fields[old] : value.trim() || null,
    };
    return api.patch(`/customers/${id}`, { fields: changes });
  }, { quiet: true, done: onClose });
  const error = name.trim() && !/^\p{L}[\p{L}\p{N}\s_-]*$/u.test(name.trim()) ? t("field-name-rule") : undefined;
  return (
    <Dialog title={t(old ? "edit-field" : "add-field")} onClose={onClose}>
      <Form busy={save.busy} error={save.error} onCancel={onClose} onSubmit={() => error || save.run()}>
        <TextField required label={t("field-name")} maxLength={40} error={error} value={name} onChange={setName} />
        <TextField
          required={!old}
          label={t("field-value")}
          hint={old ? t("field-value-hint") : undefined}
          maxLength={500}
          value={value}
          onChange={setValue}
        />
      </Form>
    </Dialog>
  );
}

function Fields({ customer }: { customer: CustomerView }): ReactNode {
  const t = useInboxTexts();
  const mayWrite = useMayWrite();
  const [editing, setEditing] = useState<string>();
  const add = () => setEditing("");
  useCommands(mayWrite ? [{ id: "add-field", label: t("add-field"), keys: "shift+f", run: add }] : []);
  return (
    <Section
      title={t("fields")}
      action={mayWrite && <Button small tone="ghost" icon="plus" label={t("add-field")} onClick={add} />}
    >
      {Object.entries(customer.fields).map(([key, value]) => {
        const name = key.replaceAll("_", " ");
        return (
          <div key={key} className="row tight">
            <p className="grow">
              <span className="muted small block">{name}</span>
              {typeof value === "boolean" ? t(value ? "yes" : "no") : value}
            </p>
            {mayWrite && (
              <Button
                small
                tone="ghost"
                icon="edit"
                label={t("edit-named", { name })}
                onClick={() => setEditing(key)}
              />
            )}
          </div>
        );
      })}
      {editing !== undefined && (
        <FieldDialog
          customer={customer}
          name={editing}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Section>
  );
}

function Notes({ customer: { id, notes } }: { customer: CustomerView }): ReactNode {
  const t = useInboxTexts();
  const { date } = useFormats();
  const mayWrite = useMayWrite();
  // Undefined while the dialog is shut.
  const [text, setText] = useState<string>();
  const [write, dismiss] = [() => setText(""), () => setText(undefined)];
  const add = useAction((api) => api.post(`/customers/${id}/notes`, { text }), { quiet: true, done: dismiss });
  const remove = useAction((api, note: number) => api.delete(`/customers/${id}/notes/${note}`));
  useCommands(mayWrite ? [{ id: "customer-note", label: t("add-note"), keys: "shift+n", run: write }] : []);
  return (
    <Section
      title={t("notes")}
      action={mayWrite && <Button small tone="ghost" icon="plus" label={t("add-note")} onClick={write} />}
    >
      {notes.map((note) => (
        <div key={note.id} className="row tight inbox-note">
          <p className="grow">
            {note.text}
            <span className="muted small block">
              {[note.author_name, date(note.created_at)].filter(Boolean).join(", ")}
            </span>
          </p>
          {mayWrite && (
            <ConfirmButton
              small
              icon="delete"
              label={t("delete-note")}
              question={t("delete-note-question")}
              onConfirm={() => remove.run(note.id)}
            />
          )}
        </div>
      ))}
      {text !== undefined && (
        <Dialog title={t("add-note")} onClose={dismiss}>
          <Form busy={add.busy} error={add.error} onCancel={dismiss} onSubmit={add.run}>
            <TextArea
              required
              label={t("text")}
              hint={t("note-hint")}
              maxLength={1000}
              value={text}
              onChange={setText}
            />
          </Form>
        </Dialog>
      )}
    </Section>
  );
}

export function OtherTickets({ ticket, address }: { ticket: Ticket; address: Address }): ReactNode {
  const t = useInboxTexts();
  const { dateTime } = useFormats();
  const list = useList<Ticket>("/tickets", { query: { user_id: ticket.user_id } });
  const others = list.data?.filter(({ id, user_id }) => id !== ticket.id && user_id === ticket.user_id);
  return (
    <Section title={t("other-tickets")}>
      <Loaded of={{ ...list, data: others }} empty={<p className="muted small">{t("first-ticket")}</p>}>
        {(others) =>
          others.map((other) => (
            <div key={other.id}>
              <Link className="block truncate" href={address.pathOf(other.id)}>#{other.id} {other.subject}</Link>
              <span className="row muted small">
                {dateTime(other.created_at)} <Standing ticket={other} />
              </span>
            </div>
          ))}
      </Loaded>
      <More of={list} />
    </Section>
  );
}

/** Who the customer is, then `children`, then what staff have written down about them. */
export function Customer(
  { ticket, onWrite, children }: { ticket: Ticket; onWrite(to: Person): void; children: ReactNode },
): ReactNode {
  const t = useInboxTexts();
  const { can } = useSession();
  const { dateTime } = useFormats();
  const mayWrite = useMayWrite();
  const { user_id: id, user_name: name } = ticket;
  const customer = useGet<CustomerView>(`/customers/${id}`).data;
  const until = customer?.banned_until;
  const write = () => onWrite({ id, name });
  useCommands(mayWrite ? [{ id: "write-to", label: t("write-to", { name }), keys: "shift+c", run: write }] : []);
  return (
    <>
      <section className="inbox-section">
        <div className="row tight">
          <Avatar id={id} name={name} />
          <div className="grow">
            <h3>{customer?.name ?? name}</h3>
            {customer?.username && <span className="muted small block">@{customer.username}</span>}
            <div className="muted small">
              <ChannelMark channel={ticket.channel} />
            </div>
            {customer?.email && <span className="small block truncate">{customer.email}</span>}
            {customer?.phone && (
              <a className="small" href={`tel:${customer.phone.replace(/[^+\d]/g, "")}`}>{customer.phone}</a>
            )}
          </div>
        </div>
        {customer?.banned && (
          <Badge tone="danger">{until ? t("banned-until", { until: dateTime(until) }) : t("role-banned")}</Badge>
        )}
        {customer?.reachable === false && <p className="small text-warning">{t("unreachable")}</p>}
        <div className="row">
          {mayWrite && <Button small onClick={write}>{t("new-ticket")}</Button>}
          {customer && can("moderator") && <BanButton customer={customer} />}
        </div>
      </section>
      {children}
      {customer && <Fields customer={customer} />}
      {customer && <Notes customer={customer} />}
    </>
  );
}
