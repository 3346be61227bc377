import type { KVReader } from "../../kv/types.ts";
import { listIncidents } from "./records.ts";
import type { Metric } from "../module/manifest.ts";
import { backlogOf, failedCount, type OutboxHealth } from "./queues.ts";
import { bindingOf } from "../engine/binding.ts";
import { createModuleContext } from "../engine/scope.ts";

/** How the bot is doing. `metrics` are the enabled modules', and `platformMetrics` the platform's own. */
export async function botStatus(
  source: KVReader,
): Promise<{ outbox: OutboxHealth; metrics: Metric[]; platformMetrics: Metric[] }> {
  const { work } = bindingOf(source);
  const { engine } = work;
  const [failed, { waiting, oldest }, incidents, ...metrics] = await Promise.all([
    failedCount(engine),
    backlogOf(engine, "all"),
    listIncidents(engine),
    ...engine.registry.modules.map(async (module) =>
      await module.metrics?.(createModuleContext(work, module.name)) ?? []
    ),
  ]);
  const age = oldest ? Math.max(engine.clock.now() - oldest.since, 0) / 1000 : 0;
  const platformMetrics = [
    { name: "outbox_oldest_age_seconds", help: "How long the oldest queued item has waited", value: age },
    { name: "incidents_open", help: "Open incidents, counted up to 100", value: incidents.length },
    ...engine.hooks.updateMetrics(),
  ];
  return { outbox: { failed, waiting }, metrics: metrics.flat(), platformMetrics };
}
