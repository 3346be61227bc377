// Rules that time sets off. A ticket has one timer at most, which works out what is due whenever it goes off.
import * as z from "zod";
import { type ModuleContext, type Tx, users } from "../../bot/mod.ts";
import { loadDesk, type PublicDesk } from "../support/mod.ts";
import { ruleMatched } from "./events.ts";
import { holds } from "./fields.ts";
import { sweepJob, waitJob } from "./jobs.ts";
import type { Rule } from "./rule.ts";
import { listeningTo } from "./store.ts";
import { TIMED } from "./triggers.ts";

/** With every rule, these fit in one transaction's reads. */
const SWEEP_BATCH = 15;
/** Twice the longest `after_s`. */
const KEEP_MS = 730 * 86_400_000;
const CALENDAR = ["support.office_hours", "support.holidays", "support.time_zone"];

const timerSchema = z.object({
  /** When it goes off. */
  at: z.number().optional(),
  /** The wait that the `done` rules have been tested for. */
  wait: z.string().optional(),
  done: z.array(z.number()),
  wokeAt: z.number().optional(),
}).default(() => ({ done: [] }));
type Timer = z.infer<typeof timerSchema>;
type TicketWait = NonNullable<Awaited<ReturnType<PublicDesk["wait"]>>>;
type Timing = Pick<Rule, "after_s" | "working_time" | "timed_from">;

const keyOf = (ticket: number) => `timer/${ticket}`;
const nameOf = ({ on, since }: TicketWait) => `${on}/${since}`;
const timedRules = (tx: Tx) => listeningTo(tx, "time");

function dueAt(desk: PublicDesk, tx: Tx, rule: Timing, since: number, wokeAt = 0): number {
  const from = Math.max(since, wokeAt, rule.timed_from ? Date.parse(rule.timed_from) : 0);
  const ms = rule.after_s! * 1000;
  return rule.working_time ? desk.afterWorkingTime(tx, from, ms) : from + ms;
}

/** The rules that this wait has yet to set off. A snoozed ticket has none until it wakes. */
function pending(desk: PublicDesk, tx: Tx, rules: Rule[], timer: Timer, wait?: TicketWait) {
  if (!wait || wait.snoozed) return [];
  const done = timer.wait === nameOf(wait) ? timer.done : [];
  return rules.filter(({ id, trigger }) => trigger === TIMED[wait.on] && !done.includes(id))
    .map((rule) => ({ rule, at: dueAt(desk, tx, rule, wait.since, timer.wokeAt) }));
}

function nextAlarm(desk: PublicDesk, tx: Tx, rules: Rule[], timer: Timer, wait?: TicketWait): number {
  // No event tells how a reply's journey ends, but no wait that begins then can be due sooner than this.
  const afterReply = wait?.replyUnderway ? rules.map((rule) => tx.now() + rule.after_s! * 1000) : [];
  return Math.min(...afterReply, ...pending(desk, tx, rules, timer, wait).map(({ at }) => at));
}

async function store(tx: Tx, ticket: number, timer: Timer, at: number): Promise<void> {
  // A timer that goes off too early finds nothing due and sets the next, so a later time needs no write.
  if (at < (timer.at ?? Infinity)) {
    timer.at = at;
    tx.schedule(waitJob, ticket, at, { key: ticket });
  }
  const expirationTtl = Math.ceil((KEEP_MS + Math.max((timer.at ?? 0) - tx.now(), 0)) / 1000);
  await tx.putJSON(keyOf(ticket), timer, { expirationTtl });
}

/** Sees that the ticket's timer goes off in time for these timed rules. */
export async function setTimer(tx: Tx, rules: Rule[], ticket: number, woke = false): Promise<void> {
  const desk = await loadDesk();
  const [wait, timer] = await Promise.all([desk.wait(tx, ticket), tx.read(keyOf(ticket), timerSchema)]);
  if (woke) timer.wokeAt = tx.now();
  const at = nextAlarm(desk, tx, rules, timer, wait);
  if (woke || at < (timer.at ?? Infinity)) await store(tx, ticket, timer, at);
}

export async function goOff({ db }: ModuleContext, id: number): Promise<void> {
  const desk = await loadDesk();
  await db.transaction(async (tx) => {
    const [rules, wait, timer] = await Promise.all([
      timedRules(tx),
      desk.wait(tx, id),
      tx.read(keyOf(id), timerSchema),
    ]);
    if (!wait) return tx.delete(keyOf(id));
    if (timer.wait !== nameOf(wait)) Object.assign(timer, { wait: nameOf(wait), done: [] });
    const ticket = (await desk.ticket(tx, id))!;
    for (const { rule, at } of pending(desk, tx, rules, timer, wait)) {
      if (at > tx.now()) continue;
      timer.done.push(rule.id);
      if (!holds(rule, { ticket, user: await users.get(tx, ticket.user_id) })) continue;
      tx.publish(ruleMatched, { rule_id: rule.id, ticket_id: id, since: wait.since });
    }
    delete timer.at;
    await store(tx, id, timer, nextAlarm(desk, tx, rules, timer, wait));
  });
}

export async function sweep({ db }: ModuleContext, { cursor }: { cursor?: string }): Promise<void> {
  const desk = await loadDesk();
  await db.transaction(async (tx) => {
    const rules = await timedRules(tx);
    if (rules.length === 0) return;
    const page = await desk.activeTickets(tx, { cursor, limit: SWEEP_BATCH });
    for (const id of page.items) await setTimer(tx, rules, id);
    if (page.cursor) tx.schedule(sweepJob, { cursor: page.cursor });
  });
}

/** Longer hours bring rules forward. */
export async function followCalendar(tx: Tx, { name }: { name: string }): Promise<void> {
  if (CALENDAR.includes(name) && (await timedRules(tx)).some((rule) => rule.working_time)) tx.schedule(sweepJob, {});
}

/** When the ticket's present wait triggers the rule, if it has yet to. An unsaved rule has no id. */
export async function forecast(
  tx: Tx,
  rule: Timing & Pick<Rule, "trigger"> & { id?: number },
  ticket: number,
): Promise<number | undefined> {
  const desk = await loadDesk();
  const [wait, timer] = await Promise.all([desk.wait(tx, ticket), tx.read(keyOf(ticket), timerSchema)]);
  if (!wait || wait.snoozed || rule.trigger !== TIMED[wait.on]) return undefined;
  if (timer.wait === nameOf(wait) && timer.done.some((id) => id === rule.id)) return undefined;
  return dueAt(desk, tx, rule, rule.timed_from ? wait.since : tx.now(), timer.wokeAt);
}
