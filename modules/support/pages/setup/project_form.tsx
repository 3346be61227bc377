import { type ReactNode, useState } from "react";
import {
  Checkbox,
  Dialog,
  DurationField,
  Form,
  including,
  More,
  Select,
  TextArea,
  TextField,
  useAction,
  useDeskNames,
  useList,
  useSession,
  useSpan,
} from "../../../_ui/mod.ts";
import { tagsIn } from "../vocabulary.ts";
import type { ProjectView, TemplateView } from "../../routes/projects.ts";
import { SLUG_PATTERN, useSetupTexts } from "./shared.ts";

const MAX_MEMBERS = 40;

function presetOf(source?: ProjectView | TemplateView) {
  return {
    priority: source?.priority ?? "normal",
    tags: source?.tags.join(", ") ?? "",
    sla_minutes: source?.sla_minutes ?? null,
    sla_warn_minutes: source?.sla_warn_minutes ?? null,
  };
}

const slugOf = (name: string) => (name.toLowerCase().match(/[a-z0-9]+/g) ?? []).join("-").slice(0, 32);

function Templates({ value, onChange }: { value?: TemplateView; onChange(template?: TemplateView): void }): ReactNode {
  const t = useSetupTexts();
  const span = useSpan();
  const { data = [] } = useList<TemplateView>("/projects/templates");
  const sets = ({ priority, sla_minutes, tags, macros }: TemplateView) => [
    [
      t(`priority-${priority}`),
      sla_minutes && t("reply-within", { span: span(sla_minutes * 60) }),
      ...tags.map((tag) => `#${tag}`),
    ].filter(Boolean).join(" · "),
    `${t("macros")}: ${macros.join(", ")}`,
  ];
  return (
    <fieldset className="setup-templates">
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

function Members(
  { project, value, error, onChange }: {
    project?: ProjectView;
    value: number[];
    error?: string;
    onChange(members: number[]): void;
  },
): ReactNode {
  const t = useSetupTexts();
  const { agents = [] } = useDeskNames();
  // A member who is no longer staff must still be there to untick.
  const all = (project?.members ?? []).reduce(
    (all, id, at) => including(all, `${id}`, project!.member_names[at]!),
    agents,
  );
  return (
    <fieldset>
      <legend>{t("field-members")}</legend>
      <div className="setup-members">
        {all.map(({ value: id, label }) => (
          <Checkbox
            key={id}
            label={label}
            value={value.includes(Number(id))}
            disabled={value.length >= MAX_MEMBERS && !value.includes(Number(id))}
            onChange={(on) => onChange(on ? [...value, Number(id)] : value.filter((each) => each !== Number(id)))}
          />
        ))}
      </div>
      {error && <p className="field-error" role="alert">{error}</p>}
    </fieldset>
  );
}

function StaffChat(field: { label: string; value: string; error?: string; onChange(id: string): void }): ReactNode {
  const t = useSetupTexts();
  const seesGroups = useSession().can("admin", "groups:read");
  const groups = useList<{ id: number; title: string; present: boolean }>(seesGroups && "/groups", {
    query: { limit: 100 },
  });
  if (!seesGroups) return <TextField {...field} pattern="-[0-9]{1,15}" hint={t("chat-id-hint")} />;
  const known = (groups.data ?? []).filter(({ present }) => present)
    .map(({ id, title }) => ({ value: `${id}`, label: title }));
  const options = [{ value: "", label: t("sla-default") }, ...including(known, field.value, t("own-chat"))];
  return (
    <>
      <Select {...field} hint={t("chat-hint")} options={options} />
      <More of={groups} />
    </>
  );
}

/** Edits `project`, or creates one. */
export function ProjectForm({ project, onClose }: { project?: ProjectView; onClose(): void }): ReactNode {
  const t = useSetupTexts();
  const [template, setTemplate] = useState<TemplateView>();
  const [ownSlug, setOwnSlug] = useState<string>();
  const [draft, setDraft] = useState({
    name: project?.name ?? "",
    description: project?.description ?? "",
    staff_chat_id: `${project?.staff_chat_id ?? ""}`,
    assignment: project?.assignment ?? "manual",
    members: project?.members ?? [],
    next_sla_minutes: project?.next_sla_minutes ?? null,
    ...presetOf(project),
  });
  const slug = ownSlug ?? (slugOf(draft.name) || (template?.id ?? ""));
  const save = useAction((api) => {
    const body = {
      ...draft,
      // Unchanged members are not checked again, since one may have left the staff.
      members: draft.members === project?.members ? undefined : draft.members,
      description: draft.description || null,
      tags: tagsIn(draft.tags),
      staff_chat_id: Number(draft.staff_chat_id) || null,
    };
    return project
      ? api.patch(`/projects/${project.id}`, body)
      : api.post("/projects", { ...body, slug, template: template?.id });
  }, { quiet: true, success: t("saved"), done: onClose });
  const field = <Name extends keyof typeof draft>(name: Name) => ({
    label: t(`field-${name}`),
    value: draft[name],
    error: save.fields[name],
    onChange: (value: typeof draft[Name]) => setDraft({ ...draft, [name]: value }),
  });
  const time = (name: `${"sla" | "sla_warn" | "next_sla"}_minutes`, hint: string) => (
    <DurationField
      {...field(name)}
      unit="minutes"
      usual="hours"
      hint={t(hint)}
      error={save.fields[name] && t("sla-range")}
    />
  );
  const optionsOf = <Value extends string>(kind: string, values: Value[]) =>
    values.map((value) => ({ value, label: t(`${kind}-${value}`) }));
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
            title={t("slug-hint")}
            maxLength={32}
            disabled={Boolean(project)}
            value={project?.slug ?? slug}
            onChange={setOwnSlug}
          />
        </div>
        <TextArea {...field("description")} rows={2} maxLength={500} />
        <h3 className="setup-heading">{t("who-answers")}</h3>
        <div className="columns">
          <Select
            {...field("assignment")}
            hint={t(draft.assignment === "manual" ? "manual-hint" : "assignment-hint")}
            options={optionsOf("assignment", ["manual", "round_robin", "least_load"])}
          />
          <div>
            <StaffChat {...field("staff_chat_id")} />
          </div>
        </div>
        <Members {...field("members")} project={project} />
        {draft.assignment !== "manual" && draft.members.length === 0 && (
          <p className="notice warning">{t("no-members")}</p>
        )}
        <h3 className="setup-heading">{t("reply-times")}</h3>
        <div className="columns">
          {time("sla_minutes", "sla-hint")}
          {time("sla_warn_minutes", "warn-hint")}
          {time("next_sla_minutes", "sla-hint")}
        </div>
        <h3 className="setup-heading">{t("new-tickets")}</h3>
        <div className="columns">
          <Select {...field("priority")} options={optionsOf("priority", ["low", "normal", "high"])} />
          <TextField {...field("tags")} hint={t("tags-hint")} maxLength={700} />
        </div>
      </Form>
    </Dialog>
  );
}
