import { setTimeout as sleep } from "node:timers/promises";
import { loadSetups } from "../../../bot/setup.ts";
import { timerPath, TIMERS } from "../../../bot/engine/timers.ts";
import type { ModuleMap } from "../../../bot/mod.ts";
import { failedItems, LANES, platformKey } from "../../../bot/engine/records.ts";
import { startBots } from "../../../bot/start.ts";
import { createModuleContext } from "../../../bot/engine/scope.ts";
import { platformStore, Work } from "../../../bot/engine/work.ts";
import { processHost } from "../../../bot/hosts/process.ts";

const POLL_MS = 100;
/** Queues that cause no call for this long are stuck. */
const STUCK_MS = 30_000;
/** A timer that is further off than this, such as a ticket's deadline, is no part of the run. */
const HORIZON_MS = 10 * 60_000;

/** Reads the bots' database. It never sweeps, so it does none of their work. */
export async function openInspector(modules: ModuleMap, env: Record<string, string>) {
  const { bots, stop } = await startBots(processHost, await loadSetups(modules, env), env, {});
  const { engine } = bots[0]!;

  async function hasWork(): Promise<boolean> {
    const horizon = platformKey(engine, timerPath(Date.now() + HORIZON_MS));
    // A timer becomes a queued job, which may set a timer: work that moves between two looks is seen by the third.
    for (const path of [TIMERS, LANES, TIMERS]) {
      const { rows } = await engine.database.scan({ prefix: platformKey(engine, path), limit: 1, keysOnly: true });
      if (rows.some(({ key }) => path === LANES || key < horizon)) return true;
    }
    return false;
  }

  return {
    storeOf: (module: string) => createModuleContext(new Work(engine), module).db,
    failedItems: () => Array.fromAsync(failedItems.all(platformStore(engine), { index: "time" })),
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
