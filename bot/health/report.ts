import { type Backlog, backlogOf, failedCount, type OutboxHealth } from "./queues.ts";
import { PLATFORM } from "../module/platform.ts";
import type { Engine } from "../engine/engine.ts";
import { codeOf, type Incident, listIncidents } from "./records.ts";
import type { Monitor } from "./monitor.ts";
import type { KVReader } from "../../kv/types.ts";
import type { Metric } from "../module/manifest.ts";
import { bindingOf } from "../engine/binding.ts";
import { createModuleContext } from "../engine/scope.ts";

const OLD_QUEUE_MINUTES = 15;
export const OLD_QUEUE = "old_queue";

/** Why a bot is degraded. Anyone may read it. */
export interface Reason {
  bot: string;
  code: string;
  /** In English, with the remedy. */
  text: string;
  since: string;
}

export function oldQueueIn({ oldest }: Backlog, now: number): Incident | undefined {
  if (!oldest || now - oldest.since <= OLD_QUEUE_MINUTES * 60_000) return undefined;
  return {
    module: PLATFORM,
    name: OLD_QUEUE,
    text: "incident-old_queue",
    args: { lane: oldest.lane },
    publicArgs: { minutes: OLD_QUEUE_MINUTES },
    since: oldest.since + OLD_QUEUE_MINUTES * 60_000,
  };
}

export const isOldQueue = ({ module, name }: Incident) => module === PLATFORM && name === OLD_QUEUE;

export async function reasonOf({ config, registry }: Pick<Engine, "config" | "registry">, incident: Incident) {
  const t = await registry.locales.translator(incident.module, undefined);
  const hidden = Object.fromEntries(Object.keys(incident.args).map((name) => [name, "…"]));
  const text = t(incident.text, { ...hidden, ...incident.publicArgs });
  return { bot: config.name, code: codeOf(incident), text, since: new Date(incident.since).toISOString() };
}

/** Three reads side by side, whatever the size of the bot's data. */
async function troubleOf(
  engine: Engine,
  stillOpen: (stored: Incident[]) => Incident[] | Promise<Incident[]>,
): Promise<{ outbox: OutboxHealth; incidents: Incident[] }> {
  const [failed, backlog, stored] = await Promise.all([
    failedCount(engine),
    backlogOf(engine, "first"),
    listIncidents(engine),
  ]);
  const open = await stillOpen(stored);
  // The queues as they are now outrank what the last sweep saw, unless some are out of sight.
  const oldQueue = oldQueueIn(backlog, engine.clock.now()) ?? (backlog.complete ? undefined : open.find(isOldQueue));
  const incidents = [...open.filter((incident) => !isOldQueue(incident)), ...(oldQueue ? [oldQueue] : [])];
  return { outbox: { failed, waiting: backlog.waiting }, incidents };
}

/** One bot's part of /health. */
export async function healthOf(engine: Engine, monitor: Monitor): Promise<{ outbox: OutboxHealth; reasons: Reason[] }> {
  const { outbox, incidents } = await troubleOf(engine, (stored) => monitor.reconcile(stored));
  return { outbox, reasons: await Promise.all(incidents.map((incident) => reasonOf(engine, incident))) };
}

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

/** What /health would say of this bot, in someone's language and with the details that it hides from the public. */
export async function botHealth(
  source: KVReader,
  language?: string,
): Promise<{ outbox: OutboxHealth; reasons: Omit<Reason, "bot">[] }> {
  const { engine } = bindingOf(source).work;
  const { outbox, incidents } = await troubleOf(
    engine,
    (stored) => stored.filter(({ module }) => engine.registry.byName.has(module)),
  );
  const reasons = await Promise.all(incidents.map(async (incident) => {
    const t = await engine.registry.locales.translator(incident.module, language);
    const text = engine.redact(t(incident.text, { ...incident.args, ...incident.publicArgs }));
    return { code: codeOf(incident), text, since: new Date(incident.since).toISOString() };
  }));
  return { outbox, reasons };
}
