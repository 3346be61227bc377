import { misfitsOf, Refusal, type Tx } from "../../bot/mod.ts";
import { loadDesk, type PublicDesk } from "../support/mod.ts";
import { FIELDS, OPERATORS_OF } from "./fields.ts";
import { checkNames } from "./names.ts";
import { type Condition, type Draft, LIMITS } from "./rule.ts";
import { isTimed, TIMED, TRIGGERS } from "./triggers.ts";

const invalid = (field: string, text: string, args: Record<string, string | number> = {}) =>
  new Refusal("invalid", text, { ...args, field });

const notOneOf = (field: string, given: unknown, choices: Iterable<string>) =>
  invalid(field, "not-one-of", { given: JSON.stringify(given), choices: [...choices].join(", ") });

/** Refuses a rule that could not work, naming the part at fault. */
export async function checkRule(tx: Tx, rule: Omit<Draft, "name">): Promise<void> {
  const { trigger, conditions, actions } = rule;
  const desk = await loadDesk();
  if (!TRIGGERS.includes(trigger)) throw notOneOf("trigger", trigger, TRIGGERS);
  if (isTimed(trigger) && !rule.after_s) throw invalid("after_s", "needs-duration", { trigger });
  if (!isTimed(trigger) && (rule.after_s || rule.working_time)) {
    const name = rule.after_s ? "after_s" : "working_time";
    throw invalid(name, "wrong-trigger", { name, triggers: Object.values(TIMED).join(", ") });
  }
  conditions.forEach((condition, index) => checkCondition(condition, `conditions.${index}`, trigger, desk));

  const known = desk.actions(tx);
  for (const [index, { name, params }] of actions.entries()) {
    const action = known.find((action) => action.name === name);
    if (!action) throw notOneOf(`actions.${index}.name`, name, known.map(({ name }) => name));
    const [misfit] = misfitsOf(action.params, params);
    if (!misfit) continue;
    const field = `actions.${index}.params${misfit.field && `.${misfit.field}`}`.slice(0, 100);
    throw invalid(field, "misfit", misfit);
  }
  if (JSON.stringify([conditions, actions]).length > LIMITS.rule_length) {
    throw invalid("body", "too-long", { max: `${LIMITS.rule_length}` });
  }
  await checkNames(tx, rule, desk);
}

function checkCondition({ field: name, op, value }: Condition, at: string, trigger: string, desk: PublicDesk): void {
  const field = FIELDS.get(name);
  if (!field) throw notOneOf(`${at}.field`, name, FIELDS.keys());
  if (field.triggers && !field.triggers.includes(trigger)) {
    throw invalid(`${at}.field`, "wrong-trigger", { name, triggers: field.triggers.join(", ") });
  }
  const operators: string[] = OPERATORS_OF[field.type];
  if (!operators.includes(op)) throw notOneOf(`${at}.op`, op, operators);

  const takesList = op === "in" || op === "not_in";
  if (takesList !== Array.isArray(value)) throw invalid(`${at}.value`, takesList ? "needs-list" : "needs-one", { op });
  const choices = field.choices?.(desk);
  for (const each of [value].flat()) {
    if (each === null && field.nullable && (takesList || op === "eq" || op === "ne")) continue;
    if (field.type === "number") {
      if (typeof each !== "number") throw invalid(`${at}.value`, "needs-number", { name });
    } else if (typeof each !== "string" || !each) throw invalid(`${at}.value`, "needs-text", { name });
    else if (choices && !choices.includes(each)) throw notOneOf(`${at}.value`, each, choices);
  }
}
