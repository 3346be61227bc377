import type { Page } from "../../kv/collection.ts";
import type { KVReader } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import { bindingOf, platformOf, platformSettingsOf } from "../engine/binding.ts";
import { type AuditEntry, auditRecords } from "./audit_records.ts";
import type { Actor } from "../module/roles.ts";

const DAY_MS = 86_400_000;
/** Actions have no index, which would cost a write for each entry. */
const LOOKED_AT_ONCE = 500;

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

/** Which entries to list. */
export interface AuditQuery {
  keyId?: string;
  /** Has no effect with `keyId`. */
  actorId?: number;
  /** Such as `user.ban`, or `user` for every `user.…`. A page may then be short: only a missing cursor means the end. */
  action?: string;
  /** In milliseconds since the epoch: from this time, and before that. */
  from?: number;
  to?: number;
  limit?: number;
  cursor?: string;
}

/** Ids start with their time, in eight digits of base 36. */
function idAt(time: number | undefined): string | undefined {
  return time === undefined ? undefined : Math.min(Math.max(time, 0), 36 ** 8 - 1).toString(36).padStart(8, "0");
}

/** Newest first. */
export async function page(
  source: KVReader,
  { keyId, actorId, action, from, to, limit = 50, cursor }: AuditQuery = {},
): Promise<Page<AuditEntry>> {
  if ((from ?? -Infinity) >= (to ?? Infinity)) return { items: [] };
  const only = keyId ?? actorId;
  const read = (limit: number) =>
    auditRecords.page(platformOf(source), {
      index: only === undefined ? undefined : keyId === undefined ? "actor" : "key",
      prefix: only === undefined ? [] : [only],
      above: idAt(from),
      below: idAt(to),
      reverse: true,
      limit,
      cursor,
    });
  if (action === undefined) return await read(limit);
  const matches = (entry: AuditEntry) => `${entry.action}.`.startsWith(`${action}.`);
  let looked = await read(LOOKED_AT_ONCE);
  const surplus = looked.items.filter(matches)[limit];
  // Again, for a cursor that stops short of what does not fit.
  if (surplus) looked = await read(looked.items.indexOf(surplus));
  return { ...looked, items: looked.items.filter(matches) };
}
