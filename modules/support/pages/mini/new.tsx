import type { ReactNode } from "react";
import { Button, Card, Loaded, Page, TextArea, useAction, useLocation, useSearchParams } from "../../../_ui/mod.ts";
import { useDraft } from "../thread/draft.ts";
import { AttachButton, PickedFiles, useFileTarget } from "../thread/files.tsx";
import { refusalOf, sendDraft } from "../thread/sending.ts";
import { useThreadTexts } from "../thread/texts.ts";
import { GENERAL } from "../vocabulary.ts";
import { type OwnProject, type OwnTicket, useProjects } from "./own.tsx";
import { useMiniTexts } from "./texts.ts";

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
  const [{ text, files }, store] = useDraft("new");
  const message = text.trim();
  const create = useAction(
    (api) =>
      sendDraft<OwnTicket>(api, store, message, ({ worded, file }) => ({
        path: file ? "/me/attachments" : "/me/tickets",
        fields: { message: worded ? message : "", project_id: project },
      })),
    { quiet: true, done: ({ id }) => navigate(`/tickets/${id}`, { replace: true }) },
  );
  const add = (more: File[]) => store.change({ files: [...files, ...more] });
  const refusal = refusalOf(useThreadTexts(), message, files);
  const problem = refusal ?? create.error;
  return (
    <form
      className="stack"
      {...useFileTarget(add)}
      onSubmit={(event) => {
        event.preventDefault();
        if (!refusal && !create.busy && (message || files.length > 0)) create.run();
      }}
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
        rows={5}
        required={files.length === 0}
        value={text}
        onChange={(text) => store.change({ text })}
      />
      <PickedFiles files={files} locked={create.busy} onChange={(files) => store.change({ files })} />
      {problem && <p className="notice danger" role="alert">{problem}</p>}
      <div className="own-send">
        <AttachButton add={add} />
        <Button type="submit" tone="primary" busy={create.busy}>{t("send")}</Button>
      </div>
    </form>
  );
}
