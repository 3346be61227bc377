import { backlogOf } from "./queues.ts";
import { failedItems } from "../engine/records.ts";
import { PLATFORM, type Runtime } from "../engine/runtime.ts";
import { platformStore } from "../engine/scope.ts";
import { Work } from "../engine/work.ts";
import { closeIncident, listIncidents, openIncident } from "./records.ts";
import { isOldQueue, OLD_QUEUE, oldQueueIn } from "./report.ts";

const DAY_MS = 86_400_000;
/** Each record is one check of its commit, and a `denokv` server allows ten. */
const PURGED_AT_ONCE = 8;
/** The rest wait for the next sweep. */
const PURGED_PER_SWEEP = 1000;

/** Opens and ends the incidents that no single call reveals. */
export async function checkHealth(runtime: Runtime): Promise<void> {
  const [backlog, stored] = await Promise.all([backlogOf(runtime, "all"), listIncidents(runtime)]);
  const known = (await runtime.monitor.reconcile(stored)).some(isOldQueue);
  const oldQueue = oldQueueIn(backlog, runtime.clock.now());
  if (known === (oldQueue !== undefined)) return;
  await platformStore(runtime).transaction(async (tx) =>
    void await (oldQueue ? openIncident(tx, oldQueue) : closeIncident(tx, PLATFORM, OLD_QUEUE))
  );
}

/** Deletes failed items past `bot.failed_days`. Letting them expire would leave their counter too high. */
export async function purgeFailed(runtime: Runtime): Promise<void> {
  const { platform } = await new Work(runtime).loadSettings();
  const store = platformStore(runtime);
  const below = runtime.clock.now() - platform.failed_days * DAY_MS;
  const { items } = await failedItems.page(store, { index: "time", below, limit: PURGED_PER_SWEEP });
  for (let from = 0; from < items.length && !runtime.outbox.stopped; from += PURGED_AT_ONCE) {
    const batch = items.slice(from, from + PURGED_AT_ONCE);
    await store.transaction((tx) => Promise.all(batch.map(({ id }) => failedItems.delete(tx, id))));
  }
}
