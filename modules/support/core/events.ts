import * as z from "zod";
import { defineEvent, type EventType, isoTime, isoTimeOrNull } from "../../../bot/mod.ts";
import type { Ticket } from "./records.ts";
import type { Origin, Priority, Status } from "./vocabulary.ts";

/** A ticket as events, webhooks and the REST API show it. Times are ISO 8601. */
export interface TicketView {
  id: number;
  subject: string;
  project: string;
  status: Status;
  priority: Priority;
  tags: string[];
  user_id: number;
  user_name: string;
  assignee_id: number | null;
  assignee_name: string | null;
  channel: string;
  preview: string;
  sla_state: string | null;
  sla_due_at: string | null;
  next_sla_state: string | null;
  next_sla_due_at: string | null;
  rating: number | null;
  close_reason: string | null;
  merged_into: number | null;
  /** The tickets whose history this one carries on. */
  merged_ids: number[];
  created_at: string;
  updated_at: string;
  first_reply_at: string | null;
  closed_at: string | null;
  /** Since when an `open` ticket has waited for staff. */
  waiting_since: string | null;
  snoozed_until: string | null;
  last_message_from: "customer" | "staff" | "rule" | null;
}

export function viewOf(ticket: Ticket): TicketView {
  const { id, subject, project, status, priority, tags, channel, preview } = ticket;
  return {
    id,
    subject,
    project,
    status,
    priority,
    tags,
    user_id: ticket.customerId,
    user_name: ticket.customerName,
    assignee_id: ticket.assignee?.id ?? null,
    assignee_name: ticket.assignee?.name ?? null,
    channel,
    preview,
    sla_state: ticket.sla?.state ?? null,
    sla_due_at: isoTimeOrNull(ticket.sla?.dueAt),
    next_sla_state: ticket.nextSla?.state ?? null,
    next_sla_due_at: isoTimeOrNull(ticket.nextSla?.dueAt),
    rating: ticket.rating ?? null,
    close_reason: status === "closed" ? ticket.closeReason ?? null : null,
    merged_into: ticket.mergedInto ?? null,
    merged_ids: ticket.merged ?? [],
    created_at: isoTime(ticket.createdAt),
    updated_at: isoTime(ticket.activeAt),
    first_reply_at: isoTimeOrNull(ticket.firstReplyAt),
    closed_at: isoTimeOrNull(ticket.closedAt),
    waiting_since: status === "open" ? isoTime(ticket.waitingSince ?? ticket.activeAt) : null,
    snoozed_until: isoTimeOrNull(ticket.snoozedUntil),
    last_message_from: ticket.lastFrom ?? null,
  };
}

/** What every event about a ticket says. */
export interface Happening {
  ticket_id: number;
  actor_id: number | null;
  origin: Origin;
}

/** `ticket` is as the change left it. */
export interface TicketEvent extends Happening {
  ticket: TicketView;
  /** `ticket.tagged` */
  tag?: string;
  /** `ticket.moved` */
  previous_project?: string;
  /** `ticket.merged`, which is about the ticket that goes on: the one that was merged into it. */
  merged_ticket_id?: number;
  /** `ticket.reply_taken_back`: the reply's place in the history. */
  seq?: number;
  /** `ticket.priority_changed` */
  previous_priority?: Priority;
  /** `ticket.message`, `ticket.message_edited` and `ticket.created`. Notes are never published. */
  message?: { seq: number; from: "customer" | "staff"; kind: string; text: string; forwarded_from?: string };
  /** `ticket.message_edited`: the message's text and the ticket's subject before the edit. */
  previous?: { text: string; subject: string };
}

/** `error` is set on `action.failed`. */
export interface ActionEvent extends Happening {
  action: string;
  params: unknown;
  latency_ms: number;
  error?: string;
}

/** Only this module publishes these, so the types vouch for the rest of the payload. */
const namesTicket = z.custom((payload) => typeof (payload as Partial<Happening> | undefined)?.ticket_id === "number");

function aboutTicket<P extends Happening>(name: string): EventType<P> {
  return defineEvent(name, namesTicket as z.ZodType<P>, { orderBy: (payload) => payload.ticket_id });
}

/** What follows `ticket.` in an event's name. */
export type TicketEventName =
  | "created"
  | "assigned"
  | "tagged"
  | "priority_changed"
  | "closed"
  | "reopened"
  | "moved"
  | "subject_changed"
  | "merged"
  | "reply_taken_back"
  | "snoozed"
  | "woke"
  | "message"
  | "message_edited"
  | "sla_warned"
  | "sla_breached"
  | "next_sla_warned"
  | "next_sla_breached"
  | "rated";

/** The `ticket.*` events. Those of one ticket reach a subscriber in order. */
export const ticketEvents: Record<TicketEventName, EventType<TicketEvent>> = {
  created: aboutTicket("ticket.created"),
  assigned: aboutTicket("ticket.assigned"),
  tagged: aboutTicket("ticket.tagged"),
  priority_changed: aboutTicket("ticket.priority_changed"),
  closed: aboutTicket("ticket.closed"),
  reopened: aboutTicket("ticket.reopened"),
  moved: aboutTicket("ticket.moved"),
  subject_changed: aboutTicket("ticket.subject_changed"),
  merged: aboutTicket("ticket.merged"),
  reply_taken_back: aboutTicket("ticket.reply_taken_back"),
  message: aboutTicket("ticket.message"),
  message_edited: aboutTicket("ticket.message_edited"),
  sla_warned: aboutTicket("ticket.sla_warned"),
  sla_breached: aboutTicket("ticket.sla_breached"),
  next_sla_warned: aboutTicket("ticket.next_sla_warned"),
  next_sla_breached: aboutTicket("ticket.next_sla_breached"),
  rated: aboutTicket("ticket.rated"),
  snoozed: aboutTicket("ticket.snoozed"),
  woke: aboutTicket("ticket.woke"),
};

/** The `action.*` events. */
export const actionEvents: Record<"executed" | "failed", EventType<ActionEvent>> = {
  executed: aboutTicket("action.executed"),
  failed: aboutTicket("action.failed"),
};

/** The profile is absent only from events that release 1 left queued. */
export interface ContactEvent {
  user_id: number;
  phone: string;
  name?: string;
  first_name?: string;
  last_name?: string | null;
  username?: string | null;
  language?: string;
}

/** A user shared their own phone number. */
export const contactShared: EventType<ContactEvent> = defineEvent(
  "contact.shared",
  z.lazy(() =>
    z.object({
      user_id: z.number(),
      phone: z.string(),
      name: z.string().optional(),
      first_name: z.string().optional(),
      last_name: z.string().nullish(),
      username: z.string().nullish(),
      language: z.string().optional(),
    })
  ),
);

/** A project was given another staff chat, or lost its own. */
export const projectMoved: EventType<{ project: string }> = defineEvent(
  "project.moved",
  z.object({ project: z.string() }),
);
