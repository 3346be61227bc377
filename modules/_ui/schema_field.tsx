import { type ReactNode, useState } from "react";
import { Checkbox, type FieldProps, Select, TextArea, TextField } from "./controls.tsx";
import { useTexts } from "./texts.ts";

/** The parts of JSON Schema that forms are made from. */
export interface JsonSchema {
  type?: string | string[];
  enum?: unknown[];
  anyOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  default?: unknown;
  description?: string;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
}

const LONGEST_LINE = 300;

/** The control that a schema calls for. An empty one gives `undefined`, or `null` if the schema allows that. */
export function SchemaField(
  { schema: given, secret, nameOf = String, value, onChange, ...common }: FieldProps<unknown> & {
    schema: JsonSchema;
    secret?: boolean;
    disabled?: boolean;
    required?: boolean;
    /** The words for one of an enum's values. */
    nameOf?(value: string): string;
  },
): ReactNode {
  const t = useTexts();
  const choices = given.anyOf ?? [given].flatMap((schema) => [schema.type].flat().map((type) => ({ ...schema, type })));
  const [schema = given, ...others] = choices.filter(({ type }) => type !== "null");
  const nothing = choices.some(({ type }) => type === "null") ? null : undefined;
  const type = others.length > 0 ? undefined : schema.type;
  const field = { ...common, required: common.required && nothing === undefined, value: `${value ?? ""}` };

  if (schema.enum && others.length === 0) {
    const options = schema.enum.map((choice) => ({ value: `${choice}`, label: nameOf(`${choice}`) }));
    if (value == null || nothing === null) options.unshift({ value: "", label: t("not-set") });
    return (
      <Select
        {...field}
        options={options}
        onChange={(text) => onChange(schema.enum!.find((choice) => `${choice}` === text) ?? nothing)}
      />
    );
  }
  if (type === "boolean") return <Checkbox {...common} toggle value={value === true} onChange={onChange} />;
  if (type === "number" || type === "integer") {
    const range = { min: schema.minimum, max: schema.maximum, step: type === "integer" ? 1 : "any" };
    return (
      <TextField
        {...field}
        {...range}
        type="number"
        onChange={(text) => onChange(text === "" ? nothing : Number(text))}
      />
    );
  }
  if (type !== "string") return <JsonField {...common} value={value} onChange={onChange} />;
  const text = { ...field, maxLength: schema.maxLength, onChange: (typed: string) => onChange(typed || nothing) };
  if (secret) return <TextField {...text} type="password" autoComplete="new-password" />;
  return (schema.maxLength ?? 0) > LONGEST_LINE ? <TextArea {...text} /> : <TextField {...text} />;
}

/** What is not JSON is passed on as text, for the server to judge. */
function JsonField({ value, onChange, ...common }: FieldProps<unknown>): ReactNode {
  const [text, setText] = useState(value === undefined ? "" : JSON.stringify(value));
  function change(typed: string): void {
    setText(typed);
    try {
      onChange(JSON.parse(typed));
    } catch {
      onChange(typed || undefined);
    }
  }
  return <TextArea {...common} value={text} onChange={change} />;
}

/** A field for each property of an object's schema. `nameOf` gives the words for a property or an enum's value. */
export function SchemaFields(
  { schema, value, onChange, nameOf = String, errors = {} }: {
    schema: JsonSchema;
    value: Record<string, unknown>;
    onChange(value: Record<string, unknown>): void;
    nameOf?(name: string): string;
    errors?: Record<string, string | undefined>;
  },
): ReactNode {
  return Object.entries(schema.properties ?? {}).map(([name, property]) => (
    <SchemaField
      key={name}
      schema={property}
      label={nameOf(name)}
      hint={property.description}
      error={errors[name]}
      required={schema.required?.includes(name)}
      nameOf={nameOf}
      value={value[name]}
      onChange={(changed) => onChange({ ...value, [name]: changed })}
    />
  ));
}
