import { type ReactNode, useState } from "react";
import { Dialog, Form, Select, TextArea, TextField, useAction, useFormats, useList } from "../../../_ui/mod.ts";
import type { ProjectView, TemplateView } from "../../routes/projects.ts";
import { SLUG_PATTERN, tagsIn, useDeskTexts, usePriorities } from "./desk.tsx";

const MINUTES = { type: "number", min: 0, max: 525_600 };

function presetOf(source?: ProjectView | TemplateView) {
  return {
    priority: source?.priority ?? "normal",
    tags: source?.tags.join(", ") ?? "",
    sla_minutes: `${source?.sla_minutes ?? ""}`,
    sla_warn_minutes: `${source?.sla_warn_minutes ?? ""}`,
  };
}

const slugOf = (name: string) => (name.toLowerCase().match(/[a-z0-9]+/g) ?? []).join("-").slice(0, 32);
const numberIn = (text: string) => text === "" ? null : Number(text);

function Templates({ value, onChange }: { value?: TemplateView; onChange(template?: TemplateView): void }): ReactNode {
  const t = useDeskTexts();
  const { duration } = useFormats();
  const { data = [] } = useList<TemplateView>("/projects/templates");
  const sets = ({ priority, sla_minutes, tags, macros }: TemplateView) => [
    [
      t(`priority-${priority}`),
      sla_minutes && `${t("sla")} ${duration(sla_minutes * 60)}`,
      ...tags.map((tag) => `#${tag}`),
    ].filter(Boolean).join(" · "),
    `${t("macros")}: ${macros.join(", ")}`,
  ];
  return (
    <fieldset className="desk-templates">
      <legend>{t("template")}</legend>
      {[undefined, ...data].map((template) => (
        <label key={template?.id ?? ""} className="check">
          <input
            type="radio"
            name="template"
            checked={template?.id === value?.id}
            onChange={() => onChange(template)}
          />
          <span>
            <strong>{t(`template-${template?.id ?? "none"}`)}</strong>
            {(template ? sets(template) : [t("template-none-text")]).map((line) => (
              <span key={line} className="muted small block">{line}</span>
            ))}
          </span>
        </label>
      ))}
    </fieldset>
  );
}

/** Edits `project`, or creates one. */
export function ProjectForm({ project, onClose }: { project?: ProjectView; onClose(): void }): ReactNode {
  const t = useDeskTexts();
  const [template, setTemplate] = useState<TemplateView>();
  const [ownSlug, setOwnSlug] = useState<string>();
  const [draft, setDraft] = useState({
    name: project?.name ?? "",
    description: project?.description ?? "",
    staff_chat_id: `${project?.staff_chat_id ?? ""}`,
    ...presetOf(project),
  });
  const slug = ownSlug ?? (slugOf(draft.name) || (template?.id ?? ""));
  const save = useAction((api) => {
    const body = {
      ...draft,
      description: draft.description || null,
      tags: tagsIn(draft.tags),
      staff_chat_id: numberIn(draft.staff_chat_id),
      sla_minutes: numberIn(draft.sla_minutes),
      sla_warn_minutes: numberIn(draft.sla_warn_minutes),
    };
    return project
      ? api.patch(`/projects/${project.id}`, body)
      : api.post("/projects", { ...body, slug, template: template?.id });
  }, { quiet: true, success: t("saved"), done: onClose });
  const field = (name: keyof typeof draft) => ({
    label: t(`field-${name}`),
    value: draft[name],
    error: save.fields[name],
    onChange: (value: string) => setDraft({ ...draft, [name]: value }),
  });
  return (
    <Dialog wide title={t(project ? "edit-project" : "new-project")} onClose={onClose}>
      <Form
        submit={t(project ? "save" : "create")}
        busy={save.busy}
        error={save.error}
        onCancel={onClose}
        onSubmit={save.run}
      >
        {!project && (
          <Templates
            value={template}
            onChange={(chosen) => (setTemplate(chosen), setDraft({ ...draft, ...presetOf(chosen) }))}
          />
        )}
        <div className="columns">
          <TextField {...field("name")} required maxLength={64} />
          <TextField
            label={t("field-slug")}
            hint={t("slug-hint")}
            error={save.fields.slug}
            required
            pattern={SLUG_PATTERN}
            maxLength={32}
            disabled={Boolean(project)}
            value={project?.slug ?? slug}
            onChange={setOwnSlug}
          />
        </div>
        <TextArea {...field("description")} rows={2} maxLength={500} />
        <div className="columns">
          <Select {...field("priority")} options={usePriorities()} />
          <TextField {...field("tags")} hint={t("tags-hint")} maxLength={700} />
          <TextField {...field("sla_minutes")} {...MINUTES} hint={t("sla-hint")} />
          <TextField {...field("sla_warn_minutes")} {...MINUTES} />
        </div>
        <TextField {...field("staff_chat_id")} pattern="-[0-9]{1,15}" hint={t("chat-hint")} />
      </Form>
    </Dialog>
  );
}
