import { botEnvs } from "../../bot/base/bots.ts";
import type { Config, Env } from "../../bot/base/config.ts";

/** The variables that put every bot in one mode, including a bot that sets its own. */
export function modeVariables(env: Env, mode: Config["mode"]): Record<string, string> {
  return Object.fromEntries(botEnvs(env).map(({ prefix }) => [`${prefix}BOT_MODE`, mode]));
}
