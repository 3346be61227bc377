import type { KVReader } from "../../kv/types.ts";
import type { Metric } from "../module/manifest.ts";
import { type OutboxHealth, outboxHealth } from "../outbox/health.ts";
import { hostOf } from "../work/host.ts";
import { createModuleContext } from "../work/scope.ts";

/** How the bot is doing, with each enabled module's `metrics`. */
export async function botStatus(source: KVReader): Promise<{ outbox: OutboxHealth; metrics: Metric[] }> {
  const { work } = hostOf(source);
  const [outbox, ...metrics] = await Promise.all([
    outboxHealth(work.runtime),
    ...work.runtime.registry.modules.map(async (module) =>
      await module.metrics?.(createModuleContext(work, module.name)) ?? []
    ),
  ]);
  return { outbox, metrics: metrics.flat() };
}
