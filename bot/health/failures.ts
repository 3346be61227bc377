// The failed list, for those who decide what becomes of it.
import type { Page } from "../../kv/collection.ts";
import type { KVReader } from "../../kv/types.ts";
import { bindingOf, platformOf } from "../engine/binding.ts";
import { beat } from "../engine/pulse.ts";
import { type FailedItem, failedItems } from "../engine/records.ts";
import { PLATFORM } from "../module/platform.ts";
import { requireRole } from "../module/refusal.ts";
import type { Actor } from "../module/roles.ts";
import * as audit from "../people/audit.ts";

export type { FailedItem };

/** What was given up on, newest first. */
export async function page(
  source: KVReader,
  actor: Actor,
  { limit, cursor }: { limit?: number; cursor?: string } = {},
): Promise<Page<FailedItem>> {
  requireRole(actor, "admin");
  return await failedItems.page(platformOf(source), { index: "time", reverse: true, limit, cursor });
}

/** Queues an item again, behind whatever waits, or drops it. Pass `ctx.db`. Resolves to whether it was on the list. */
export async function release(db: KVReader, actor: Actor, id: string, action: "retry" | "drop"): Promise<boolean> {
  requireRole(actor, "admin");
  return await bindingOf(db).work.transact(async (attempt) => {
    const platform = attempt.tx(PLATFORM);
    const failed = await failedItems.delete(platform, id);
    if (!failed) return false;
    if (action === "retry") attempt.enqueue(failed.lane, failed.item);
    await audit.record(platform, actor, `failed.${action}`, id, { module: failed.item.module });
    beat(platform, "health");
    return true;
  });
}
