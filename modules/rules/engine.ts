import * as z from "zod";
import { type Actor, shortenText, type Tx, users } from "../../bot/mod.ts";
import { loadDesk, type TicketEvent, ticketEvents } from "../support/mod.ts";
import { type Match, ruleMatched } from "./events.ts";
import { evaluate, type Facts } from "./fields.ts";
import { LIMITS, type Rule } from "./rule.ts";
import { type Failure, isCoolingDown, recordRun } from "./runs.ts";
import { rules } from "./store.ts";

const actor: Actor = { role: "admin", surface: "rule" };
const MAX_DETAIL = 500;
/** How long the rules that a message set off are remembered. Telegram lets a customer edit for two days. */
const REMEMBER_SECONDS = 7 * 86_400;
const ruleIds = z.array(z.number()).default([]);

const holds = ({ conditions }: Rule, facts: Facts) => conditions.every((each) => evaluate(each, facts).matched);

/** Every rule is tested against the ticket as the event left it, so no rule's verdict depends on another's actions. */
export async function queueMatches(tx: Tx, trigger: string, event: TicketEvent): Promise<void> {
  const { items } = await rules.page(tx, { index: "trigger", prefix: [trigger], limit: LIMITS.rules });
  if (items.length === 0) return;
  const { ticket_id, ticket, message, previous } = event;
  const facts = { ...event, user: await users.get(tx, ticket.user_id) };
  const before = previous && message &&
    { ...facts, ticket: { ...ticket, subject: previous.subject }, message: { ...message, text: previous.text } };
  const matched = items.filter((rule) => holds(rule, facts) && !(before && holds(rule, before))).map(({ id }) => id);
  if (matched.length === 0) return;
  const key = `matched/${ticket_id}/${message?.seq}/${trigger}`;
  const earlier = before ? await tx.read(key, ruleIds) : [];
  const fresh = matched.filter((id) => !earlier.includes(id));
  if (message) await tx.putJSON(key, [...earlier, ...fresh], { expirationTtl: REMEMBER_SECONDS });
  for (const rule_id of fresh) tx.publish(ruleMatched, { rule_id, ticket_id });
}

/** Runs the rules that only the new words satisfy, unless this message has set them off before. */
export async function queueAfterEdit(tx: Tx, event: TicketEvent): Promise<void> {
  if (event.message?.seq === 1) await queueMatches(tx, ticketEvents.created.name, event);
  await queueMatches(tx, ticketEvents.message.name, event);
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
