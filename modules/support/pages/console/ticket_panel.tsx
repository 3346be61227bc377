import { type ReactNode, useState } from "react";
import {
  Avatar,
  Badge,
  Button,
  Card,
  Icon,
  Link,
  Select,
  TextField,
  useAction,
  useFormats,
  useList,
  useSession,
} from "../../../_ui/mod.ts";
import {
  Facts,
  SlaBadge,
  StatusBadge,
  tagsIn,
  type Ticket,
  useAgents,
  useDeskTexts,
  useMayWrite,
  usePriorities,
  useProjects,
} from "./desk.tsx";

function Tags({ ticket }: { ticket: Ticket }): ReactNode {
  const t = useDeskTexts();
  const mayWrite = useMayWrite();
  const [typed, setTyped] = useState("");
  const path = `/tickets/${ticket.id}/tags`;
  const add = useAction((api) => api.post(path, { add: tagsIn(typed) }), { quiet: true, done: () => setTyped("") });
  const remove = useAction((api, tag: string) => api.post(path, { remove: [tag] }));
  return (
    <>
      {mayWrite && (
        <form onSubmit={(event) => (event.preventDefault(), add.run())}>
          <TextField
            label={t("add-tag")}
            placeholder={t("add-tag-hint")}
            enterKeyHint="done"
            required
            maxLength={200}
            error={add.error}
            value={typed}
            onChange={setTyped}
          />
        </form>
      )}
      {ticket.tags.length > 0 && (
        <div className="row">
          {ticket.tags.map((tag) => (
            <Badge key={tag}>
              <span className="truncate">#{tag}</span>
              {mayWrite && (
                <button
                  type="button"
                  className="plain-link desk-untag"
                  aria-label={t("remove-tag", { tag })}
                  onClick={() => remove.run(tag)}
                >
                  <Icon name="close" size={14} />
                </button>
              )}
            </Badge>
          ))}
        </div>
      )}
    </>
  );
}

function Customer({ ticket: { id, user_id, user_name } }: { ticket: Ticket }): ReactNode {
  const t = useDeskTexts();
  const others = useList<Ticket>("/tickets", { query: { user_id, limit: 6 } }).data?.filter((other) => other.id !== id);
  return (
    <Card title={t("customer")}>
      <div className="row tight">
        <Avatar id={user_id} name={user_name} />
        <div className="grow">
          <strong className="block">{user_name}</strong>
          <span className="muted small">ID {user_id}</span>
        </div>
      </div>
      {others?.map((other) => (
        <div key={other.id} className="row tight">
          <Link className="grow truncate" href={`/admin/inbox/${other.id}`}>#{other.id} {other.subject}</Link>
          <StatusBadge ticket={other} />
        </div>
      ))}
    </Card>
  );
}

export function TicketPanel({ ticket }: { ticket: Ticket }): ReactNode {
  const t = useDeskTexts();
  const { me } = useSession();
  const { dateTime } = useFormats();
  const mayWrite = useMayWrite();
  const agents = useAgents();
  const path = `/tickets/${ticket.id}`;
  const assign = useAction((api, id: string) => api.post(`${path}/assign`, { assignee_id: Number(id) || null }));
  const prioritize = useAction((api, priority: string) => api.post(`${path}/priority`, { priority }));
  const assignee = `${ticket.assignee_id ?? ""}`;
  // Anyone in the staff chat can take a ticket, without being on the list of agents.
  const unlisted = assignee && !agents.some(({ value }) => value === assignee)
    ? [{ value: assignee, label: ticket.assignee_name ?? assignee }]
    : [];
  return (
    <aside className="stack" aria-label={t("details")}>
      <Customer ticket={ticket} />
      <Card
        title={t("details")}
        actions={mayWrite && ticket.assignee_id !== me.id && (
          <Button
            small
            busy={assign.busy}
            onClick={() => assign.run(`${me.id}`)}
          >
            {t("take")}
          </Button>
        )}
      >
        <Select
          label={t("assignee")}
          disabled={!mayWrite}
          options={[{ value: "", label: t("nobody") }, ...unlisted, ...agents]}
          value={assignee}
          onChange={assign.run}
        />
        <Select
          label={t("field-priority")}
          disabled={!mayWrite}
          options={usePriorities()}
          value={ticket.priority}
          onChange={prioritize.run}
        />
        <Tags ticket={ticket} />
        <Facts
          of={[
            [t("project"), useProjects().nameOf(ticket.project)],
            [t("sla"), <SlaBadge key="sla" ticket={ticket} />],
            [t("created"), dateTime(ticket.created_at)],
            [t("first_response"), ticket.first_reply_at && dateTime(ticket.first_reply_at)],
            [t("status-closed"), ticket.closed_at && dateTime(ticket.closed_at)],
            [t("param-reason"), ticket.closed_at && ticket.close_reason],
            [t("rating"), ticket.rating && `${ticket.rating} ★`],
          ]}
        />
      </Card>
    </aside>
  );
}
