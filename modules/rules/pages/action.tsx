import type { ReactNode } from "react";
import { type JsonSchema, SchemaFields, Select } from "../../_ui/mod.ts";
import { labelIn, optionsOf, type RuleAction, useRuleTexts, type Vocabulary } from "./words.ts";

function startingValue(schema: JsonSchema, required: boolean): unknown {
  if (schema.default !== undefined || !required) return schema.default;
  // An untouched control for these already shows a value, so it must send one.
  if (schema.type === "boolean") return false;
  return (schema.anyOf ?? [schema]).some(({ type }) => [type].flat().includes("null")) ? null : undefined;
}

export function blankAction({ name, params }: Vocabulary["actions"][number]): RuleAction {
  const { properties = {}, required = [] } = params as JsonSchema;
  const values = Object.entries(properties).map((
    [key, schema],
  ) => [key, startingValue(schema, required.includes(key))]);
  return { name, params: Object.fromEntries(values) };
}

/** The choice of an action, and the form that its schema calls for. */
export function ActionFields(
  { vocabulary: { actions, names }, action, errors, paramErrors, onChange }: {
    vocabulary: Vocabulary;
    action: RuleAction;
    errors: Record<string, string | undefined>;
    paramErrors: Record<string, string | undefined>;
    onChange(action: RuleAction): void;
  },
): ReactNode {
  const t = useRuleTexts();
  const named = (wanted: string) => actions.find(({ name }) => name === wanted);
  const known = named(action.name);
  return (
    <div className="rule-action">
      <Select
        label={t("action")}
        options={optionsOf(known ? actions : [{ name: action.name, label: action.name }, ...actions])}
        error={known ? errors.name : t("unknown-action")}
        value={action.name}
        onChange={(name) => onChange(blankAction(named(name)!))}
      />
      <div className="stack" key={action.name}>
        <SchemaFields
          schema={known?.params ?? {}}
          nameOf={(name) => labelIn(names, name)}
          errors={paramErrors}
          value={action.params}
          onChange={(params) => onChange({ ...action, params })}
        />
      </div>
    </div>
  );
}
