import type { Env } from "../../../bot/base/config.ts";
import type { ModuleMap } from "../../../bot/module/registry.ts";

/** What every command gets, so that it can run for any app's modules. */
export interface CommandOptions {
  modules: ModuleMap;
  env: Env;
  print(line: string): void;
  fetch?: typeof fetch;
  /** The data is that of the Worker at `PUBLIC_URL`, and not in `KV_URL`. */
  remote?: boolean;
}

/** A command: its arguments, and the options, which read the environment when they are asked for. */
export type Command = (args: string[], options: () => CommandOptions) => Promise<unknown>;
