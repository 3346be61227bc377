// Whose answer a ticket waits for, and since when. It is kept in the ticket's own record, so it costs no write.
import type { Ticket } from "./records.ts";

export type Wait = NonNullable<Ticket["wait"]>;

/** A wait for staff lasts until a person's reply arrives. Without a record of it, the last message began the wait. */
export function waitOf({ status, wait, waitingOn, activeAt }: Ticket): Wait | undefined {
  if (status === "closed") return undefined;
  if (wait && status === "waiting" && waitingOn) return wait;
  const on = status === "open" ? "staff" : "customer";
  return wait?.on === on ? wait : { on, since: activeAt };
}
