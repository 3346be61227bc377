// What staff have written down about a customer: fields and notes.
import { type ReactNode, useState } from "react";
import {
  Button,
  ConfirmButton,
  Dialog,
  Form,
  TextArea,
  TextField,
  useAction,
  useCommands,
  useFormats,
} from "../../../_ui/mod.ts";
import type { CustomerView } from "../../routes/customers.ts";
import { useMayWrite } from "./choices.ts";
import { Section } from "./section.tsx";
import { useInboxTexts } from "./ticket.ts";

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

export function Fields({ customer }: { customer: CustomerView }): ReactNode {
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

export function Notes({ customer: { id, notes } }: { customer: CustomerView }): ReactNode {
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
