import { sha256Hex, toBase64 } from "../../bot/mod.ts";

export interface Secret {
  secret: string;
  hash: string;
}

/** Make it outside any transaction and pass only `hash` in, so that no replay record can hold the secret. */
export async function newSecret(prefix: string): Promise<Secret> {
  const secret = prefix + toBase64(crypto.getRandomValues(new Uint8Array(30)), "base64url");
  return { secret, hash: await sha256Hex(secret) };
}

/** A record's id is the start of its hash, so that a presented secret is found in one read. */
export const idOf = (hash: string): string => hash.slice(0, 12);
