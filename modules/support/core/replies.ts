// A reply counts when it arrives. Until then the ticket is `waiting` only on trust.
import { Case, THE_DESK } from "./case.ts";
import { count, time } from "./figures.ts";
import { type Entry, isOverdue, isUnanswered, type Ticket, tickets } from "./records.ts";
import type { DeskTx } from "./settings.ts";
import { stopNextSla } from "./sla.ts";
import { noteArrival } from "./turns.ts";

/** Consoles look at a ticket again this long after it changes, so a prompt delivery need not tell them. */
const PROMPT_MS = 2000;

/** Ends the journey of these replies. Resolves to whether the ticket's card is out of date. */
export async function settleReplies(tx: DeskTx, id: number, replies: Entry[], arrived: boolean): Promise<boolean> {
  const ticket = await tickets.get(tx, id);
  // Release 1 counted a reply when it queued it, and listed none here.
  const ended = replies.filter(({ seq }) => ticket?.underway?.includes(seq));
  if (!ticket || ended.length === 0) return false;
  const overdue = isOverdue(ticket);
  const left = ticket.underway!.filter((seq) => !ended.some((reply) => reply.seq === seq));
  ticket.underway = left.length > 0 ? left : undefined;
  for (const reply of ended) {
    if (arrived) countReply(tx, ticket, reply);
    if (arrived) noteArrival(ticket, reply);
    if (!ticket.waitingOn?.includes(reply.seq)) continue;
    const others = arrived ? [] : ticket.waitingOn.filter((seq) => seq !== reply.seq);
    ticket.waitingOn = others.length > 0 ? others : undefined;
    if (!ticket.waitingOn && ticket.status !== "closed") ticket.status = arrived ? "waiting" : "open";
  }
  const answer = arrived ? ended.findLast(({ origin }) => origin !== "rule") : undefined;
  if (answer) stopNextSla(tx, ticket, answer);
  if (answer && ticket.status === "waiting") ticket.wait = { on: "customer", since: tx.now() };
  await new Case(tx, ticket, THE_DESK).save({
    foreseen: arrived && ended.every(({ at }) => tx.now() - at < PROMPT_MS),
  });
  return overdue && !isOverdue(ticket);
}

function countReply(tx: DeskTx, ticket: Ticket, { origin, authorId, at }: Entry): void {
  count(tx, ticket, "replied", authorId);
  if (origin === "rule" || ticket.firstReplyAt !== undefined || at > (ticket.closedAt ?? Infinity)) return;
  ticket.firstReplyAt = tx.now();
  // Nobody waited for the first words of a ticket that staff started.
  if (ticket.openedVia === "staff") return;
  time(tx, ticket, "first_response", authorId);
  const { sla } = ticket;
  // Staff often close a ticket while their answer is still on its way.
  if (!sla || !(isUnanswered(sla) || (sla.state === "void" && ticket.status === "closed"))) return;
  const met = sla.state !== "breached" && tx.now() <= sla.dueAt;
  // A breach has been counted already.
  if (sla.state !== "breached") count(tx, ticket, met ? "sla_met" : "sla_missed", authorId);
  sla.state = met ? "met" : "missed";
}
