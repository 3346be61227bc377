import { isoTime } from "../../../bot/mod.ts";
import { Case, THE_DESK } from "./case.ts";
import type { Intent } from "./intents.ts";
import { tickets } from "./records.ts";
import type { DeskTx } from "./settings.ts";
import { wakeJob, zonedTime } from "./timer.ts";

export async function snooze(file: Case, until: number): Promise<void> {
  const { tx, ticket } = file;
  ticket.snoozedUntil = until;
  tx.schedule(wakeJob, { ticket: ticket.id, at: until }, until, { key: ticket.id });
  await file.changed("snoozed", isoTime(until));
  file.announce("snoozed");
  file.intend({ type: "tell_staff", notice: "snoozed", reason: zonedTime(until, tx.settings.time_zone) });
}

/** Ends the snooze, if there is one. */
export async function wake(file: Case): Promise<void> {
  const { tx, ticket } = file;
  if (ticket.snoozedUntil === undefined) return;
  delete ticket.snoozedUntil;
  // Otherwise a long snooze would end in an idle close.
  ticket.activeAt = tx.now();
  tx.cancel(wakeJob, ticket.id);
  await file.changed("woke");
  file.announce("woke");
  file.intend({ type: "tell_staff", notice: "woke" });
}

/** `at` tells a job that has been superseded. */
export async function wakeOnTime(tx: DeskTx, id: number, at: number): Promise<Intent[]> {
  const ticket = await tickets.get(tx, id);
  if (ticket?.snoozedUntil !== at) return [];
  const file = new Case(tx, ticket, THE_DESK);
  await wake(file);
  return await file.save();
}
