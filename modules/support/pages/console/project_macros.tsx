import { type ReactNode, useState } from "react";
import {
  Badge,
  Button,
  ConfirmButton,
  Dialog,
  Empty,
  Form,
  Loaded,
  TextArea,
  TextField,
  useAction,
  useList,
} from "../../../_ui/mod.ts";
import type { ProjectView } from "../../routes/projects.ts";
import { GENERAL, type Macro, SLUG_PATTERN, useDeskTexts, useMayWrite } from "./desk.tsx";

const PLACEHOLDERS = "{name} {first_name} {ticket} {subject} {project} {agent}";

function MacroForm(
  { project, macro, onClose }: { project: string; macro: Partial<Macro>; onClose(): void },
): ReactNode {
  const t = useDeskTexts();
  const [name, setName] = useState(macro.name ?? "");
  const [text, setText] = useState(macro.text ?? "");
  const save = useAction((api) => api.post("/macros", { project, name, text }), {
    quiet: true,
    success: t("saved"),
    done: onClose,
  });
  return (
    <Form busy={save.busy} error={save.error} onCancel={onClose} onSubmit={save.run}>
      <TextField
        label={t("field-name")}
        hint={t("macro-name-hint")}
        required
        autoFocus={!macro.id}
        disabled={Boolean(macro.id)}
        pattern={SLUG_PATTERN}
        maxLength={32}
        value={name}
        onChange={setName}
      />
      <TextArea
        label={t("param-text")}
        hint={t("placeholders", { names: PLACEHOLDERS })}
        required
        autoFocus={Boolean(macro.id)}
        rows={6}
        maxLength={4096}
        value={text}
        onChange={setText}
      />
    </Form>
  );
}

export function ProjectMacros({ project, onClose }: { project: ProjectView; onClose(): void }): ReactNode {
  const t = useDeskTexts();
  const mayWrite = useMayWrite();
  const macros = useList<Macro>("/macros", { query: { project: project.id } });
  const [editing, setEditing] = useState<Partial<Macro>>();
  const remove = useAction((api, id: string) => api.delete(`/macros/${id}`));
  const item = (macro: Macro) => (
    <div key={macro.id} className="desk-macro">
      <div className="row tight">
        <h3 className="grow">{macro.name}</h3>
        {macro.project !== project.id ? <Badge>{t("macro-shared")}</Badge> : mayWrite && (
          <>
            <Button
              small
              tone="ghost"
              icon="edit"
              label={t("edit-named", { name: macro.name })}
              onClick={() => setEditing(macro)}
            />
            <ConfirmButton
              small
              icon="delete"
              label={t("delete")}
              question={t("delete-macro", { name: macro.name })}
              onConfirm={() => remove.run(macro.id)}
            />
          </>
        )}
      </div>
      <p className="muted">{macro.text}</p>
    </div>
  );
  return (
    <Dialog drawer title={`${t("macros")}: ${project.name}`} onClose={onClose}>
      {editing ? <MacroForm project={project.id} macro={editing} onClose={() => setEditing(undefined)} /> : (
        <>
          {project.id === GENERAL && <p className="muted">{t("macros-general")}</p>}
          <Loaded of={macros} empty={<Empty icon="chat" title={t("no-macros")} text={t("no-macros-text")} />}>
            {(all) => all.map(item)}
          </Loaded>
          {mayWrite && <Button icon="plus" onClick={() => setEditing({})}>{t("new-macro")}</Button>}
        </>
      )}
    </Dialog>
  );
}
