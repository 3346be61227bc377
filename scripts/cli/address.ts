import type { Env } from "../../bot/base/config.ts";

/** The public address that a bot's own variables give, unchecked and without a trailing slash. */
export function addressOf(env: Env, prefix = ""): string | undefined {
  return (env[`${prefix}PUBLIC_URL`]?.trim() || env[`${prefix}WORKER_URL`]?.trim())?.replace(/\/+$/, "") || undefined;
}
