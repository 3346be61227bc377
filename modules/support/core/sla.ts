// The two clocks of a ticket: `sla` for the first reply, and `nextSla` for each one after it.
import { asFiledAt, count, uncount } from "./figures.ts";
import { afterWorkingTime } from "./hours.ts";
import type { Project } from "./projects.ts";
import { type Entry, isUnanswered, type Ticket } from "./records.ts";
import type { DeskTx } from "./settings.ts";

type Clock = NonNullable<Ticket["sla"]>;

/** How much of the SLA's time passes before the warning, unless the project says. */
const WARNING_SHARE = 0.75;

function startClock({ settings }: DeskTx, from: number, minutes: number, warnMinutes = minutes * WARNING_SHARE): Clock {
  const after = (minutes: number) => {
    const ms = Math.round(minutes * 60_000);
    return settings.sla_working_hours ? afterWorkingTime(from, ms, settings) : from + ms;
  };
  return { warnAt: after(Math.min(warnMinutes, minutes)), dueAt: after(minutes), state: "running" };
}

/** What a ticket that a customer opens now takes from its project. */
export function slaOfNewTicket(tx: DeskTx, project: Project): Pick<Ticket, "sla" | "nextSlaMinutes"> {
  const minutes = project.slaMinutes ?? tx.settings.sla_minutes;
  return {
    sla: minutes > 0 ? startClock(tx, tx.now(), minutes, project.slaWarnMinutes) : undefined,
    nextSlaMinutes: project.nextSlaMinutes,
  };
}

/** The customer wrote entry `seq`. Further messages do not move a clock that runs. */
export function startNextSla(tx: DeskTx, ticket: Ticket, seq: number): void {
  const minutes = ticket.nextSlaMinutes ?? tx.settings.next_sla_minutes;
  if (minutes === 0 || ticket.firstReplyAt === undefined || isUnanswered(ticket.nextSla)) return;
  ticket.nextSla = { ...startClock(tx, ticket.activeAt, minutes), seq };
}

/** A person's reply arrived, and the ticket's status already says so. */
export function stopNextSla(tx: DeskTx, ticket: Ticket, reply: Entry): void {
  const { nextSla: clock, closedAt = Infinity } = ticket;
  // Staff often close a ticket while their answer is still on its way.
  const closedMeanwhile = clock?.state === "void" && ticket.status === "closed" && reply.at <= closedAt;
  if (clock && reply.seq > clock.seq && (isUnanswered(clock) || closedMeanwhile)) {
    const met = clock.state !== "breached" && tx.now() <= clock.dueAt;
    // A breach has been counted already.
    if (clock.state !== "breached") count(tx, ticket, met ? "next_sla_met" : "next_sla_missed", reply.authorId);
    clock.state = met ? "met" : "missed";
    if (met) clock.metBy = { seq: reply.seq, at: tx.now() };
  }
  // The customer wrote again while the reply was on its way.
  if (ticket.status === "open") startNextSla(tx, ticket, ticket.length);
}

/** A reply that is taken back has met no deadline. */
export function resumeNextSla(tx: DeskTx, ticket: Ticket, reply: Entry): void {
  const { nextSla: clock } = ticket;
  if (clock?.metBy?.seq !== reply.seq || ticket.status === "waiting") return;
  uncount(tx, asFiledAt(ticket, reply.seq), "next_sla_met", clock.metBy.at, reply.authorId);
  ticket.nextSla = { ...clock, state: "running", metBy: undefined };
}

/** A reply that was owed on a merged ticket is owed on the one that is kept. */
export function carryNextSla({ nextSla: clock }: Ticket, kept: Ticket): void {
  if (clock && isUnanswered(clock) && !isUnanswered(kept.nextSla)) kept.nextSla = { ...clock, seq: kept.length };
}

export function endClocksIfClosed({ status, sla, nextSla }: Ticket): void {
  for (const clock of status === "closed" ? [sla, nextSla] : []) {
    if (clock && isUnanswered(clock)) clock.state = clock.state === "breached" ? "missed" : "void";
  }
}

/** When either clock next needs attention. */
export function nextAlarmAt({ sla, nextSla }: Ticket): number {
  const alarmOf = (clock?: Clock) =>
    clock?.state === "running" ? clock.warnAt : clock?.state === "warned" ? clock.dueAt : Infinity;
  return Math.min(alarmOf(sla), alarmOf(nextSla));
}
