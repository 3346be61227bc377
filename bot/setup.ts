import { notice } from "./health/notice.ts";
import type { Module } from "./module/manifest.ts";
import { expiry, menu } from "./people/menus.ts";
import { erasure, joinedErasure } from "./people/erasure.ts";
import { keptUpdate } from "./pipeline/kept.ts";
import { PLATFORM, platformSettings } from "./module/platform.ts";
import { buildRegistry, type ModuleMap, type Registry } from "./module/registry.ts";
import { type SettingInputs, settingsFromEnv } from "./engine/settings_snapshot.ts";
import { type BotEnv, botEnvs } from "./base/bots.ts";
import { type Config, type Env, loadConfig, moduleNames } from "./base/config.ts";
import { checkAll, StartupError } from "./base/problems.ts";
import { mistypedVariables } from "./module/typos.ts";

/** The platform's own settings, texts and queued work, in the form that the rest of it already understands. */
export const platformModule: Module = {
  name: PLATFORM,
  essential: true,
  settings: platformSettings,
  locales: {
    en: () => import("./language/locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./language/locales/ru.ftl", { with: { type: "text" } }),
  },
  deliveries: [keptUpdate, menu, notice],
  jobs: [expiry, erasure, joinedErasure],
  backfills: [{
    name: "user_words",
    run: async (tx, cursor) => (await import("./people/user_search.ts")).foldOldUsers(tx, cursor),
  }, {
    name: "group_words",
    run: async (tx, cursor) => (await import("./people/group_search.ts")).indexOldGroups(tx, cursor),
  }, {
    name: "user_changes",
    run: async (tx, cursor) => (await import("./people/user_orders.ts")).dateOldUsers(tx, cursor),
  }],
};

/** All that can be known about a bot without its database or Telegram. */
export interface Setup {
  env: Env;
  /** What its variables start with. */
  prefix: string;
  config: Config;
  registry: Registry;
  envSettings: SettingInputs;
}

/** Checks the variables and manifests of every bot together, so that one run reports every problem. */
export async function loadSetups(modules: ModuleMap, env: Env): Promise<Setup[]> {
  const bots = botEnvs(env);
  const setups = await checkAll<Setup[]>(bots.map((bot) => () => loadSetup(modules, bot))).catch((error) => {
    if (!(error instanceof StartupError)) throw error;
    // A bad value that a bot only inherits has been reported under the name that was set.
    const problems = error.problems.filter((problem) => {
      const variable = /^invalid env: (\w+)/.exec(problem)?.[1];
      return !variable || env[variable];
    });
    throw new StartupError([...problems, ...mistypedVariables(env, bots)]);
  });
  const twin = setups.find(({ config }, index) =>
    setups.findIndex((other) => other.config.botId === config.botId) < index
  );
  if (twin) {
    throw new StartupError([`invalid env: ${twin.prefix}TELEGRAM_BOT_TOKEN (each bot needs a token of its own)`]);
  }
  return setups;
}

async function loadSetup(modules: ModuleMap, { name, prefix, env }: BotEnv): Promise<Setup> {
  const [config, parts] = await checkAll([
    () => loadConfig(env, { name, prefix }),
    async () => {
      const registry = await loadRegistry(modules, moduleNames(env), `${prefix}MODULES`);
      return { registry, envSettings: settingsFromEnv(registry, env, prefix) };
    },
  ]);
  return { env, prefix, config, ...parts };
}

export function loadRegistry(map: ModuleMap, names: string[], variable = "MODULES"): Promise<Registry> {
  return buildRegistry(platformModule, map, names, variable);
}
