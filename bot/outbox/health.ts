import type { Runtime } from "../runtime/runtime.ts";
import { platformStore } from "../work/scope.ts";
import { failedItems, LANES } from "./records.ts";

const MAX_COUNTED_QUEUES = 100;

/** How many items were given up on, and how many queues (up to 100) hold something. */
export interface OutboxHealth {
  failed: number;
  waiting: number;
}

export async function outboxHealth(runtime: Runtime): Promise<OutboxHealth> {
  const store = platformStore(runtime);
  const [failed, lanes] = await Promise.all([
    failedItems.count(store, "total", "all"),
    store.list({ prefix: LANES, limit: MAX_COUNTED_QUEUES }),
  ]);
  return { failed, waiting: lanes.keys.length };
}
