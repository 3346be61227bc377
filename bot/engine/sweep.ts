import { forEachAtOnce } from "../base/pool.ts";
import { type Lane, LANES, platformKey } from "./records.ts";
import type { Engine } from "./engine.ts";
import { type Hold, holdPath } from "./holds.ts";

/**
 * Resumes the lanes that may be able to move. Those that are only waiting their time or turn cost no transaction, so
 * that a backlog does not slow its own sending. A start may have put anything right, so the `first` sweep wakes all.
 */
export async function sweepLanes(
  engine: Engine,
  { woken, first }: { woken?: string; first: boolean },
): Promise<void> {
  const { database, clock, outbox } = engine;
  const prefix = platformKey(engine, LANES);
  const isWoken = (module: string) => first || module === woken;
  const holds = new Map<string, Promise<Hold | null>>();

  async function lookAtLine(chat: string): Promise<Hold | null> {
    const hold: Hold | null = JSON.parse(await database.get(platformKey(engine, holdPath(chat))) ?? "null");
    if (hold) outbox.lines.serveAt(chat, hold.until);
    return hold;
  }

  await forEachAtOnce(database.scanAll({ prefix }), async ({ key, value }) => {
    const name = key.slice(prefix.length);
    const { line, lease, notBefore = 0, waitsOn }: Lane = JSON.parse(value);
    const chat = line?.split("/")[1];
    if (chat !== undefined) {
      if (!holds.has(chat)) holds.set(chat, lookAtLine(chat));
      const hold = await holds.get(chat);
      // What waits for a locked chat may be meant for another by now.
      if (hold && woken === undefined && !(first && hold.locked)) return;
    }
    const freeAt = Math.max(lease?.until ?? 0, waitsOn !== undefined && isWoken(waitsOn) ? 0 : notBefore);
    if (freeAt <= clock.now()) await outbox.resume(name, isWoken);
    // A timer of this process's own is newer than the scan.
    else if (!outbox.isBusy(name)) outbox.wakeAt(name, freeAt);
  });
}
