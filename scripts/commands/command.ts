import type { Env } from "../../bot/config/config.ts";
import type { ModuleMap } from "../../bot/registry/registry.ts";

/** What every command gets, so that it can run for any app's modules. */
export interface CommandOptions {
  modules: ModuleMap;
  env: Env;
  print(line: string): void;
  fetch?: typeof fetch;
}
