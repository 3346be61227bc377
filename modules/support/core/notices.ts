// What an agent is told in private. A notice holds numbers, and is worded when it goes, so erasure finds nothing in it.
import * as z from "zod";
import type { Case } from "./case.ts";
import type { DeskTx } from "./settings.ts";

/** Time for a new ticket to get the topic that its notice links to. */
const SETTLE_MS = 3000;
/** The rest of a burst arrives meanwhile, and an agent who answers at once is not told at all. */
const BURST_MS = 10_000;
/** A customer who goes on writing without an answer causes one notice in this time. */
const QUIET_MS = 15 * 60_000;

export const STAFF_ROLES = ["owner", "admin", "moderator"] as const;

export const noticeSchema = z.object({
  ticket: z.number(),
  kind: z.enum(["assigned", "mention", "reply", "sla", "notify"]),
  /** Who caused it. They are not told. */
  by: z.number().optional(),
  /** The note or message that it is about. */
  seq: z.number().optional(),
  /** For `notify`, with its placeholders unfilled. */
  text: z.string().optional(),
});
export type Notice = z.infer<typeof noticeSchema>;

const data = noticeSchema.extend({ to: z.union([z.array(z.number()), z.enum(STAFF_ROLES)]) });
export type Addressed = z.infer<typeof data>;

/** Being a job, a notice adds no read to the change that causes it. The manifest gives it its `run`. */
export const noticeJob = { name: "notice", data };

export function notify(tx: DeskTx, notice: Addressed, afterMs = SETTLE_MS): void {
  tx.schedule(noticeJob, notice, tx.now() + afterMs);
}

/** Tells the ticket's assignee, if it has one and this is not their own doing. */
export function tellAssignee({ tx, ticket, by }: Case, kind: "assigned" | "sla"): void {
  const to = ticket.assignee?.id;
  const cause = by.origin === "rule" ? undefined : by.actor.id;
  if (to !== undefined && to !== cause) notify(tx, { ticket: ticket.id, kind, by: cause, to: [to] });
}

/** Tells the assignee of a customer's message, unless they were told lately and have not answered since. */
export function tellOfReply({ tx, ticket }: Case, seq: number): void {
  if (!ticket.assignee || tx.now() < (ticket.agentToldAt ?? -Infinity) + QUIET_MS) return;
  ticket.agentToldAt = tx.now();
  notify(tx, { ticket: ticket.id, kind: "reply", seq, to: [ticket.assignee.id] }, BURST_MS);
}
