import type * as z from "zod";
import type { Translate } from "../../../bot/mod.ts";
import { useTexts } from "../../_ui/mod.ts";
import type { Condition, Draft, Rule } from "../rule.ts";
import type { runsSchema } from "../runs.ts";
import type { vocabularySchema } from "../vocabulary.ts";
import en from "./rules.en.ftl" with { type: "text" };
import ru from "./rules.ru.ftl" with { type: "text" };

export type Vocabulary = z.infer<typeof vocabularySchema>;
export type Field = Vocabulary["fields"][number];
export type RuleWithRuns = Rule & z.infer<typeof runsSchema>;
export type RuleAction = Draft["actions"][number];
type Named = { name: string; label: string }[];

export const useRuleTexts = (): Translate => useTexts({ en, ru });

/** A part whose module was switched off has no label, and shows its name. */
export const labelIn = (list: Named, name: string): string => list.find((each) => each.name === name)?.label ?? name;

export const optionsOf = (list: Named) => list.map(({ name, label }) => ({ value: name, label }));

/** `names` labels a choice. Free text is given none, and shows as it was written. */
function valueInWords(t: Translate, value: unknown, names: Named): string {
  if (value == null || (Array.isArray(value) && value.length === 0)) return t("nothing");
  if (Array.isArray(value)) return value.map((each) => valueInWords(t, each, names)).join(", ");
  if (typeof value !== "string") return JSON.stringify(value);
  return t("quoted", { text: labelIn(names, value) });
}

export function fieldValueInWords(t: Translate, { fields, names }: Vocabulary, field: string, value: unknown): string {
  return valueInWords(t, value, fields.find(({ name }) => name === field)?.type === "choice" ? names : []);
}

export function conditionInWords(t: Translate, vocabulary: Vocabulary, { field, op, value }: Condition): string {
  const words = fieldValueInWords(t, vocabulary, field, value);
  return `${labelIn(vocabulary.fields, field)} ${labelIn(vocabulary.operators, op)} ${words}`;
}

export function actionInWords(t: Translate, { actions, names }: Vocabulary, { name, params }: RuleAction): string {
  const schema = actions.find((action) => action.name === name)?.params;
  const properties = schema?.properties as Record<string, { enum?: unknown }> | undefined;
  const values = Object.entries(params).map(([key, value]) =>
    valueInWords(t, value, properties?.[key]?.enum ? names : [])
  );
  return [labelIn(actions, name), values.join(", ")].filter(Boolean).join(": ");
}
