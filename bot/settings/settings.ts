import * as z from "zod";
import type { KVReader } from "../../kv/types.ts";
import * as audit from "../people/audit.ts";
import { Refusal, requireRole } from "../module/refusal.ts";
import { type Actor, atLeast } from "../module/roles.ts";
import { labelOf, type Translate } from "../module/locales.ts";
import type { Tx } from "../module/context.ts";
import { settingChanged } from "../module/events.ts";
import { changeUser } from "../people/records.ts";
import type { User } from "../module/people.ts";
import { bindingOf, platformOf, registryOf } from "../engine/binding.ts";
import { checkSetting, resolveValues, sectionOf, type Setting, variableOf } from "../module/settings.ts";
import { writeSettings } from "./store.ts";

/** A setting as it can be shown. */
export interface SettingView {
  /** `<module>.<key>` */
  name: string;
  label: string;
  hint?: string;
  /** Its section: the declared group, or else its module. */
  group: string;
  /** Present if the module's language files name the group. */
  groupLabel?: string;
  /** As declared, or `chat` for a group's id. */
  control?: string;
  choices?: Record<string, string>;
  confirmOff?: string;
  /** The JSON Schema of its value, for building a form. */
  schema: Record<string, unknown>;
  /** Absent for a secret. */
  value?: unknown;
  /** What a reset would leave. Absent for a secret and for a user's setting. */
  resetValue?: unknown;
  secret: boolean;
  source: "stored" | "env" | "default";
  /** The variable that sets it; absent for a user's setting. */
  variable?: string;
}

type Kind = "settings" | "userSettings";

function declared(source: KVReader, kind: Kind): { module: string; key: string; name: string; setting: Setting }[] {
  return [...registryOf(source).byName.values()].flatMap((manifest) =>
    Object.entries(manifest[kind] ?? {}).map(([key, setting]) => (
      { module: manifest.name, key, name: `${sectionOf(manifest.name)}.${key}`, setting }
    ))
  );
}

/** A setting's words, which `t` may translate under `id`. */
function wordsOf(t: Translate, id: string, { label, hint, choices, confirmOff }: Setting) {
  return {
    label: labelOf(t, id, label),
    hint: hint && labelOf(t, `${id}-hint`, hint),
    confirmOff: confirmOff && labelOf(t, `${id}-confirm`, confirmOff),
    choices: choices &&
      Object.fromEntries(Object.entries(choices).map(([value, text]) => [value, labelOf(t, `${id}-${value}`, text)])),
  };
}

type State = Pick<SettingView, "value" | "resetValue" | "source" | "variable">;

async function view(
  source: KVReader,
  kind: Kind,
  language: string | undefined,
  state: (module: string, key: string, setting: Setting) => State,
): Promise<SettingView[]> {
  const { locales } = registryOf(source);
  return await Promise.all(
    declared(source, kind).map(async ({ module, key, name, setting }) => {
      const t = await locales.translator(module, language);
      const { $schema: _, ...schema } = z.toJSONSchema(setting.schema, { io: "input", unrepresentable: "any" });
      const { value, resetValue, ...origin } = state(module, key, setting);
      const { group = sectionOf(module), control = setting.chatId ? "chat" : undefined } = setting;
      const shown = {
        name,
        ...wordsOf(t, `${kind === "settings" ? "" : "user-"}setting-${key}`, setting),
        group,
        groupLabel: labelOf(t, `setting-group-${group}`, "") || undefined,
        control,
        ...origin,
      };
      return setting.secret
        ? { ...shown, schema: { ...schema, default: undefined }, secret: true }
        : { ...shown, schema, secret: false, value, resetValue };
    }),
  );
}

/** Finds a setting and checks a new value for it. `undefined` is the wish to reset it. */
function checked(source: KVReader, kind: Kind, name: string, value: unknown) {
  const entry = declared(source, kind).find((candidate) => candidate.name === name);
  if (!entry) throw new Refusal("not_found", "unknown-setting", { name: name.slice(0, 80) });
  const result = value === undefined ? { input: undefined } : checkSetting(entry.setting, value);
  if ("problem" in result) {
    const { field: _, ...misfit } = result.misfit ?? {};
    throw new Refusal("invalid", "invalid-setting", { ...misfit, name, problem: result.problem });
  }
  return { ...entry, input: result.input };
}

/** Every setting of the platform and the enabled modules. Show it to admins only. */
export async function list(source: KVReader, language?: string): Promise<SettingView[]> {
  const snapshot = await bindingOf(source).work.loadSettings();
  return await view(source, "settings", language, (module, key, setting) => ({
    value: snapshot.of(module)[key],
    resetValue: resolveValues({ [key]: setting }, snapshot.fromEnv[module])[key],
    source: snapshot.stored[module]?.[key] !== undefined
      ? "stored"
      : snapshot.fromEnv[module]?.[key] !== undefined
      ? "env"
      : "default",
    variable: variableOf(module, key, setting),
  }));
}

/** Owner only. The value may be typed text; `undefined` goes back to the variable or default. */
export async function set(tx: Tx, actor: Actor, name: string, value: unknown): Promise<void> {
  requireRole(actor, "owner");
  const { module, key, setting, input } = checked(tx, "settings", name, value);
  await writeSettings(tx, [{ module, key, input }]);
  const details = input === undefined ? { reset: true } : setting.secret ? { secret: true } : { value: input };
  await audit.record(tx, actor, "setting.set", name, details);
  tx.publish(settingChanged, { name });
}

/** A user's own settings, of every enabled module. */
export async function listForUser(source: KVReader, user: User): Promise<SettingView[]> {
  const above = declared(source, "userSettings").filter(({ setting: { role } }) => role && !atLeast(user.role, role));
  const all = await view(source, "userSettings", user.language, (module, key, setting) => ({
    value: resolveValues({ [key]: setting }, user.settings[module])[key],
    source: user.settings[module]?.[key] === undefined ? "default" : "stored",
  }));
  return all.filter(({ name }) => !above.some((hidden) => hidden.name === name));
}

/** Changes one of a user's own settings; `undefined` resets it. */
export async function setForUser(tx: Tx, userId: number, name: string, value: unknown): Promise<User> {
  const { module, key, input } = checked(tx, "userSettings", name, value);
  return await changeUser(platformOf(tx), userId, (user) => {
    user.settings = { ...user.settings, [module]: { ...user.settings[module], [key]: input } };
  });
}

/** The values of this module's `userSettings` for any user, as `ctx.userSettings` has them for the sender. */
export function ofUser<U = Readonly<Record<string, unknown>>>(source: KVReader, user: User | undefined): U {
  const { work, module } = bindingOf(source);
  return resolveValues(work.engine.registry.byName.get(module)?.userSettings ?? {}, user?.settings[module]) as U;
}

/** Any module's settings, for code that is handed another module's `db` or `tx`, as an extension is. */
export function ofModule<S = Readonly<Record<string, unknown>>>(source: KVReader, module: string): S {
  return bindingOf(source).work.settings.of(module) as S;
}
