import { type Env, kvUrlOf } from "../../../bot/base/config.ts";
import type { Backend } from "../../../kv/backend.ts";
import { RemoteBackend } from "../../../kv/backends/remote.ts";
import { MIN_SECRET_LENGTH } from "../../../kv/backends/remote_protocol.ts";
import { openBackend, sqliteFileOf } from "../../../kv/open.ts";
import { addressOf } from "../address.ts";

export const REMOTE_HELP = "use the data of the Cloudflare Worker at PUBLIC_URL, with STORE_SECRET";

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** The path, or `:memory:`, in a value of `KV_URL`. A server has none. */
export function storeFileOf(url: string | undefined): string | undefined {
  return sqliteFileOf(url) ?? (url?.includes("://") ? undefined : url);
}

/** `STORE_SECRET`, if it is set. Throws if it is no good. */
export function storeSecretOf(env: Env): string | undefined {
  const secret = env.STORE_SECRET?.trim();
  if (!secret || (secret.length >= MIN_SECRET_LENGTH && /^[!-~]+$/.test(secret))) return secret || undefined;
  throw new Error(
    `invalid env: STORE_SECRET (give ${MIN_SECRET_LENGTH} or more ASCII characters with no spaces; ` +
      "make one with `openssl rand -hex 32`)",
  );
}

/** Opens the database that `KV_URL` names, or with `remote` that of the Worker at `PUBLIC_URL`. */
export async function openStore(
  env: Env,
  { remote, now, fetch: send }: { remote?: boolean; now?: () => number; fetch?: typeof fetch } = {},
): Promise<Backend> {
  if (!remote) return await openBackend(kvUrlOf(env), now);
  const secret = storeSecretOf(env);
  if (!secret) throw new Error("missing env: STORE_SECRET (--remote needs the one that the Worker was deployed with)");
  const url = URL.parse(addressOf(env) ?? "");
  if (!url || !(url.protocol === "https:" || (url.protocol === "http:" && LOOPBACK.test(url.hostname)))) {
    throw new Error("--remote needs PUBLIC_URL to be the Worker's https address, or http on this machine");
  }
  return new RemoteBackend(url.origin + url.pathname.replace(/\/+$/, ""), secret, send);
}
