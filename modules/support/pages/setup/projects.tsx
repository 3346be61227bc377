import { type ReactNode, useState } from "react";
import {
  Badge,
  Button,
  Card,
  ConfirmButton,
  Link,
  Loaded,
  Page,
  useAction,
  useList,
  useSession,
  useSpan,
} from "../../../_ui/mod.ts";
import type { ProjectView } from "../../routes/projects.ts";
import { GENERAL } from "../vocabulary.ts";
import { useSetupTexts } from "./shared.ts";
import { ProjectForm } from "./project_form.tsx";
import { ProjectMacros } from "./project_macros.tsx";

function ProjectCard({ project }: { project: ProjectView }): ReactNode {
  const t = useSetupTexts();
  const span = useSpan();
  const { can } = useSession();
  const { id, name, archived } = project;
  const [dialog, setDialog] = useState<"edit" | "macros">();
  const close = () => setDialog(undefined);
  const archive = useAction((api) => api.patch(`/projects/${id}`, { archived: !archived }), { success: t("saved") });
  const remove = useAction((api) => api.delete(`/projects/${id}`));
  const [seesTickets, mayEdit] = [can("moderator", "tickets:read"), can("admin", "projects:write")];
  const active = t("ticket-count", { count: project.active_tickets });
  const target = (minutes: number | null) =>
    minutes ? span(minutes * 60) : t(minutes === 0 ? "sla-off" : "sla-default");
  const facts: [string, ReactNode][] = [
    [t("active"), seesTickets ? <Link key="active" href={`/admin/inbox?project=${id}`}>{active}</Link> : active],
    [t("field-assignment"), t(`assignment-${project.assignment}`)],
    [t("field-members"), project.member_names.join(", ")],
    [t("field-sla_minutes"), target(project.sla_minutes)],
    [t("field-next_sla_minutes"), target(project.next_sla_minutes)],
    [t("field-priority"), t(`priority-${project.priority}`)],
    [t("field-tags"), project.tags.map((tag) => `#${tag}`).join(" ")],
    [t("field-staff_chat_id"), project.staff_chat_id && t("own-chat")],
  ];
  return (
    <Card
      title={name}
      actions={archived && <Badge tone="warning">{t("archived")}</Badge>}
    >
      {project.description && <p className="muted">{project.description}</p>}
      <dl className="setup-facts">
        {facts.filter(([, value]) => value).map(([name, value]) => (
          <div key={name}>
            <dt className="muted">{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <div className="row setup-card-foot">
        {seesTickets && <Button small onClick={() => setDialog("macros")}>{t("macros")}</Button>}
        {mayEdit && id !== GENERAL && (
          <Button small busy={archive.busy} onClick={() => archive.run()}>{t(archived ? "restore" : "archive")}</Button>
        )}
        <span className="grow" />
        {mayEdit && <Button small tone="ghost" icon="edit" label={t("edit")} onClick={() => setDialog("edit")} />}
        {mayEdit && id !== GENERAL && (
          <ConfirmButton
            small
            icon="delete"
            label={t("delete")}
            question={t("delete-project", { name })}
            onConfirm={remove.run}
          />
        )}
      </div>
      {dialog === "edit" && <ProjectForm project={project} onClose={close} />}
      {dialog === "macros" && <ProjectMacros project={project} onClose={close} />}
    </Card>
  );
}

export default function Projects(): ReactNode {
  const t = useSetupTexts();
  const { can } = useSession();
  const projects = useList<ProjectView>("/projects");
  const [creating, setCreating] = useState(false);
  return (
    <Page
      title={t("projects")}
      subtitle={t("projects-text")}
      actions={can("admin", "projects:write") && (
        <Button
          tone="primary"
          icon="plus"
          onClick={() => setCreating(true)}
        >
          {t("new-project")}
        </Button>
      )}
    >
      <Loaded of={projects}>
        {(all) => (
          <div className="setup-projects">
            {all.map((project) => <ProjectCard key={project.id} project={project} />)}
          </div>
        )}
      </Loaded>
      {creating && <ProjectForm onClose={() => setCreating(false)} />}
    </Page>
  );
}
