import type { Env } from "../base/config.ts";
import { StartupError } from "../base/problems.ts";
import type { Registry } from "../module/registry.ts";
import { PLATFORM, type PlatformSettings } from "../module/platform.ts";
import { type AnySettings, checkSetting, resolveValues, variableOf } from "../module/settings.ts";

/** The owner's overrides are one record, read with every update, so that a change holds at once everywhere. */
export const SETTINGS_PATH = "settings";

/** Where that record notes the events that each module listens to. No module can have this name. */
export const LISTENING = "$listening";

/** Inputs by module and key. */
export type SettingInputs = Record<string, Record<string, unknown>>;

/** The settings given by variables. Throws if any does not fit, or one of a module's own `variables`. */
export function settingsFromEnv(registry: Registry, env: Env, variablePrefix = ""): SettingInputs {
  const inputs: SettingInputs = {};
  const problems: string[] = [];
  for (const { name, settings = {}, variables = {} } of registry.byName.values()) {
    const begun = Object.entries(variables).some(([variable, { optional }]) => !optional && env[variable]?.trim());
    for (const [variable, { pattern, hint, optional }] of Object.entries(variables)) {
      const text = env[variable]?.trim();
      if (text ? text.search(pattern) >= 0 : optional || !begun) continue;
      problems.push(`${text ? "invalid" : "missing"} env: ${variablePrefix}${variable} (${hint})`);
    }
    for (const [key, setting] of Object.entries(settings)) {
      const variable = variableOf(name, key, setting);
      const text = env[variable]?.trim();
      if (!text) continue;
      const checked = checkSetting(setting, text);
      if ("problem" in checked) problems.push(`invalid env: ${variablePrefix}${variable} (${checked.problem})`);
      else (inputs[name] ??= {})[key] = checked.input;
    }
  }
  if (problems.length > 0) throw new StartupError(problems);
  return inputs;
}

/** Every module's settings at one moment: stored over variable over default. */
export class SettingsSnapshot {
  readonly stored: SettingInputs;
  readonly #values = new Map<string, AnySettings>();

  constructor(
    private readonly registry: Registry,
    readonly fromEnv: SettingInputs,
    private readonly json: string | null,
  ) {
    this.stored = JSON.parse(json ?? "{}");
  }

  /** The snapshot for a freshly read record; this one if nothing has changed. */
  at(json: string | null): SettingsSnapshot {
    return json === this.json ? this : new SettingsSnapshot(this.registry, this.fromEnv, json);
  }

  of(module: string): AnySettings {
    let values = this.#values.get(module);
    if (!values) {
      values = resolveValues(
        this.registry.byName.get(module)?.settings ?? {},
        this.stored[module],
        this.fromEnv[module],
      );
      this.#values.set(module, values);
    }
    return values;
  }

  /** What the module last gave to `listenTo`. */
  listening(module: string): string[] | undefined {
    return this.stored[LISTENING]?.[module] as string[] | undefined;
  }

  get platform(): PlatformSettings {
    return this.of(PLATFORM) as PlatformSettings;
  }

  /** The values that must stay out of logs. */
  get secrets(): string[] {
    return [...this.registry.byName.values()].flatMap(({ name, settings = {} }) =>
      Object.keys(settings).filter((key) => settings[key]!.secret).map((key) => this.of(name)[key])
    ).filter((value) => typeof value === "string");
  }
}
