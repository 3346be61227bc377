import { backlogOf } from "./queues.ts";
import { failedItems } from "../engine/records.ts";
import { PLATFORM } from "../module/platform.ts";
import type { Engine } from "../engine/engine.ts";
import { platformStore, Work } from "../engine/work.ts";
import { closeIncident, listIncidents, openIncident } from "./records.ts";
import { isOldQueue, OLD_QUEUE, oldQueueIn } from "./report.ts";
import type { Monitor } from "./monitor.ts";

const DAY_MS = 86_400_000;
/** Each record is one check of its commit, and a `denokv` server allows ten. */
const PURGED_AT_ONCE = 8;
/** The rest wait for the next sweep. */
const PURGED_PER_SWEEP = 1000;

/** Opens and ends the incidents that no single call reveals. */
export async function checkHealth(engine: Engine, monitor: Monitor): Promise<void> {
  const [backlog, stored] = await Promise.all([backlogOf(engine, "all"), listIncidents(engine)]);
  const known = (await monitor.reconcile(stored)).some(isOldQueue);
  const oldQueue = oldQueueIn(backlog, engine.clock.now());
  if (known === (oldQueue !== undefined)) return;
  await platformStore(engine).transaction(async (tx) =>
    void await (oldQueue ? openIncident(tx, oldQueue) : closeIncident(tx, PLATFORM, OLD_QUEUE))
  );
}

/** Deletes failed items past `bot.failed_days`. Letting them expire would leave their counter too high. */
export async function purgeFailed(engine: Engine): Promise<void> {
  const { platform } = await new Work(engine).loadSettings();
  const store = platformStore(engine);
  const below = engine.clock.now() - platform.failed_days * DAY_MS;
  const { items } = await failedItems.page(store, { index: "time", below, limit: PURGED_PER_SWEEP });
  for (let from = 0; from < items.length && !engine.outbox.stopped; from += PURGED_AT_ONCE) {
    const batch = items.slice(from, from + PURGED_AT_ONCE);
    await store.transaction((tx) => Promise.all(batch.map(({ id }) => failedItems.delete(tx, id))));
  }
}
