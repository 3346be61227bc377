import { Case, idleAt, THE_DESK } from "./case.ts";
import { runAction } from "./executor.ts";
import { count } from "./figures.ts";
import type { Intent } from "./intents.ts";
import { tickets } from "./records.ts";
import type { DeskTx } from "./settings.ts";

/** Warns of, or records, a missed SLA, and closes an idle ticket. `at` tells a job that has been superseded. */
export async function checkDeadlines(tx: DeskTx, id: number, at: number): Promise<Intent[]> {
  const ticket = await tickets.get(tx, id);
  if (ticket?.watchAt !== at) return [];
  const file = new Case(tx, ticket, THE_DESK);
  const { sla } = ticket;
  if ((sla?.state === "running" || sla?.state === "warned") && tx.now() >= sla.dueAt) {
    sla.state = "breached";
    count(tx, ticket, "sla_missed", ticket.assignee?.id);
    await file.changed("sla_breached");
    file.announce("sla_breached");
    file.intend({ type: "tell_staff", notice: "sla-breached" });
  } else if (sla?.state === "running" && tx.now() >= sla.warnAt) {
    sla.state = "warned";
    file.announce("sla_warned");
    file.intend({ type: "tell_staff", notice: "sla-warned" });
  }
  // A reply that is still queued at a deadline has answered nobody.
  const overdue = sla?.state === "breached" || tx.now() >= idleAt(tx, ticket);
  if (overdue && ticket.waitingOn && ticket.status === "waiting") ticket.status = "open";
  const idle = tx.now() >= idleAt(tx, ticket);
  // Left set while the ticket is about to close, so that saving it does not start another job.
  if (!idle) delete ticket.watchAt;
  const intents = await file.save();
  if (!idle) return intents;
  await runAction(tx, { ...THE_DESK, action: "close", ticket: id, params: { reason: "idle" } }, intents);
  await tickets.put(tx, { ...(await tickets.get(tx, id))!, watchAt: undefined });
  return intents;
}
