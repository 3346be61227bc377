import * as z from "zod";
import { type Actor, listensToAll, personalData, shortenText, type Tx, users } from "../../bot/mod.ts";
import { loadDesk, type PublicDesk, type TicketEvent, ticketEvents } from "../support/mod.ts";
import { type Match, ruleMatched } from "./events.ts";
import { holds } from "./fields.ts";
import { type Failure, isCoolingDown, recordRun } from "./runs.ts";
import { listeningTo, noteTriggers, rules } from "./store.ts";
import { setTimer } from "./timers.ts";
import { isTimed } from "./triggers.ts";

const actor: Actor = { role: "admin", surface: "rule" };
const MAX_DETAIL = 500;
/** How long the rules that a message set off are remembered. Telegram lets a customer edit for two days. */
const REMEMBER_SECONDS = 7 * 86_400;
const ruleIds = z.array(z.number()).default([]);

export async function hear(tx: Tx, name: string, event: TicketEvent): Promise<void> {
  if (await listensToAll(tx)) await noteTriggers(tx);
  await (name === ticketEvents.message_edited.name ? queueAfterEdit(tx, event) : queueMatches(tx, name, event));
}

/** Every rule is tested against the ticket as the event left it, so no rule's verdict depends on another's actions. */
async function queueMatches(tx: Tx, trigger: string, event: TicketEvent): Promise<void> {
  // A rule's reply begins no wait.
  if (event.origin === "rule" && event.message) return;
  const listening = await listeningTo(tx, trigger);
  const timed = listening.filter((rule) => isTimed(rule.trigger));
  if (timed.length > 0 && !event.previous) {
    await setTimer(tx, timed, event.ticket_id, trigger === ticketEvents.woke.name);
  }
  const items = listening.filter((rule) => rule.trigger === trigger);
  // What a rule did triggers no rule, so rules cannot loop.
  if (items.length === 0 || event.origin === "rule") return;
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
async function queueAfterEdit(tx: Tx, event: TicketEvent): Promise<void> {
  if (event.message?.seq === 1) await queueMatches(tx, ticketEvents.created.name, event);
  await queueMatches(tx, ticketEvents.message.name, event);
}

export async function runRule(tx: Tx, { rule_id, ticket_id: ticket, since }: Match): Promise<void> {
  const rule = await rules.get(tx, rule_id);
  if (!rule?.enabled || await isCoolingDown(tx, rule, ticket)) return;
  const desk = await loadDesk();
  if (since !== undefined) {
    const wait = await desk.wait(tx, ticket);
    if (wait?.since !== since || wait.snoozed) return;
  }
  let failure: Failure | undefined;
  for (const { name: action, params } of rule.actions) {
    const { ok, detail } = await desk.execute(tx, { action, params, ticket, actor, origin: "rule" });
    if (!ok) failure = { action, detail: shortenText(detail, MAX_DETAIL) };
  }
  if (failure && await isBeingErased(tx, desk, ticket)) failure.detail = personalData.ERASED;
  await recordRun(tx, rule, ticket, failure);
}

/** A profile is erased at once, but its tickets by a job, which may end after this module's own. */
async function isBeingErased(tx: Tx, desk: PublicDesk, id: number): Promise<boolean> {
  const ticket = await desk.ticket(tx, id);
  const customer = ticket && await users.get(tx, ticket.user_id);
  return customer?.firstName === "" && !customer.outside;
}
