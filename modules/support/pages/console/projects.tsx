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
  useFormats,
  useList,
  useSession,
} from "../../../_ui/mod.ts";
import type { ProjectView } from "../../routes/projects.ts";
import { Facts, GENERAL, useDeskTexts } from "./desk.tsx";
import { ProjectForm } from "./project_form.tsx";
import { ProjectMacros } from "./project_macros.tsx";

function ProjectCard({ project }: { project: ProjectView }): ReactNode {
  const t = useDeskTexts();
  const { duration } = useFormats();
  const { can } = useSession();
  const { id, name, archived, sla_minutes: sla } = project;
  const [dialog, setDialog] = useState<"edit" | "macros">();
  const close = () => setDialog(undefined);
  const archive = useAction((api) => api.patch(`/projects/${id}`, { archived: !archived }), { success: t("saved") });
  const remove = useAction((api) => api.delete(`/projects/${id}`));
  const [seesTickets, mayEdit] = [can("moderator", "tickets:read"), can("admin", "projects:write")];
  const active = t("ticket-count", { count: project.active_tickets });
  return (
    <Card
      title={name}
      actions={archived ? <Badge tone="warning">{t("archived")}</Badge> : <code className="muted">{id}</code>}
    >
      {project.description && <p className="muted">{project.description}</p>}
      <Facts
        of={[
          [
            t("view-all"),
            seesTickets ? <Link key="active" href={`/admin/inbox?project=${id}`}>{active}</Link> : active,
          ],
          [t("field-priority"), t(`priority-${project.priority}`)],
          [t("sla"), sla ? duration(sla * 60) : t(sla === 0 ? "sla-off" : "sla-default")],
          [t("field-tags"), project.tags.map((tag) => `#${tag}`).join(" ")],
          [t("field-staff_chat_id"), project.staff_chat_id],
        ]}
      />
      <div className="row desk-card-foot">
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
  const t = useDeskTexts();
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
          <div className="desk-projects">
            {all.map((project) => <ProjectCard key={project.id} project={project} />)}
          </div>
        )}
      </Loaded>
      {creating && <ProjectForm onClose={() => setCreating(false)} />}
    </Page>
  );
}
