import { type ReactNode, useState } from "react";
import {
  Dialog,
  Form,
  Select,
  TextArea,
  TextField,
  useAction,
  useList,
  useSession,
  useSettled,
} from "../../../_ui/mod.ts";
import { GENERAL } from "../vocabulary.ts";
import { useProjects } from "./choices.ts";
import { useInboxTexts } from "./ticket.ts";

export interface Person {
  id: number;
  name: string;
  username?: string | null;
}

/** Writes first to `to`, or to someone found by name. */
export function NewTicket(
  { to, onStarted, onClose }: { to?: Person; onStarted(id: number): void; onClose(): void },
): ReactNode {
  const t = useInboxTexts();
  const { toast } = useSession();
  const projects = useProjects().options;
  const [typed, setTyped] = useState("");
  const [picked, setPicked] = useState("");
  const [project, setProject] = useState(GENERAL);
  const [subject, setSubject] = useState("");
  const [message, setMessage] = useState("");
  const search = useSettled(typed.trim());
  const found = useList<Person>(!to && search && "/users", { query: { search } }).data;
  const person = to ?? found?.find(({ id }) => `${id}` === picked) ?? found?.[0];
  const start = useAction(
    (api, user_id: number) =>
      api.post<{ id: number; created: boolean }>("/tickets", {
        user_id,
        project,
        message,
        subject: subject.trim() || undefined,
      }),
    {
      quiet: true,
      done({ id, created }) {
        if (!created) toast(t("went-to-open", { id: `${id}` }));
        onClose();
        onStarted(id);
      },
    },
  );
  return (
    <Dialog title={to ? t("write-to", { name: to.name }) : t("new-ticket")} onClose={onClose}>
      <Form
        submit={t("send")}
        busy={start.busy}
        error={start.error}
        onCancel={onClose}
        onSubmit={() => person && start.run(person.id)}
      >
        {!to && (
          <TextField
            required
            maxLength={64}
            label={t("find-person")}
            hint={t("find-person-hint")}
            error={found?.length === 0 ? t("nobody-found") : undefined}
            value={typed}
            onChange={setTyped}
          />
        )}
        {!to && found && person && (
          <Select
            label={t("recipient")}
            options={found.map(({ id, name, username }) => ({
              value: `${id}`,
              label: username ? `${name} (@${username})` : name,
            }))}
            value={`${person.id}`}
            onChange={setPicked}
          />
        )}
        <TextField label={t("subject-optional")} maxLength={200} value={subject} onChange={setSubject} />
        {projects.length > 1 && (
          <Select
            label={t("project")}
            options={projects}
            value={project}
            onChange={setProject}
          />
        )}
        <TextArea required label={t("message")} maxLength={4096} value={message} onChange={setMessage} />
      </Form>
    </Dialog>
  );
}
