import * as z from "zod";
import {
  type Actor,
  audit,
  defineCollection,
  isoTime,
  type KVReader,
  listenTo,
  Refusal,
  type Tx,
} from "../../bot/mod.ts";
import { ticketEvents } from "../support/mod.ts";
import { checkRule } from "./check.ts";
import { sweepJob } from "./jobs.ts";
import { type Draft, inOrder, LIMITS, positionOf, type Rule, ruleSchema } from "./rule.ts";
import { forgetRuns } from "./runs.ts";
import { isTimed, WAIT_STARTS } from "./triggers.ts";

export const rules = defineCollection({
  name: "rules",
  schema: ruleSchema,
  id: (rule) => rule.id,
  indexes: {
    trigger: (rule) => concernsOf(rule).map((name) => [name]),
  },
});

/** A timed rule is listed under the events that set timers, so that one read finds all that an event concerns. */
function concernsOf({ enabled, trigger }: Rule): string[] {
  return !enabled ? [] : isTimed(trigger) ? ["time", ...WAIT_STARTS] : [trigger];
}

/** Has only the events that some rule concerns queued. A list does not show this transaction's own `change`. */
export function noteTriggers(tx: Tx, change?: { id: number; rule?: Rule }): Promise<void> {
  return listenTo(tx, async () => {
    const others = (await allRules(tx)).filter(({ id }) => id !== change?.id);
    const names = (change?.rule ? [...others, change.rule] : others).flatMap(concernsOf);
    const { created, message, message_edited } = ticketEvents;
    return names.includes(created.name) || names.includes(message.name) ? [...names, message_edited.name] : names;
  });
}

/** The enabled rules that an event, or `time`, concerns, in the order they run. */
export async function listeningTo(source: KVReader, name: string): Promise<Rule[]> {
  return inOrder((await rules.page(source, { index: "trigger", prefix: [name], limit: LIMITS.rules })).items);
}

export async function allRules(source: KVReader): Promise<Rule[]> {
  return inOrder((await rules.page(source, { limit: LIMITS.rules })).items);
}

/** One key, so that rules created at the same moment cannot share an id or pass the limit. */
const TALLY = "tally";
const tallySchema = z.object({ lastId: z.int(), count: z.int() }).default({ lastId: 0, count: 0 });

export async function findRule(source: KVReader, id: number): Promise<Rule> {
  const rule = await rules.get(source, id);
  if (!rule) throw new Refusal("not_found", "no-rule", { id: `${id}` });
  return rule;
}

export async function createRule(tx: Tx, actor: Actor, draft: Draft): Promise<Rule> {
  await checkRule(tx, draft);
  const { lastId, count } = await tx.read(TALLY, tallySchema);
  if (count >= LIMITS.rules) throw new Refusal("conflict", "too-many", { max: LIMITS.rules });
  const now = isoTime(tx.now());
  const rule: Rule = { ...draft, id: lastId + 1, created_by: actor.id ?? null, created_at: now, updated_at: now };
  await tx.putJSON(TALLY, { lastId: rule.id, count: count + 1 });
  startTiming(tx, rule);
  await rules.insert(tx, rule);
  await noteTriggers(tx, { id: rule.id, rule });
  await record(tx, actor, "create", rule);
  return rule;
}

export async function changeRule(tx: Tx, actor: Actor, id: number, change: Partial<Draft>): Promise<Rule> {
  const before = await findRule(tx, id);
  const untimed = change.trigger !== undefined && !isTimed(change.trigger) && { after_s: null, working_time: false };
  const rule = { ...before, ...untimed, ...change, updated_at: isoTime(tx.now()) };
  const switching = Object.keys(change).join() === "enabled";
  // A rule whose project, agent or action has gone can still be turned off.
  if (!switching || rule.enabled) await checkRule(tx, rule);
  const timing = ["enabled", "trigger", "after_s", "working_time"] as const;
  if (timing.some((part) => rule[part] !== before[part])) startTiming(tx, rule);
  await rules.put(tx, rule);
  await noteTriggers(tx, { id, rule });
  await record(tx, actor, !switching ? "update" : rule.enabled ? "enable" : "disable", rule);
  return rule;
}

/** Tickets that already wait get the whole time from now, so that saving a rule never acts on a backlog at once. */
function startTiming(tx: Tx, rule: Rule): void {
  rule.timed_from = rule.enabled && isTimed(rule.trigger) ? isoTime(tx.now()) : undefined;
  if (rule.timed_from) tx.schedule(sweepJob, {});
}

/** Puts these rules first, in this order. The rest follow as they were. */
export async function reorderRules(tx: Tx, actor: Actor, ids: number[]): Promise<Rule[]> {
  const all = await allRules(tx);
  const first = ids.map((id) => all.find((rule) => rule.id === id));
  const unknown = first.indexOf(undefined);
  if (unknown >= 0) throw new Refusal("invalid", "no-rule", { id: `${ids[unknown]}`, field: `ids.${unknown}` });
  // No position passes the last id, so a new rule comes last.
  const ordered = [...new Set([...first as Rule[], ...all])];
  for (const [index, rule] of ordered.entries()) {
    if (positionOf(rule) !== index + 1) await rules.put(tx, ordered[index] = { ...rule, position: index + 1 });
  }
  await audit.record(tx, actor, "rule.reorder", "rules", { ids: ordered.map(({ id }) => id) });
  return ordered;
}

export async function deleteRule(tx: Tx, actor: Actor, id: number): Promise<void> {
  const rule = await findRule(tx, id);
  const tally = await tx.read(TALLY, tallySchema);
  await tx.putJSON(TALLY, { ...tally, count: tally.count - 1 });
  await rules.delete(tx, id);
  await noteTriggers(tx, { id });
  await forgetRuns(tx, id);
  await record(tx, actor, "delete", rule);
}

/** Values and parameters stay out of the log: they may hold a message or a secret. */
function record(tx: Tx, actor: Actor, verb: string, { id, name, enabled, trigger, actions }: Rule): Promise<void> {
  return audit.record(tx, actor, `rule.${verb}`, id, { name, enabled, trigger, actions: actions.map((a) => a.name) });
}
