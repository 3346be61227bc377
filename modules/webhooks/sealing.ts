// Signing secrets at rest: AES-256-GCM, under a key from the environment.
import { fromBase64, type Scope, toBase64 } from "../../bot/mod.ts";
import type { Endpoint } from "./records.ts";

type Env = Scope["env"];
type Stored = Pick<Endpoint, "id" | "secret">;

const SEALED = "sealed:1:";
const IV_BYTES = 12;

const bytes = (text: string) => new TextEncoder().encode(text);
const currentKey = (env: Env) => env.WEBHOOKS_ENCRYPTION_KEY?.trim();
/** The id is authenticated too, so a secret does not open in another endpoint's record. */
const cipher = (id: number, iv: BufferSource) => ({ name: "AES-GCM", iv, additionalData: bytes(`${id}`) });

async function derive(key: string) {
  const material = await crypto.subtle.importKey("raw", bytes(key), "HKDF", false, ["deriveKey"]);
  const hkdf = { name: "HKDF", hash: "SHA-256", salt: new Uint8Array(), info: bytes("webhook secrets") };
  return await crypto.subtle.deriveKey(hkdf, material, { name: "AES-GCM", length: 256 }, false, ["encrypt", "decrypt"]);
}

async function openWith(key: string | undefined, { id, secret }: Stored): Promise<string | undefined> {
  if (!key || !isSealed(secret)) return undefined;
  try {
    const sealed = fromBase64(secret.slice(SEALED.length));
    const options = cipher(id, sealed.slice(0, IV_BYTES));
    return new TextDecoder().decode(await crypto.subtle.decrypt(options, await derive(key), sealed.slice(IV_BYTES)));
  } catch {
    return undefined;
  }
}

export const isSealed = (secret: string) => secret.startsWith(SEALED);

/** What to store for a secret: itself, if there is no key. */
export async function seal(env: Env, id: number, secret: string): Promise<string> {
  const key = currentKey(env);
  if (!key) return secret;
  const iv = crypto.getRandomValues(new Uint8Array(IV_BYTES));
  const sealed = await crypto.subtle.encrypt(cipher(id, iv), await derive(key), bytes(secret));
  return SEALED + toBase64(new Uint8Array([...iv, ...new Uint8Array(sealed)]));
}

/** The secret in clear, or nothing if neither key opens it. */
export async function unseal(env: Env, stored: Stored): Promise<string | undefined> {
  if (!isSealed(stored.secret)) return stored.secret;
  return await openWith(currentKey(env), stored) ?? await openWith(env.WEBHOOKS_PREVIOUS_KEY?.trim(), stored);
}

/** Whether it is stored as `seal` would store it now. */
export async function isCurrent(env: Env, stored: Stored): Promise<boolean> {
  return currentKey(env) ? await openWith(currentKey(env), stored) !== undefined : !isSealed(stored.secret);
}
