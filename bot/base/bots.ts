import { type Env, MAIN_BOT } from "./config.ts";
import { StartupError } from "./problems.ts";

/** One deployment has one of each of these. */
const SHARED = /^(KV_URL|BACKUP_URL|HOST|PORT|TRUST_PROXY|SWEEP_MINUTES|DENO_.*)$/;
/** A further bot takes these from the main one unless it sets its own. Token, secret, modules and settings it never does. */
const INHERITED =
  /^(PUBLIC_URL|WORKER_URL|TELEGRAM_API_ROOT|TELEGRAM_FILES_DIR|BOT_MODE|OWNER_ID|LOG_LEVEL|LOG_FORMAT)$/;
const MAX_BOTS = 20;

export interface BotEnv {
  name: string;
  /** What its variables start with: `PARTNERS_`, or nothing for the main bot. */
  prefix: string;
  /** Its variables without that prefix. */
  env: Env;
}

/** The main bot, then each one that `BOTS` names. */
export function botEnvs(env: Env): BotEnv[] {
  const names = [...new Set((env.BOTS ?? "").split(",").map((name) => name.trim().toLowerCase()).filter(Boolean))];
  if (names.length > MAX_BOTS || names.some((name) => !/^[a-z][a-z0-9]{0,31}$/.test(name) || name === MAIN_BOT)) {
    throw new StartupError([
      `invalid env: BOTS (list up to ${MAX_BOTS} further bots by names of letters and digits, other than "${MAIN_BOT}")`,
    ]);
  }
  const given = Object.entries(env).filter(([, value]) => value);
  return [{ name: MAIN_BOT, prefix: "", env }].concat(names.map((name) => {
    const prefix = `${name.toUpperCase()}_`;
    const own = given.flatMap(([key, value]) => key.startsWith(prefix) ? [[key.slice(prefix.length), value]] : []);
    const common = (pattern: RegExp) => given.filter(([key]) => pattern.test(key));
    const ownAddress = env[`${prefix}WORKER_URL`];
    const entries = [
      ...common(INHERITED).filter(([key]) => !(ownAddress && key === "PUBLIC_URL")),
      ...own.filter(([key]) => !SHARED.test(key!)),
      ...common(SHARED),
    ];
    return { name, prefix, env: Object.fromEntries(entries) };
  }));
}

/** What comes before the paths that a bot's modules serve. */
export function basePathOf(bot: string): string {
  return bot === MAIN_BOT ? "" : `/bots/${bot}`;
}

export function webhookPath(bot: string): string {
  return bot === MAIN_BOT ? "/webhook" : `/webhook/${bot}`;
}
