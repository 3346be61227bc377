import { type Actor, shortenText, type Tx, users } from "../../bot/mod.ts";
import { loadDesk, type TicketEvent } from "../support/mod.ts";
import { type Match, ruleMatched } from "./events.ts";
import { evaluate } from "./fields.ts";
import { LIMITS } from "./rule.ts";
import { type Failure, isCoolingDown, recordRun } from "./runs.ts";
import { rules } from "./store.ts";

const actor: Actor = { role: "admin", surface: "rule" };
const MAX_DETAIL = 500;

/** Every rule is tested against the ticket as the event left it, so no rule's verdict depends on another's actions. */
export async function queueMatches(tx: Tx, trigger: string, event: TicketEvent): Promise<void> {
  const { items } = await rules.page(tx, { index: "trigger", prefix: [trigger], limit: LIMITS.rules });
  if (items.length === 0) return;
  const facts = { ...event, user: await users.get(tx, event.ticket.user_id) };
  for (const { id, conditions } of items) {
    if (!conditions.every((condition) => evaluate(condition, facts).matched)) continue;
    tx.publish(ruleMatched, { rule_id: id, ticket_id: event.ticket_id });
  }
}

export async function runRule(tx: Tx, { rule_id, ticket_id: ticket }: Match): Promise<void> {
  const rule = await rules.get(tx, rule_id);
  if (!rule?.enabled || await isCoolingDown(tx, rule, ticket)) return;
  const desk = await loadDesk();
  let failure: Failure | undefined;
  for (const { name: action, params } of rule.actions) {
    const { ok, detail } = await desk.execute(tx, { action, params, ticket, actor, origin: "rule" });
    if (!ok) failure = { action, detail: shortenText(detail, MAX_DETAIL) };
  }
  await recordRun(tx, rule, ticket, failure);
}
