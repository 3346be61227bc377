import { botEnvs } from "../../base/bots.ts";
import { type Env, isBucket } from "../../base/config.ts";
import { StartupError } from "../../base/problems.ts";
import type { Bindings } from "./runtime.ts";

/** A number or a switch in wrangler.json's `vars` arrives as such. */
export function variablesOf(bindings: Bindings): Env {
  const plain = Object.entries(bindings).filter(([, value]) => typeof value !== "object");
  return Object.fromEntries(plain.map(([name, value]) => [name, `${value}`]));
}

/** The app's variables. Refuses those that cannot work in a Worker. */
export function appEnvironment(env: Env, webManifest: unknown): Env {
  const bots = botEnvs(env);
  const problems = bots.flatMap(({ prefix }) => [
    ...env[`${prefix}BOT_MODE`]?.trim().toLowerCase() === "polling"
      ? [
        `invalid env: ${prefix}BOT_MODE (a Worker sleeps between requests, so it cannot poll: ` +
        `remove the variable, set ${prefix}TELEGRAM_WEBHOOK_SECRET and register the webhook)`,
      ]
      : [],
    ...env[`${prefix}TELEGRAM_FILES_DIR`]?.trim()
      ? [`invalid env: ${prefix}TELEGRAM_FILES_DIR (a Worker has no disk: remove the variable)`]
      : [],
  ]);
  if (env.BACKUP_URL?.trim() && !isBucket(env.BACKUP_URL)) {
    problems.push("invalid env: BACKUP_URL (a Worker has no disk: give s3://bucket/prefix)");
  }
  if (problems.length > 0) throw new StartupError(problems);
  const manifest = JSON.stringify(webManifest ?? null);
  return { ...env, ...Object.fromEntries(bots.map(({ prefix }) => [`${prefix}WEB_MANIFEST`, manifest])) };
}
