import { Case, idleAt, THE_DESK } from "./case.ts";
import { runAction } from "./executor.ts";
import { count } from "./figures.ts";
import type { Intent } from "./intents.ts";
import { tellAssignee } from "./notices.ts";
import { isOverdue, tickets } from "./records.ts";
import type { DeskTx } from "./settings.ts";

/** Warns of, or records, a missed SLA, and closes an idle ticket. `at` tells a job that has been superseded. */
export async function checkDeadlines(tx: DeskTx, id: number, at: number): Promise<Intent[]> {
  const ticket = await tickets.get(tx, id);
  if (ticket?.watchAt !== at) return [];
  const file = new Case(tx, ticket, THE_DESK);
  await checkClock(file, "sla");
  await checkClock(file, "next_sla");
  // A reply that is still queued at a deadline has answered nobody.
  const overdue = isOverdue(ticket) || tx.now() >= idleAt(tx, ticket);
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

async function checkClock(file: Case, name: "sla" | "next_sla"): Promise<void> {
  const { tx, ticket } = file;
  const [clock, notice] = name === "sla" ? [ticket.sla, "sla"] as const : [ticket.nextSla, "next-sla"] as const;
  if ((clock?.state === "running" || clock?.state === "warned") && tx.now() >= clock.dueAt) {
    clock.state = "breached";
    count(tx, ticket, `${name}_missed`, ticket.assignee?.id);
    await file.changed(`${name}_breached`);
    file.announce(`${name}_breached`);
    file.intend({ type: "tell_staff", notice: `${notice}-breached` });
  } else if (clock?.state === "running" && tx.now() >= clock.warnAt) {
    clock.state = "warned";
    file.announce(`${name}_warned`);
    file.intend({ type: "tell_staff", notice: `${notice}-warned` });
    tellAssignee(file, "sla");
  }
}
