import { type ReactNode, useState } from "react";
import { ByName, Checkbox, including, type Option, Select, TextArea, TextField } from "../../_ui/mod.ts";
import type { Condition, Operator, Scalar } from "../rule.ts";
import { type Field, labelIn, optionsOf, useRuleTexts, useRuleWords, type Vocabulary } from "./words.ts";

const takesList = (op: string) => op === "in" || op === "not_in";
const isExact = (op: string) => takesList(op) || op === "eq" || op === "ne";
const takesNothing = (field: Field, op: string) => field.nullable && isExact(op);
const nothingIn = ({ name }: Field) => name === "assignee_id" ? "no-assignee" : "not-set";

export function blankCondition(field: Field): Condition {
  const op = field.name === "message_text" || field.name === "subject" ? "contains" : field.operators[0] as Operator;
  return { field: field.name, op, value: field.choices?.[0] ?? (field.name === "assignee_id" ? null : "") };
}

/** Keeps as much of the value as the new operator can take. */
function withOperator(condition: Condition, field: Field, op: Operator): Condition {
  const values = [condition.value].flat().filter((each) => each !== "" && (each !== null || takesNothing(field, op)));
  const [first = blankCondition(field).value] = values;
  return { ...condition, op, value: takesList(op) ? values : first };
}

/** A field, the operators that its type allows, and the control for that type. */
export function ConditionFields(
  { vocabulary, trigger, condition, errors, onChange }: {
    vocabulary: Vocabulary;
    trigger: string;
    condition: Condition;
    errors: Record<string, string | undefined>;
    onChange(condition: Condition): void;
  },
): ReactNode {
  const t = useRuleTexts();
  const fieldNamed = (wanted: string) => vocabulary.fields.find(({ name }) => name === wanted)!;
  const field = fieldNamed(condition.field);
  const offered = vocabulary.fields.filter((each) => each === field || each.triggers.includes(trigger));
  // A name is picked whole, so it is never more, less or a part of another.
  const choices = useRuleWords(vocabulary).choicesOf(field.name);
  const operators = field.operators.filter((op) => !choices || isExact(op) || op === condition.op);
  const Value = takesList(condition.op) ? ManyValues : OneValue;
  return (
    <div className="part-fields">
      <Select
        label={t("field")}
        options={optionsOf(offered)}
        error={field.triggers.includes(trigger) ? errors.field : t("wrong-trigger")}
        value={field.name}
        onChange={(name) => onChange(blankCondition(fieldNamed(name)))}
      />
      <Select
        label={t("operator")}
        options={operators.map((op) => ({ value: op as Operator, label: labelIn(vocabulary.operators, op) }))}
        error={errors.op}
        value={condition.op}
        onChange={(op) => onChange(withOperator(condition, field, op))}
      />
      <div className="stack" key={field.name}>
        <Value
          {...{ field, condition }}
          choices={isExact(condition.op) ? choices : undefined}
          error={Object.entries(errors).find(([path]) => path.startsWith("value"))?.[1]}
          onChange={(value) => onChange({ ...condition, value })}
        />
      </div>
    </div>
  );
}

interface ValueProps {
  field: Field;
  choices?: Option[];
  condition: Condition;
  error?: string;
  onChange(value: Condition["value"]): void;
}

/** What is not a number is passed on as text, for the server to refuse. */
function typed({ type }: Field, text: string): Scalar {
  return type === "number" && text !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

function OneValue({ field, choices, condition: { op, value }, error, onChange }: ValueProps): ReactNode {
  const t = useRuleTexts();
  const common = { label: t("value"), error, value: `${value ?? ""}` };
  if (choices) {
    const none = field.nullable ? t(nothingIn(field)) : undefined;
    const choose = (text: string) => onChange(text === "" && none ? null : typed(field, text));
    return <ByName {...common} options={choices} none={none} onChange={choose} />;
  }
  return (
    <>
      <TextField
        {...common}
        required
        disabled={value === null}
        type={field.type === "number" ? "number" : "text"}
        step="any"
        onChange={(text) => onChange(typed(field, text))}
      />
      {takesNothing(field, op) && (
        <Checkbox
          label={t("not-set")}
          value={value === null}
          onChange={(on) => onChange(on ? null : "")}
        />
      )}
    </>
  );
}

function ManyValues({ field, choices, condition, error, onChange }: ValueProps): ReactNode {
  const t = useRuleTexts();
  const values = [condition.value].flat();
  // Kept apart from the values, which drop the blank line that is being typed on.
  const [lines, setLines] = useState(values.filter((each) => each !== null).join("\n"));
  const tick = (value: Scalar, label: string) => (
    <Checkbox
      key={value}
      label={label}
      value={values.includes(value)}
      onChange={(on) => onChange(on ? [...values, value] : values.filter((each) => each !== value))}
    />
  );
  function type(text: string): void {
    setLines(text);
    const listed = text.split("\n").map((line) => line.trim()).filter(Boolean).map((line) => typed(field, line));
    onChange(values.includes(null) ? [...listed, null] : listed);
  }
  if (choices) {
    const all = values.reduce((all: Option[], each) => including(all, `${each ?? ""}`, `${each}`), choices);
    return (
      <fieldset className="rule-choices">
        <legend>{t("values")}</legend>
        <div className="row">
          {all.map(({ value, label }) => tick(typed(field, value), label))}
          {field.nullable && tick(null, t(nothingIn(field)))}
        </div>
        {error && <p className="field-error" role="alert">{values.length === 0 ? t("choose-one") : error}</p>}
      </fieldset>
    );
  }
  return (
    <>
      <TextArea
        label={t("values")}
        hint={t("one-a-line")}
        required={values.length === 0}
        error={error}
        value={lines}
        onChange={type}
      />
      {field.nullable && tick(null, t("not-set"))}
    </>
  );
}
