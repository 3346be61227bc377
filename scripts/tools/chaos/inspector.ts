import { setTimeout as sleep } from "node:timers/promises";
import { loadSetups } from "../../../bot/module/setup.ts";
import { timerPath, TIMERS } from "../../../bot/engine/timers.ts";
import type { ModuleMap } from "../../../bot/mod.ts";
import { failedItems, LANES } from "../../../bot/engine/records.ts";
import { platformKey } from "../../../bot/engine/runtime.ts";
import { startBots } from "../../../bot/start.ts";
import { createModuleContext, platformStore } from "../../../bot/engine/scope.ts";
import { Work } from "../../../bot/engine/work.ts";

const POLL_MS = 100;
/** Queues that cause no call for this long are stuck. */
const STUCK_MS = 30_000;
/** A timer that is further off than this, such as a ticket's deadline, is no part of the run. */
const HORIZON_MS = 10 * 60_000;

/** Reads the bots' database. It never sweeps, so it does none of their work. */
export async function openInspector(modules: ModuleMap, env: Record<string, string>) {
  const { runtimes, stop } = await startBots(await loadSetups(modules, env), env, {});
  const runtime = runtimes[0]!;

  async function hasWork(): Promise<boolean> {
    const horizon = platformKey(runtime, timerPath(Date.now() + HORIZON_MS));
    // A timer becomes a queued job, which may set a timer: work that moves between two looks is seen by the third.
    for (const path of [TIMERS, LANES, TIMERS]) {
      const { rows } = await runtime.database.scan({ prefix: platformKey(runtime, path), limit: 1, keysOnly: true });
      if (rows.some(({ key }) => path === LANES || key < horizon)) return true;
    }
    return false;
  }

  return {
    storeOf: (module: string) => createModuleContext(new Work(runtime), module).db,
    failedItems: () => Array.fromAsync(failedItems.all(platformStore(runtime), { index: "time" })),
    /** Whether the queues emptied before `progress` stood still for too long, or passed `limit`. */
    async drained(progress: () => number, limit: number, signal: AbortSignal): Promise<boolean> {
      let last = { value: progress(), at: Date.now() };
      while (await hasWork()) {
        signal.throwIfAborted();
        if (progress() !== last.value) last = { value: progress(), at: Date.now() };
        if (Date.now() - last.at > STUCK_MS || last.value > limit) return false;
        await sleep(POLL_MS);
      }
      return true;
    },
    [Symbol.asyncDispose]: stop,
  };
}
