import { loadRegistry, type ModuleMap, type Registry } from "../registry/registry.ts";
import { type Config, type Env, loadConfig, moduleNames } from "./config.ts";
import { checkAll } from "./problems.ts";

/** All that can be known about a bot without its database or Telegram. */
export interface Setup {
  env: Env;
  config: Config;
  registry: Registry;
}

/** Checks the variables and the manifests together, so that one run reports every problem. */
export async function loadSetup(modules: ModuleMap, env: Env): Promise<Setup> {
  const [config, registry] = await checkAll([
    () => loadConfig(env),
    () => loadRegistry(modules, moduleNames(env)),
  ]);
  return { env, config, registry };
}
