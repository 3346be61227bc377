import type { Page } from "../../kv/collection.ts";
import type { KVReader } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import { bindingOf, platformOf, platformSettingsOf } from "../engine/binding.ts";
import { type AuditEntry, auditRecords } from "./audit_records.ts";
import type { Actor } from "../module/roles.ts";

const DAY_MS = 86_400_000;

export type { AuditEntry };

/** Records a change in the same commit. Keep secrets and users' messages out of `details`. */
export async function record(
  tx: Tx,
  actor: Actor,
  action: string,
  target?: string | number,
  details?: Record<string, unknown>,
): Promise<void> {
  const at = tx.now();
  await auditRecords.insert(platformOf(tx), {
    id: bindingOf(tx).work.engine.outbox.newId(),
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
  return auditRecords.page(platformOf(source), {
    index,
    prefix: only === undefined ? [] : [only],
    reverse: true,
    ...paging,
  });
}
