import { TelegramSimulator } from "../../../bot/testing/mod.ts";
import type { Payload } from "../../../bot/testing/simulator/mod.ts";
import { startPostgres } from "../../support/postgres.ts";
import { check, type Verdict } from "../../chaos/check.ts";
import { Courier } from "./courier.ts";
import { createDice } from "./dice.ts";
import { Fleet, settleAll } from "./fleet.ts";
import { openInspector } from "./inspector.ts";
import { Killer } from "./killer.ts";
import type { Scenario } from "../../chaos/scenario.ts";
import { FLOOD_SCALE, TIMING } from "./settings.ts";
import { Wire } from "./wire.ts";

export const BACKENDS = ["kv", "sqlite", "postgres"] as const;

const PROGRESS_MS = 15_000;
/** Ends a run in which the bots would send for ever. */
const MAX_CALLS_PER_UPDATE = 20;

export interface ChaosOptions {
  scenario: Scenario;
  backend: typeof BACKENDS[number];
  updates: number;
  seed: number;
  print?(line: string): void;
  signal?: AbortSignal;
}

export interface ChaosResult {
  figures:
    & Verdict["figures"]
    & Courier["counts"]
    & Record<"updates" | "serviceUpdates" | "kills" | "calls" | "answered429" | "answered5xx" | "seconds", number>;
  problems: string[];
}

/** One scenario on one new database. Everything that it starts is gone when it returns or throws. */
export async function runChaos(options: ChaosOptions): Promise<ChaosResult> {
  const { scenario, backend, updates, seed, print, signal = new AbortController().signal } = options;
  await using stack = new AsyncDisposableStack();
  const dice = createDice(seed);
  const telegram = new TelegramSimulator({ floodLimits: { scale: FLOOD_SCALE } });
  const traffic = scenario.plan(telegram, updates, signal);
  const env = {
    ...traffic.env,
    TELEGRAM_BOT_TOKEN: telegram.token,
    TELEGRAM_WEBHOOK_SECRET: crypto.randomUUID(),
    MODULES: Object.keys(scenario.modules).join(","),
    KV_URL: await newDatabase(backend, stack),
    STORE_DELAY_MS: `${scenario.storeDelayMs ?? 0}`,
    HOST: "127.0.0.1",
    PORT: "0",
  };
  const wire = stack.use(new Wire(telegram, traffic.labels, dice));
  const fleet = stack.use(new Fleet(env, wire));
  await fleet.start();

  const startedAt = Date.now();
  const killer = new Killer(fleet, dice, updates + (traffic.serviceUpdates ?? 0), scenario.updatesPerKill);
  const courier = new Courier(fleet, killer, env.TELEGRAM_WEBHOOK_SECRET, dice, signal);
  let delivered = 0;
  let serviceUpdates = 0;
  telegram.onUpdate = async (update) => {
    await courier.deliver(update);
    if (update.message?.forum_topic_created) serviceUpdates++;
    else delivered++;
  };
  const progress = () => print?.(`  ${delivered} delivered, ${wire.requests} calls, ${fleet.kills.length} killed`);
  stack.adopt(setInterval(progress, PROGRESS_MS), clearInterval);
  await settleAll(traffic.conversations.map(async (actions) => {
    for (const action of actions) await action();
  })).finally(() => settleAll([killer.idle(), courier.idle()]));

  const inspector = stack.use(await openInspector(scenario.modules, { ...env, TELEGRAM_API_ROOT: wire.rootFor(0) }));
  const { calls } = wire;
  const drained = await inspector.drained(() => wire.requests, updates * MAX_CALLS_PER_UPDATE, signal);
  const seconds = Math.round((Date.now() - startedAt) / 1000);
  await telegram.idle().finally(() => settleAll([killer.idle(), courier.idle()]));
  await fleet.stop();

  const failures = await Promise.all((await inspector.failedItems()).map(async ({ at, reason, item }) => {
    const label = item.call
      ? traffic.labels(item.call.method, item.call.payload as Payload)[0]
      : await traffic.labelDelivery?.(item, inspector.storeOf);
    return { at, reason, label };
  }));
  const observed = await traffic.observe(inspector.storeOf, new Set(failures.flatMap(({ label }) => label ?? [])));
  const { figures, problems } = check({
    ...observed,
    calls,
    kills: fleet.kills,
    failures: [...failures, ...observed.reports ?? []],
    leaseMs: TIMING.lease,
  });
  if (!drained) problems.unshift("the queues never emptied");
  return {
    problems,
    figures: {
      ...figures,
      ...courier.counts,
      updates: delivered,
      serviceUpdates,
      kills: fleet.kills.length,
      calls: calls.length,
      answered429: calls.filter(({ answer }) => answer === "429").length,
      answered5xx: calls.filter(({ answer }) => answer.endsWith("5xx")).length,
      seconds,
    },
  };
}

async function newDatabase(backend: ChaosOptions["backend"], stack: AsyncDisposableStack): Promise<string> {
  if (backend === "postgres") return await stack.use(await startPostgres()).newDatabase();
  const folder = await Deno.makeTempDir({ prefix: "switchboard-" });
  stack.defer(() => Deno.remove(folder, { recursive: true }));
  return `${backend === "sqlite" ? "sqlite:" : ""}${folder}/chaos.db`;
}
