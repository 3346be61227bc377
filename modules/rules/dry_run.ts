import * as z from "zod";
import { isoTimeOrNull, Refusal, TELEGRAM_LIMITS, type Tx, users } from "../../bot/mod.ts";
import { loadDesk } from "../support/mod.ts";
import { evaluate, holds } from "./fields.ts";
import { actionSchema, conditionSchema, type Draft, type Rule } from "./rule.ts";
import { forecast } from "./timers.ts";
import { isTimed } from "./triggers.ts";

/** A ticket, and what the event would have carried. */
export const trialSchema = z.strictObject({
  ticket_id: z.int().positive(),
  message_text: z.string().max(TELEGRAM_LIMITS.text).optional().describe("The ticket's preview by default"),
  message_from: z.enum(["customer", "staff"]).default("customer"),
  tag: z.string().max(32).optional().describe("The ticket's newest tag by default"),
});

export const verdictSchema = z.object({
  matched: z.boolean(),
  cooling_down: z.boolean(),
  due_at: z.iso.datetime().nullable().describe("For a timed rule, when the ticket's present wait will trigger it"),
  conditions: z.array(conditionSchema.extend({
    actual: z.union([z.string(), z.number(), z.array(z.string()), z.null()]),
    matched: z.boolean(),
  })),
  actions: z.array(actionSchema),
});

/** What a rule would do if it were enabled and triggered now. */
export async function dryRun(
  tx: Tx,
  rule: Omit<Draft, "name"> & Partial<Pick<Rule, "id" | "timed_from">>,
  trial: z.infer<typeof trialSchema>,
  coolingDown = false,
): Promise<z.infer<typeof verdictSchema>> {
  const ticket = await (await loadDesk()).ticket(tx, trial.ticket_id);
  if (!ticket) throw new Refusal("not_found", "no-ticket", { id: `${trial.ticket_id}` });
  const facts = {
    ticket,
    user: await users.get(tx, ticket.user_id),
    message: { text: trial.message_text ?? ticket.preview, from: trial.message_from },
    tag: trial.tag ?? ticket.tags.at(-1),
  };
  const conditions = rule.conditions.map((condition) => ({ ...condition, ...evaluate(condition, facts) }));
  const matched = holds(rule, facts);
  const due_at = isoTimeOrNull(isTimed(rule.trigger) ? await forecast(tx, rule, ticket.id) : undefined);
  return {
    matched,
    cooling_down: coolingDown,
    due_at,
    conditions,
    actions: matched && !coolingDown ? rule.actions : [],
  };
}
