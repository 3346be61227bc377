// Where a ticket is filed for the queues. A message may move one entry of `activity`, and add or drop one of `queue`.
import type { Ticket } from "./records.ts";

/** Tickets at rest get no messages, so they can afford an entry for every filter. */
export type Shelf = "awake" | "snoozed" | "closed";

export const shelfOf = ({ status, snoozedUntil }: Ticket): Shelf =>
  status === "closed" ? "closed" : snoozedUntil === undefined ? "awake" : "snoozed";

export const needsReply = (ticket: Ticket) => ticket.status === "open" && shelfOf(ticket) === "awake";

/** Sorts by last activity, and no two tickets share one. */
export const activityOf = ({ activeAt, id }: Pick<Ticket, "activeAt" | "id">) =>
  [Math.floor(activeAt), id].map((part) => `${part}`.padStart(16, "0")).join("");

/** A lively ticket is filed by the span of its last message, so that most of a conversation moves nothing. */
export const SPAN_MS = 10 * 60_000;

/** A position above everything in the span of this time, and below everything later. */
export const endOfSpan = (time: number) => activityOf({ activeAt: (Math.floor(time / SPAN_MS) + 1) * SPAN_MS, id: 0 });

export interface Facets {
  assignee?: number;
  tags?: string[];
  priority?: string;
  project?: string;
}

/** The likeliest to be rare come first. */
export function facetsOf({ assignee, tags = [], priority = "normal", project }: Facets): string[] {
  return [
    ...assignee === undefined ? [] : [`assignee:${assignee}`],
    ...tags.map((tag) => `tag:${tag}`),
    ...priority === "normal" ? [] : [`priority:${priority}`],
    ...project === undefined ? [] : [`project:${project}`],
  ];
}

export function activityKeys(ticket: Ticket): string[][] {
  if (!ticket.filed) return [];
  const shelf = shelfOf(ticket);
  if (shelf === "awake" && ticket.lively) return [["lively", endOfSpan(ticket.activeAt)]];
  const facets = shelf === "awake" ? [] : facetsOf({ ...ticket, assignee: ticket.assignee?.id });
  return ["", ...facets].map((facet) => [shelf, facet, activityOf(ticket)]);
}

export function queueKeys(ticket: Ticket): [string, number][] {
  if (shelfOf(ticket) === "snoozed") return [["snoozed", ticket.snoozedUntil!]];
  return ticket.filed && needsReply(ticket) ? [["needs_reply", Math.floor(ticket.waitingSince ?? 0)]] : [];
}

/** What a ticket that is not closed adds to its lists. */
export function shelfLists(ticket: Ticket): string[] {
  if (shelfOf(ticket) === "snoozed") return ["snoozed", `snoozed:${ticket.status}`];
  if (!ticket.filed) return [];
  return [...ticket.tags.map((tag) => `awake:tag:${tag}`), ...ticket.priority === "low" ? ["low"] : []];
}
