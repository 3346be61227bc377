import { StoreUnavailableError } from "../../kv/errors.ts";
import type { Call, Plan } from "../module/delivery.ts";
import type { Attempt } from "../work/attempt.ts";
import { redirected } from "./chat_moves.ts";
import { deliveryOf } from "./handlers.ts";
import { type Item, itemPath, type Lane, LANES, readJson } from "./records.ts";

const BARRIER_POLL_MS = 1000;

/** What the holder of a claim must do before it settles the item. */
export type Task =
  | Exclude<Plan, { waitMs: number }>
  /** Events and jobs are run by name; `drop` removes an item that has nothing to do. */
  | { local: "event" | "job" | "drop" | "report" }
  /** The item cannot be tried at all. */
  | { error: unknown; note?: unknown };

/** The right to deal with a lane's first item. */
export interface Claim {
  lane: string;
  lease: { id: string; until: number };
  item: Item;
  task: Task;
}

/** The last attempt was cut off, and so was the one repeat that it is allowed. */
export class InterruptedError extends Error {
  override name = "InterruptedError";
}

/** A send is repeated only once, since each repeat may arrive. Events and jobs apply once however often they run. */
export const allowedInterruptions = (item: Item) => item.kind === "send" && !item.done ? 1 : 5;

export function saveLane(attempt: Attempt, name: string, lane: Lane): void {
  attempt.draft.set(attempt.key(LANES + name), lane.first === lane.next ? null : JSON.stringify(lane));
}

/** Adds the attempt's items to their lanes and claims each first item that is due, all in the attempt's own commit. */
export async function advanceLanes(attempt: Attempt): Promise<Claim[]> {
  const claims = await Promise.all(Array.from(attempt.lanes, ([name, items]) => advance(attempt, name, items)));
  return claims.filter((claim) => claim !== undefined);
}

async function advance(attempt: Attempt, name: string, items: string[]): Promise<Claim | undefined> {
  const { draft, runtime: { outbox, timing } } = attempt;
  const key = attempt.key(LANES + name);
  if (items.length > 0 && !outbox.isBusy(name)) draft.guessAbsent(key);
  const lane = await readJson<Lane>(draft, key) ?? { first: 0, next: 0 };
  for (const item of items) draft.set(attempt.key(itemPath(name, lane.next++)), item);
  if (items.length > 0) saveLane(attempt, name, lane);

  const sleepUntil = (time: number | undefined) => void draft.afterCommit(() => outbox.wakeAt(name, time));
  if (lane.first === lane.next) return sleepUntil(undefined);
  const freeAt = Math.max(lane.lease?.until ?? 0, lane.notBefore ?? 0);
  if (freeAt > draft.now || outbox.stopped) return sleepUntil(freeAt);
  // A sender in this very process is slow, not dead, and taking over would repeat its send.
  if (lane.lease && outbox.holds(lane.lease.id)) return sleepUntil(draft.now + timing.lease);

  const item = await readJson<Item>(draft, attempt.key(itemPath(name, lane.first)));
  // Only a backup taken in mid-send can have lost an item, and that item had been dealt with.
  const head = item ?? { id: "", kind: "send", module: "", depth: 0 };
  if (lane.lease) {
    lane.trouble ??= { since: draft.now, failures: 0, interruptions: 0 };
    lane.trouble.interruptions++;
  }
  let plan = await planFor(attempt, head);
  if ("waitMs" in plan) return sleepUntil(draft.now + plan.waitMs);
  if ((lane.trouble?.interruptions ?? 0) > allowedInterruptions(head)) {
    const error = new InterruptedError("it was cut off, and so was its repeat: it may or may not have gone through");
    plan = { error, note: "note" in plan ? plan.note : undefined };
  }

  lane.lease = { id: outbox.newId(), until: draft.now + timing.lease };
  delete lane.notBefore;
  saveLane(attempt, name, lane);
  sleepUntil(lane.lease.until);
  return { lane: name, lease: lane.lease, item: head, task: plan };
}

async function planFor(attempt: Attempt, item: Item): Promise<Task | { waitMs: number }> {
  if (item.done) return { local: "report" };
  if (item.kind === "event" || item.kind === "job") return { local: item.kind };
  if (item.kind === "barrier") {
    const waiting = await attempt.draft.get(attempt.key(LANES + item.name)) !== null;
    return waiting ? { waitMs: BARRIER_POLL_MS } : { local: "drop" };
  }
  try {
    let plan: Plan | undefined = item.call;
    if (!plan && item.name !== undefined) {
      const { delivery, data } = deliveryOf(attempt.runtime, item);
      plan = await delivery.prepare?.(attempt.tx(item.module), data);
    }
    if (!plan) return { local: "drop" };
    return "method" in plan ? await redirected(attempt, plan as Call) : plan;
  } catch (error) {
    // A bug here is the item's failure, and not that of the transaction that happened to claim it.
    if (error instanceof StoreUnavailableError) throw error;
    return { error };
  }
}
