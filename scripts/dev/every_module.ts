import type { Env } from "../../bot/base/config.ts";
import type { ModuleMap } from "../../bot/module/registry.ts";

/** Bundled modules that need an account elsewhere, each with a variable that shows there is one. */
const ACCOUNTS: Record<string, string> = { discord: "DISCORD_BOT_TOKEN" };

/** `MODULES` for everything in the map that has work to do with these variables. */
export function everyModule(modules: ModuleMap, env: Env = {}): string {
  return Object.keys(modules).filter((name) => !Object.hasOwn(ACCOUNTS, name) || env[ACCOUNTS[name]!]).join(",");
}
