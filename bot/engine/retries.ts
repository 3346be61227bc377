// When a failed item is tried again, and when it is given up.
import type { Fault } from "../telegram/faults.ts";
import type { ItemPlan } from "./plan.ts";
import type { Item, Trouble } from "./records.ts";

const MAX_BACKOFF_MS = 5 * 60_000;
/** Each repeat of an uncertain call may be one more copy, so these are spread ever wider. */
const MAX_UNCERTAIN_BACKOFF_MS = 3_600_000;
/** How long an item that keeps failing for now is tried. */
const PATIENCE_MS = 24 * 3_600_000;
/** How often an event handler or job that throws is tried, and how often what is safe to repeat may be cut off. */
const MAX_TRIES = 5;
/** Making one of these calls twice does no more than making it once. */
const REPEATABLE = /^(edit|set|delete|close|reopen|pin|unpin|ban|unban|restrict|get)/;

/** The last attempt was cut off, and so was the one repeat that it is allowed. */
export class InterruptedError extends Error {
  override name = "InterruptedError";
}

/** A send is repeated only once, since each repeat may arrive. Events and jobs apply once however often they run. */
export function allowedInterruptions(item: Item, plan: ItemPlan): number {
  const repeatable = item.kind !== "send" || item.done || ("method" in plan && REPEATABLE.test(plan.method));
  return repeatable ? MAX_TRIES : 1;
}

interface Failure {
  item: Item;
  plan: ItemPlan;
  error: unknown;
  fault: Fault;
  insisting: boolean;
  now: number;
}

/** Counts a failure in `trouble`. Returns how long to wait before the next try, or nothing to give up. */
export function countFailure(trouble: Trouble, failure: Failure, firstWaitMs: number): number | undefined {
  const { item, plan, error, fault, insisting, now } = failure;
  const elapsed = now - trouble.since;
  const backoff = Math.min(firstWaitMs * 2 ** trouble.failures++, MAX_BACKOFF_MS);
  if (fault.kind === "passing") return insisting || elapsed < PATIENCE_MS ? backoff : undefined;
  if (fault.kind === "lasting") {
    const again = item.kind !== "send" && !(error instanceof InterruptedError) && trouble.failures < MAX_TRIES;
    return again ? backoff : undefined;
  }
  trouble.doubtful = true;
  const cutOff = ++trouble.interruptions;
  if (!insisting) return cutOff <= allowedInterruptions(item, plan) ? backoff : undefined;
  if (elapsed >= PATIENCE_MS && cutOff > MAX_TRIES) return undefined;
  return Math.min(firstWaitMs * 2 ** (cutOff - 1), Math.max(MAX_BACKOFF_MS, elapsed / 4), MAX_UNCERTAIN_BACKOFF_MS);
}
