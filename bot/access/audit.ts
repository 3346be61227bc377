import * as z from "zod";
import { defineCollection, type Page } from "../../kv/collection.ts";
import type { KVReader } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import { hostOf, platformOf, platformSettingsOf } from "../work/host.ts";
import type { Actor } from "./roles.ts";

const DAY_MS = 86_400_000;

/** One privileged change. */
export interface AuditEntry {
  id: string;
  at: number;
  actorId?: number;
  keyId?: string;
  surface: string;
  /** Such as `user.ban`. */
  action: string;
  /** What was changed, such as a user's id or a setting's name. */
  target?: string;
  details?: Record<string, unknown>;
  expiresAt: number;
}

const entries = defineCollection<AuditEntry, "actor" | "key">({
  name: "audit",
  schema: z.object({
    id: z.string(),
    at: z.number(),
    actorId: z.number().optional(),
    keyId: z.string().optional(),
    surface: z.string(),
    action: z.string(),
    target: z.string().optional(),
    details: z.record(z.string(), z.unknown()).optional(),
    expiresAt: z.number(),
  }),
  id: (entry) => entry.id,
  indexes: {
    actor: ({ actorId }) => actorId === undefined ? [] : [[actorId]],
    key: ({ keyId }) => keyId === undefined ? [] : [[keyId]],
  },
  expiresAt: (entry) => entry.expiresAt,
});

/** Records a change in the same commit. Keep secrets and users' messages out of `details`. */
export async function record(
  tx: Tx,
  actor: Actor,
  action: string,
  target?: string | number,
  details?: Record<string, unknown>,
): Promise<void> {
  const at = tx.now();
  await entries.insert(platformOf(tx), {
    id: hostOf(tx).work.runtime.outbox.newId(),
    at,
    actorId: actor.id,
    keyId: actor.keyId,
    surface: actor.surface,
    action,
    target: target?.toString(),
    details,
    expiresAt: at + platformSettingsOf(tx).audit_days * DAY_MS,
  });
}

/** Newest first; of one API key or one person if given. */
export function page(
  source: KVReader,
  { keyId, actorId, ...paging }: { keyId?: string; actorId?: number; limit?: number; cursor?: string } = {},
): Promise<Page<AuditEntry>> {
  const only = keyId ?? actorId;
  const index = only === undefined ? undefined : keyId === undefined ? "actor" : "key";
  return entries.page(platformOf(source), {
    index,
    prefix: only === undefined ? [] : [only],
    reverse: true,
    ...paging,
  });
}
