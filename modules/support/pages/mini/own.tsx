// What the Mini App's pages share.
import type { ReactNode } from "react";
import type * as z from "zod";
import { Badge, Button, Empty, type Fetched, Link, useFormats, useGet, useList } from "../../../_ui/mod.ts";
import type { Status } from "../../core/vocabulary.ts";
import type { ownTicket } from "../../routes/views.ts";
import { useMiniTexts } from "./texts.ts";

export type OwnTicket = z.infer<typeof ownTicket>;

export interface OwnProject {
  id: string;
  name: string;
  description: string | null;
}

export const POLL_MS = 10_000;
export const STATUSES: Status[] = ["open", "waiting", "closed"];
const TONES = { open: "accent", waiting: "success", closed: undefined } as const;

export const useProjects = (): Fetched<OwnProject[]> => useList("/me/projects");
export const useCounts = (): Fetched<Record<Status | "total", number>> =>
  useGet("/me/tickets/stats", { pollMs: POLL_MS });

/** A ticket's number, and its project if there is more than one. */
export function useTicketLabel(): (ticket: OwnTicket) => string {
  const { data: projects = [] } = useProjects();
  return ({ id, project }) =>
    [`#${id}`, projects.length > 1 && projects.find(({ id }) => id === project)?.name].filter(Boolean).join(" · ");
}

export function StatusBadge({ status }: { status: Status }): ReactNode {
  return <Badge tone={TONES[status]}>{useMiniTexts()(`status-${status}`)}</Badge>;
}

export function NoTickets(): ReactNode {
  const t = useMiniTexts();
  return (
    <Empty icon="chat" title={t("none-title")} text={t("none-text")}>
      <Button href="/new">{t("ask")}</Button>
    </Empty>
  );
}

export function TicketList({ tickets }: { tickets: OwnTicket[] }): ReactNode {
  const formats = useFormats();
  const t = useMiniTexts();
  const labelOf = useTicketLabel();
  return (
    <ul className="own-tickets">
      {tickets.map((ticket) => (
        <li key={ticket.id}>
          <Link href={`/tickets/${ticket.id}`}>
            <span className="row tight">
              <strong className="grow truncate">{ticket.subject}</strong>
              <StatusBadge status={ticket.status} />
              {ticket.unread > 0 && (
                <span className="own-unread" role="img" aria-label={t("unread", { count: ticket.unread })}>
                  {ticket.unread}
                </span>
              )}
            </span>
            {ticket.preview !== ticket.subject && <span className="truncate">{ticket.preview}</span>}
            <span className="row tight muted small">
              <span className="grow truncate">{labelOf(ticket)}</span>
              <time dateTime={ticket.updated_at}>{formats.ago(ticket.updated_at)}</time>
            </span>
          </Link>
        </li>
      ))}
    </ul>
  );
}
