import type { Env } from "../../../../bot/base/config.ts";

export type VariableNames = ReturnType<typeof variableNames>;

/** What advice should call one bot's variables. One that it takes from the main bot keeps its plain name. */
export function variableNames(prefix: string, env: Env) {
  const inherited = (name: string) => env[prefix + name] ? prefix + name : name;
  return {
    token: `${prefix}TELEGRAM_BOT_TOKEN`,
    secret: `${prefix}TELEGRAM_WEBHOOK_SECRET`,
    modules: `${prefix}MODULES`,
    publicUrl: inherited("PUBLIC_URL"),
    apiRoot: inherited("TELEGRAM_API_ROOT"),
    mode: inherited("BOT_MODE"),
  };
}
