import { keysUnder } from "../../kv/store.ts";
import { itemPath, type Lane, LANES } from "../engine/records.ts";
import type { RepairContext } from "../module/manifest.ts";

/**
 * A backup reads items before lanes. So an item outside its lane was dealt with meanwhile, and a place without an
 * item was filled too late. The outbox steps over such a place between two items.
 */
export async function repairLanes({ db, fix }: RepairContext): Promise<void> {
  const lanes = new Map<string, { lane: Lane; first: number; next: number }>();
  for await (const key of keysUnder(db, LANES)) {
    const lane = await db.getJSON<Lane>(key);
    const present = lane?.item ? { first: lane.first, next: lane.first + 1 } : { first: Infinity, next: 0 };
    if (lane) lanes.set(key.slice(LANES.length), { lane, ...present });
  }

  for await (const key of keysUnder(db, "item/")) {
    const [, name = "", number] = /^item\/(.*)\/(\d+)$/s.exec(key) ?? [];
    const [found, position] = [lanes.get(name), Number(number)];
    const lowest = found ? found.lane.first + (found.lane.item ? 1 : 0) : 0;
    if (found && key === itemPath(name, position) && position >= lowest && position < found.lane.next) {
      found.first = Math.min(found.first, position);
      found.next = Math.max(found.next, position + 1);
    } else await fix("item outside any queue", (tx) => tx.delete(key));
  }

  const lines = new Map<string, string>();
  for (const [name, { lane, first, next }] of lanes) {
    if (lane.line && next > 0) lines.set(lane.line, name);
    if (first === lane.first && next === lane.next) continue;
    await fix("queue with missing items", (tx) => {
      if (next === 0) return tx.delete(LANES + name);
      // What was known of the first item does not hold for another.
      const fresh = first === lane.first ? {} : { lease: undefined, trouble: undefined, rewritten: undefined };
      const latest = lane.latest && Object.fromEntries(Object.entries(lane.latest).filter(([, at]) => at < next));
      const urgentBelow = lane.urgentBelow && Math.min(lane.urgentBelow, next);
      tx.putJSON(LANES + name, { ...lane, ...fresh, first, next, latest, urgentBelow });
    });
  }

  for await (const key of keysUnder(db, "line/")) {
    if (!lines.delete(key)) await fix("place in a chat's line without a queue", (tx) => tx.delete(key));
  }
  for (const [key, name] of lines) await fix("queue missing from its chat's line", (tx) => tx.put(key, name));
}
