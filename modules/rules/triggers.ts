import { ticketEvents } from "../support/mod.ts";

/** The triggers that time sets off, by whose answer is missing. */
export const TIMED = { staff: "ticket.no_staff_reply", customer: "ticket.no_customer_reply" };
export const isTimed = (trigger: string) => Object.values(TIMED).includes(trigger);

/** After these events a ticket may be in a wait that has no timer yet. */
export const WAIT_STARTS = (["message", "reopened", "woke", "merged", "reply_taken_back"] as const).map((event) =>
  ticketEvents[event].name
);

/** An edit is no trigger: it gives the rules about its message another look. */
export const TRIGGERS = [
  ...Object.values(ticketEvents).filter((type) => type !== ticketEvents.message_edited).map(({ name }) => name),
  ...Object.values(TIMED),
];
