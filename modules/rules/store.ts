import * as z from "zod";
import { type Actor, audit, defineCollection, isoTime, type KVReader, Refusal, type Tx } from "../../bot/mod.ts";
import { checkRule } from "./check.ts";
import { type Draft, LIMITS, type Rule, ruleSchema } from "./rule.ts";
import { forgetRuns } from "./runs.ts";

export const rules = defineCollection({
  name: "rules",
  schema: ruleSchema,
  id: (rule) => rule.id,
  indexes: { trigger: (rule) => rule.enabled ? [[rule.trigger]] : [] },
});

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
  const rule = { ...draft, id: lastId + 1, created_by: actor.id ?? null, created_at: now, updated_at: now };
  await tx.putJSON(TALLY, { lastId: rule.id, count: count + 1 });
  await rules.insert(tx, rule);
  await record(tx, actor, "create", rule);
  return rule;
}

export async function changeRule(tx: Tx, actor: Actor, id: number, change: Partial<Draft>): Promise<Rule> {
  const rule = { ...await findRule(tx, id), ...change, updated_at: isoTime(tx.now()) };
  const switching = Object.keys(change).join() === "enabled";
  // A rule whose action's module has gone can still be turned off.
  if (!switching || rule.enabled) await checkRule(tx, rule);
  await rules.put(tx, rule);
  await record(tx, actor, !switching ? "update" : rule.enabled ? "enable" : "disable", rule);
  return rule;
}

export async function deleteRule(tx: Tx, actor: Actor, id: number): Promise<void> {
  const rule = await findRule(tx, id);
  const tally = await tx.read(TALLY, tallySchema);
  await tx.putJSON(TALLY, { ...tally, count: tally.count - 1 });
  await rules.delete(tx, id);
  await forgetRuns(tx, id);
  await record(tx, actor, "delete", rule);
}

/** Values and parameters stay out of the log: they may hold a message or a secret. */
function record(tx: Tx, actor: Actor, verb: string, { id, name, enabled, trigger, actions }: Rule): Promise<void> {
  return audit.record(tx, actor, `rule.${verb}`, id, { name, enabled, trigger, actions: actions.map((a) => a.name) });
}
