import type { ReactNode } from "react";
import { Card, Form, Loaded, Page, TextArea, useAction, useLocation, useSearchParams } from "../../../_ui/mod.ts";
import { MAX_TEXT, useDraft } from "../thread/draft.ts";
import { type OwnProject, type OwnTicket, useProjects } from "./own.tsx";
import { useMiniTexts } from "./texts.ts";

const GENERAL = "general";

export default function NewTicket(): ReactNode {
  const t = useMiniTexts();
  return (
    <Page title={t("new-ticket")} subtitle={t("new-subtitle")}>
      <Card>
        <Loaded of={useProjects()}>{(projects) => <TicketForm projects={projects} />}</Loaded>
      </Card>
    </Page>
  );
}

function TicketForm({ projects }: { projects: OwnProject[] }): ReactNode {
  const t = useMiniTexts();
  const [, navigate] = useLocation();
  const [search, setSearch] = useSearchParams();
  const project = projects.find(({ id }) => id === search.get("project"))?.id ?? GENERAL;
  const draft = useDraft("new");
  const create = useAction(
    (api, message: string) =>
      api.post<OwnTicket>("/me/tickets", { message: message.trim(), project_id: project }, draft.keyFor(project)),
    {
      quiet: true,
      done({ id }, message) {
        draft.sent(message);
        navigate(`/tickets/${id}`, { replace: true });
      },
    },
  );
  const { length } = draft.text.trim();
  const tooLong = length > MAX_TEXT;
  return (
    <Form
      submit={t("send")}
      busy={create.busy}
      error={create.error}
      onSubmit={() => tooLong || create.run(draft.text)}
    >
      {projects.length > 1 && (
        <fieldset className="own-projects">
          <legend>{t("project")}</legend>
          {projects.map(({ id, name, description }) => (
            <label key={id} className="check">
              <input
                type="radio"
                name="project"
                checked={id === project}
                onChange={() => setSearch({ project: id }, { replace: true })}
              />
              <span className="grow">
                {name}
                {description && <span className="muted small block">{description}</span>}
              </span>
            </label>
          ))}
        </fieldset>
      )}
      <TextArea
        label={t("message")}
        placeholder={t("message-placeholder")}
        hint={t("message-hint")}
        error={tooLong ? t("too-long", { length, max: MAX_TEXT }) : undefined}
        rows={6}
        required
        value={draft.text}
        onChange={draft.setText}
      />
    </Form>
  );
}
