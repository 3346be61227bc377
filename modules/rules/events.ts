import * as z from "zod";
import { defineEvent, type EventType } from "../../bot/mod.ts";

export interface Match {
  rule_id: number;
  ticket_id: number;
  /** For a timed rule, the start of the wait, which may end before the rule runs. */
  since?: number;
}

/** Gives each matching rule a transaction of its own, in order per ticket. */
export const ruleMatched: EventType<Match> = defineEvent(
  "rule.matched",
  z.object({ rule_id: z.number(), ticket_id: z.number(), since: z.number().optional() }),
  { orderBy: (match) => match.ticket_id },
);
