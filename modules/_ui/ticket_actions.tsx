// The form for a list of ticket actions, which rules and macros share.
import type { ReactNode } from "react";
import type { Translate } from "../../bot/mod.ts";
import { type FieldProps, type Option, Select } from "./controls.tsx";
import { type DeskNames, including, useDeskNames, useMacroNames } from "./names.ts";
import { DurationField, useSpan } from "./duration_field.tsx";
import { Parts } from "./parts.tsx";
import { type JsonSchema, SchemaField } from "./schema_field.tsx";
import { useTexts } from "./texts.ts";
import en from "./ticket_actions.en.ftl" with { type: "text" };
import ru from "./ticket_actions.ru.ftl" with { type: "text" };

/** An action that the desk offers. */
export interface ActionKind {
  name: string;
  label: string;
  module: string;
  params: JsonSchema;
}

/** An action with its parameters filled in. */
export interface ActionStep {
  name: string;
  params: Record<string, unknown>;
}

/** They need a certain ticket or message, which is not known beforehand. */
const FOR_ONE_TICKET = ["merge", "take_back", "edit_reply"];
const MINUTES = { m: 1, h: 60, d: 1440 };
const TAG = /^[\p{L}\p{N}_-]{1,32}$/u;

/** The action's name if it is the desk's own. Another module may have taken the name, with other parameters. */
const builtIn = (kind?: ActionKind) => kind?.module === "support" ? kind.name : undefined;

function minutesIn(until: unknown): number | undefined {
  const [, count, unit] = /^(\d+)([mhd])$/.exec(`${until}`) ?? [];
  return unit ? Number(count) * MINUTES[unit as keyof typeof MINUTES] : undefined;
}

/** The words for a parameter or an enum's value. Those of other modules are made from their names. */
function wordFor(t: Translate, name: string): string {
  const key = [`word-${name}`, `role-${name}`].find((key) => t(key) !== key);
  return key ? t(key) : name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
}

function startingValue(schema: JsonSchema, required: boolean): unknown {
  if (schema.default !== undefined || !required) return schema.default;
  // An untouched control for these already shows a value, so it must send one.
  if (schema.type === "boolean") return false;
  return (schema.anyOf ?? [schema]).some(({ type }) => [type].flat().includes("null")) ? null : undefined;
}

/** A new step of this kind, with its defaults. */
export function blankStep({ name, params: { properties = {}, required = [] } }: ActionKind): ActionStep {
  const values = Object.entries(properties).map((
    [key, schema],
  ) => [key, startingValue(schema, required.includes(key))]);
  return { name, params: Object.fromEntries(values) };
}

/** Gives a step as a line of text. */
export function useStepInWords(kinds: ActionKind[]): (step: ActionStep) => string {
  const t = useTexts({ en, ru });
  const duration = useSpan();
  const { agents, projects } = useDeskNames();
  const among = (options: Option[] | undefined, value: unknown) =>
    options ? options.find((option) => option.value === `${value}`)?.label ?? t("gone") : `${value}`;
  function valueInWords(kind: ActionKind | undefined, key: string, value: unknown): string {
    switch (`${builtIn(kind)}.${key}`) {
      case "assign.assignee_id":
      case "notify.user_id":
        return value === null ? t("nobody") : among(agents, value);
      case "move.project":
        return among(projects, value);
      case "notify.role":
        return t(`everyone-${value}`);
      case "snooze.until":
        if (value === null || value === "off") return t("wake");
        return minutesIn(value) ? duration(minutesIn(value)! * 60) : `${value}`;
    }
    if (typeof value !== "string") return value === null ? t("not-set") : JSON.stringify(value);
    return kind?.params.properties?.[key]?.enum ? wordFor(t, value) : t("quoted", { text: value });
  }
  return ({ name, params }) => {
    const kind = kinds.find((each) => each.name === name);
    const values = Object.entries(params).flatMap(([key, value]) =>
      value === undefined ? [] : valueInWords(kind, key, value)
    );
    return [kind?.label ?? name, values.join(", ")].filter(Boolean).join(": ");
  };
}

/** `errors` are by path under the list, such as `0.params.tag`. */
export function ActionSteps(
  { kinds, value, errors, onChange, ...limits }: {
    kinds: ActionKind[];
    value: ActionStep[];
    errors: Record<string, string | undefined>;
    least?: number;
    most?: number;
    onChange(steps: ActionStep[]): void;
  },
): ReactNode {
  const t = useTexts({ en, ru });
  const named = (wanted: string) => kinds.find(({ name }) => name === wanted);
  const offered = (chosen: string) =>
    kinds.filter((kind) => kind.name === chosen || !FOR_ONE_TICKET.includes(builtIn(kind) ?? ""))
      .map(({ name, label }) => ({ value: name, label }));
  return (
    <Parts
      {...{ onChange, ...limits }}
      ordered
      items={value}
      add={t("add-action")}
      nameOf={(number) => t("action-number", { number })}
      blank={() => blankStep(kinds[0]!)}
    >
      {({ name, params }, at, change) => (
        <div className="part-fields">
          <Select
            label={t("action")}
            options={including(offered(name), name, name)}
            error={named(name) ? errors[`${at}.name`] ?? errors[`${at}.params`] : t("unknown-action")}
            value={name}
            onChange={(chosen) => named(chosen) && change(blankStep(named(chosen)!))}
          />
          <div className="stack" key={name}>
            {named(name) && (
              <Parameters
                kind={named(name)!}
                params={params}
                errorOf={(key) => errors[`${at}.params.${key}`]}
                onChange={(params) => change({ name, params })}
              />
            )}
          </div>
        </div>
      )}
    </Parts>
  );
}

function Parameters(
  { kind, params, errorOf, onChange }: {
    kind: ActionKind;
    params: ActionStep["params"];
    errorOf(key: string): string | undefined;
    onChange(params: ActionStep["params"]): void;
  },
): ReactNode {
  const t = useTexts({ en, ru });
  const names = useDeskNames();
  const own = builtIn(kind);
  const macros = useMacroNames(own === "macro" ? names.projects : []);
  return Object.entries(kind.params.properties ?? {}).map(([key, schema]) => {
    const value = params[key];
    const field = {
      label: wordFor(t, key),
      error: errorOf(key),
      onChange: (changed: unknown) => onChange({ ...params, [key]: changed }),
    };
    if (own === "notify" && key !== "text" && names.agents) {
      const error = errorOf("user_id") ?? errorOf("role");
      return key === "user_id" && <Recipient key={key} {...{ names, error, onChange }} value={params} />;
    }
    if (own === "assign" && names.agents) {
      const onChange = (id: string) => field.onChange(Number(id) || null);
      return <ByName key={key} {...field} {...{ value, onChange }} options={names.agents} none={t("nobody")} />;
    }
    const options = own === "move" ? names.openProjects : own === "macro" ? macros : undefined;
    if (options) return <ByName key={key} {...field} {...{ value, options }} />;
    if (own === "snooze" && (value === null || minutesIn(value) !== undefined)) {
      return (
        <DurationField
          key={key}
          {...field}
          hint={t("snooze-hint")}
          unit="minutes"
          usual="hours"
          value={minutesIn(value) ?? null}
          onChange={(minutes) => field.onChange(minutes === null ? null : `${Math.abs(minutes)}m`)}
        />
      );
    }
    const badTag = own && key === "tag" && field.error && !TAG.test(`${value ?? ""}`);
    return (
      <SchemaField
        key={key}
        {...{ ...field, schema, value }}
        error={badTag ? t("bad-tag") : field.error}
        hint={own ? undefined : schema.description}
        required={kind.params.required?.includes(key)}
        nameOf={(choice) => wordFor(t, choice)}
      />
    );
  });
}

/** A choice by name. Without `none`, one must be made. */
export function ByName(
  { options, none, value, ...field }: Omit<FieldProps<string>, "value"> & {
    value: unknown;
    options: Option[];
    none?: string;
  },
): ReactNode {
  const t = useTexts({ en, ru });
  const chosen = `${value ?? ""}`;
  const all = [{ value: "", label: none ?? t("choose") }, ...including(options, chosen, t("gone"))];
  return <Select {...field} required={!none} options={all} value={chosen} />;
}

/** `notify` takes a person or a role, and never both. */
function Recipient(
  { names: { agents = [] }, value: { user_id, role, text }, error, onChange }:
    & Omit<FieldProps<ActionStep["params"]>, "label">
    & { names: DeskNames },
): ReactNode {
  const t = useTexts({ en, ru });
  const roles = ["moderator", "admin", "owner"].map((value) => ({ value, label: t(`everyone-${value}`) }));
  return (
    <ByName
      label={t("word-user_id")}
      error={error}
      options={[...roles, ...agents]}
      value={user_id ?? role}
      onChange={(who) => onChange(Number(who) ? { user_id: Number(who), text } : { role: who || undefined, text })}
    />
  );
}
