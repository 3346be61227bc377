import * as z from "zod";
import {
  type Actor,
  atLeast,
  audit,
  defineCollection,
  FULL_ACCESS,
  type KVReader,
  type MountedRoute,
  pulse,
  Refusal,
  requireRole,
  sha256Hex,
  type Tx,
  users,
} from "../../bot/mod.ts";
import { idOf, newSecret, type Secret } from "./secrets.ts";

export const KEY_PREFIX = "xtv_";
/** These can be granted before the module that uses them is enabled. Routes add their own. */
const BUILT_IN_SCOPES = [
  "tickets:read",
  "tickets:write",
  "projects:read",
  "projects:write",
  "users:read",
  "groups:read",
  "analytics:read",
  "rules:read",
  "rules:write",
  "webhooks:write",
  "events:write",
  "health:read",
  FULL_ACCESS,
];
export const MAX_LABEL = 64;
export const MAX_LIVE_KEYS = 200;
/** A busy key would otherwise cost a write per request. */
const LAST_USED_STEP_MS = 5 * 60_000;

const keySchema = z.object({
  id: z.string(),
  hash: z.string(),
  label: z.string(),
  scopes: z.array(z.string()),
  creatorId: z.number(),
  createdAt: z.number(),
  lastUsedAt: z.number().optional(),
  revokedAt: z.number().optional(),
});
export type ApiKey = z.infer<typeof keySchema>;

export const keys = defineCollection({
  name: "keys",
  schema: keySchema,
  id: (key) => key.id,
  indexes: {
    created: (key) => [[key.createdAt]],
    live: (key) => key.revokedAt === undefined ? [[key.createdAt]] : [],
  },
  counters: { state: (key) => [key.revokedAt === undefined ? "live" : "revoked"] },
});

/** Every scope that a key can be given. */
export function knownScopes(routes: MountedRoute[]): string[] {
  const declared = routes.flatMap(({ route: { scope } }) => scope && scope !== "any" ? [scope] : []);
  return [...new Set([...BUILT_IN_SCOPES, ...declared])];
}

export const generateKey = (): Promise<Secret> => newSecret(KEY_PREFIX);

/** Needs an admin. `known` is every scope that exists. */
export async function storeKey(
  tx: Tx,
  actor: Actor,
  { hash, label, scopes }: Pick<ApiKey, "hash" | "label" | "scopes">,
  known: string[],
): Promise<ApiKey> {
  requireRole(actor, "admin");
  if (actor.id === undefined) throw new Refusal("forbidden", "not-allowed");
  const unknown = scopes.find((scope) => !known.includes(scope)) ?? (scopes.length === 0 ? "" : undefined);
  if (unknown !== undefined) {
    throw new Refusal("invalid", "unknown-scope", {
      field: "scopes",
      scope: unknown.slice(0, 40),
      choices: known.join(", "),
    });
  }
  if (label.length > MAX_LABEL) throw new Refusal("invalid", "label-too-long", { field: "label", max: MAX_LABEL });
  if (await keys.count(tx, "state", "live") >= MAX_LIVE_KEYS) {
    throw new Refusal("conflict", "too-many-keys", { max: MAX_LIVE_KEYS });
  }
  const key = { id: idOf(hash), hash, label, scopes: [...new Set(scopes)], creatorId: actor.id, createdAt: tx.now() };
  await keys.insert(tx, key);
  await audit.record(tx, actor, "key.create", key.id, { label, scopes: key.scopes });
  return key;
}

/** Needs an admin, who may revoke any key but a superior's. */
export async function revokeKey(tx: Tx, actor: Actor, id: string): Promise<ApiKey> {
  requireRole(actor, "admin");
  const key = /^[0-9a-f]{12}$/.test(id) ? await keys.get(tx, id) : undefined;
  if (!key) throw new Refusal("not_found", "no-key");
  if (!atLeast(actor.role, (await users.get(tx, key.creatorId))?.role ?? "user")) {
    throw new Refusal("forbidden", "key-of-superior");
  }
  if (key.revokedAt !== undefined) return key;
  key.revokedAt = tx.now();
  await keys.put(tx, key);
  await audit.record(tx, actor, "key.revoke", id);
  pulse.beat(tx, "me");
  return key;
}

/** The live key with this secret. Comparing hashes tells a timer nothing about the secret. */
export async function findKey(source: KVReader, secret: string): Promise<ApiKey | undefined> {
  const hash = await sha256Hex(secret);
  const key = await keys.get(source, idOf(hash));
  return key?.hash === hash && key.revokedAt === undefined ? key : undefined;
}

export function isUseWorthNoting(key: ApiKey, now: number): boolean {
  return now - (key.lastUsedAt ?? 0) >= LAST_USED_STEP_MS;
}

export async function noteUse(tx: Tx, id: string): Promise<void> {
  const key = await keys.get(tx, id);
  if (key && isUseWorthNoting(key, tx.now())) await keys.put(tx, { ...key, lastUsedAt: tx.now() });
}
