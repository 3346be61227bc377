import { type ReactNode, useState } from "react";
import {
  type ActionKind,
  ActionSteps,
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
  useSession,
  useStepInWords,
} from "../../../_ui/mod.ts";
import type { ProjectView } from "../../routes/projects.ts";
import type { Macro as StoredMacro } from "../../core/macros.ts";
import { GENERAL } from "../vocabulary.ts";
import { Placeholders } from "./placeholders.tsx";
import { SLUG_PATTERN, useSetupTexts } from "./shared.ts";

type Macro = Required<StoredMacro> & { id: string };

const PLACEHOLDERS = ["name", "first_name", "ticket", "subject", "project", "agent"];
const MAX_ACTIONS = 10;

const stepsOf = ({ actions = [] }: Partial<Macro>) => actions.map(({ action, params }) => ({ name: action, params }));

function MacroForm(
  { project, macro, kinds, onClose }: { project: string; macro: Partial<Macro>; kinds: ActionKind[]; onClose(): void },
): ReactNode {
  const t = useSetupTexts();
  const [name, setName] = useState(macro.name ?? "");
  const [text, setText] = useState(macro.text ?? "");
  const [steps, setSteps] = useState(stepsOf(macro));
  const actions = steps.map(({ name, params }) => ({ action: name, params }));
  const save = useAction((api) => api.post("/macros", { project, name, text, actions }), {
    quiet: true,
    success: t("saved"),
    done: onClose,
  });
  const inSteps = Object.entries(save.fields).filter(([path]) => /^actions\.\d+\.params/.test(path));
  return (
    <Form
      busy={save.busy}
      error={inSteps.length > 0 ? t("fix-fields") : save.error}
      onCancel={onClose}
      onSubmit={save.run}
    >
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
      <Placeholders names={PLACEHOLDERS} value={text} onChange={setText}>
        <TextArea
          label={t("macro-text")}
          hint={t("macro-text-hint")}
          required={steps.length === 0}
          autoFocus={Boolean(macro.id)}
          rows={5}
          maxLength={4096}
          value={text}
          onChange={setText}
        />
      </Placeholders>
      <h3 className="setup-heading">{t("macro-then")}</h3>
      {kinds.length > 0 && (
        <ActionSteps
          kinds={kinds.filter(({ name, module }) => name !== "macro" || module !== "support")}
          value={steps}
          most={MAX_ACTIONS}
          errors={Object.fromEntries(inSteps.map(([path, text]) => [path.slice("actions.".length), text]))}
          onChange={setSteps}
        />
      )}
    </Form>
  );
}

export function ProjectMacros({ project, onClose }: { project: ProjectView; onClose(): void }): ReactNode {
  const t = useSetupTexts();
  const mayWrite = useSession().can("moderator", "tickets:write");
  const { data: kinds = [] } = useList<ActionKind & { id: string }>("/actions");
  const inWords = useStepInWords(kinds);
  const macros = useList<Macro>("/macros", { query: { project: project.id } });
  const [editing, setEditing] = useState<Partial<Macro>>();
  const remove = useAction((api, id: string) => api.delete(`/macros/${id}`));
  const item = (macro: Macro) => (
    <div key={macro.id} className="setup-macro">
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
      {macro.text && <p className="muted">{macro.text}</p>}
      {stepsOf(macro).map((step, at) => <p key={at} className="small breakable">→ {inWords(step)}</p>)}
    </div>
  );
  return (
    <Dialog drawer title={`${t("macros")}: ${project.name}`} onClose={onClose}>
      {editing
        ? <MacroForm project={project.id} macro={editing} kinds={kinds} onClose={() => setEditing(undefined)} />
        : (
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
