import type * as z from "zod";
import { describeIssues } from "../../kv/json.ts";
import { type Misfit, misfitsOf } from "./misfit.ts";
import { PLATFORM } from "./platform.ts";
import type { Role } from "./roles.ts";

const MAX_VALUE_LENGTH = 4000;

/** Controls that a schema cannot call for by itself. The four units make a number a length of time. */
export const CONTROLS = [
  "seconds",
  "minutes",
  "hours",
  "days",
  "weekly_hours",
  "holidays",
  "time_zone",
  "language",
  "color",
  "url",
  "multiline",
] as const;

/** One setting. Its schema needs a default, or `.optional()`. */
export interface Setting<T = unknown> {
  schema: z.ZodType<T>;
  /** In English; `setting-<key>` or `user-setting-<key>` translates it. */
  label: string;
  /** A sentence under the label; `setting-<key>-hint` translates it. */
  hint?: string;
  /** The console's section for it, in snake_case. `setting-group-<group>` names a new one. */
  group?: string;
  /** How the console lets it be changed, where the schema does not say enough. */
  control?: typeof CONTROLS[number];
  /** Words for an enum's values; `setting-<key>-<value>` translates one. */
  choices?: Record<string, string>;
  /** What the console asks before switching it off; `setting-<key>-confirm` translates it. */
  confirmOff?: string;
  /** Never shown back or logged. */
  secret?: boolean;
  /** Holds a group's id, and follows it when the group becomes a supergroup. */
  chatId?: boolean;
  /** The variable to read instead of `<MODULE>_<KEY>`. */
  env?: string;
  /** For a user's own setting: it is listed only to those with this role or above. */
  role?: Role;
}

/** Settings by their snake_case keys. */
export type SettingsShape = Record<string, Setting>;

/** The values of declared settings. */
export type SettingValues<S extends SettingsShape> = { readonly [K in keyof S]: z.output<S[K]["schema"]> };

/** Settings whose types are not known here. */
export type AnySettings = Readonly<Record<string, unknown>>;

/** The name that people use for a module's settings. The platform's are under `bot`. */
export function sectionOf(module: string): string {
  return module === PLATFORM ? "bot" : module;
}

export function variableOf(module: string, key: string, { env }: Setting): string {
  return env ?? `${sectionOf(module)}_${key}`.toUpperCase().replaceAll("-", "_");
}

/** Every variable that a module declares, its settings' included. */
export function variablesOf(module: { name: string; settings?: SettingsShape; variables?: object }): string[] {
  const { name, settings = {}, variables = {} } = module;
  return [
    ...Object.entries(settings).map(([key, setting]) => variableOf(name, key, setting)),
    ...Object.keys(variables),
  ];
}

/** `input` is what to store: it parses to `value`, which a transforming schema might not accept back. */
export type Checked = { input: unknown; value: unknown } | { problem: string; misfit?: Misfit };

/** Checks a value. Text, as typed in a variable or a chat, may also spell a number, a yes or no, or JSON. */
export function checkSetting({ schema }: Setting, given: unknown): Checked {
  if ((JSON.stringify(given) ?? "").length > MAX_VALUE_LENGTH) {
    return {
      problem: `it is over the limit of ${MAX_VALUE_LENGTH} characters`,
      misfit: { field: "", misfit: "long", limit: `${MAX_VALUE_LENGTH}`, own: "" },
    };
  }
  const failures: { input: unknown; parsed: z.ZodSafeParseError<unknown> }[] = [];
  for (const input of typeof given === "string" ? readings(given) : [given]) {
    const parsed = schema.safeParse(input);
    if (parsed.success) return { input, value: parsed.data };
    failures.push({ input, parsed });
  }
  // A reading of the right type has the more useful complaint.
  const { input, parsed } = failures.findLast(({ parsed }) => parsed.error.issues[0]?.code !== "invalid_type") ??
    failures[0]!;
  return { problem: describeIssues(parsed.error), misfit: misfitsOf(schema, input)[0] };
}

function readings(text: string): unknown[] {
  const word = text.trim().toLowerCase();
  const found: unknown[] = [text, word];
  if (/^[-+]?\d+(\.\d+)?$/.test(word)) found.push(Number(word));
  if (/^(true|yes|on|1)$/.test(word)) found.push(true);
  if (/^(false|no|off|0)$/.test(word)) found.push(false);
  try {
    if (/^[[{]/.test(word)) found.push(JSON.parse(text));
  } catch {
    // Then it is only text.
  }
  return found;
}

/** Each value is the first of its inputs that fits, or else the default. */
export function resolveValues(shape: SettingsShape, ...layers: (AnySettings | undefined)[]): AnySettings {
  return Object.fromEntries(
    Object.entries(shape).map(([key, { schema }]) => {
      const inputs = layers.map((layer) => layer?.[key]).filter((input) => input !== undefined);
      return [key, [...inputs, undefined].map((input) => schema.safeParse(input)).find(({ success }) => success)?.data];
    }),
  );
}
