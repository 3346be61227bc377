import { encodePart } from "../../kv/tuple.ts";
import type { Item } from "./records.ts";
import type { Attempt } from "./attempt.ts";

export const TIMERS = "timer/";

/** A delayed job, filed by time until it is due and goes to the outbox. */
export interface Timer {
  at: number;
  item: Item;
}

export function timerPath(at: number, id = ""): string {
  return `${TIMERS}${encodePart(at)}/${id}`;
}

export function scheduleJob(attempt: Attempt, module: string, name: string, data: unknown, at = 0): void {
  const { engine, draft } = attempt;
  const job = engine.registry.byName.get(module)?.jobs?.find((entry) => entry.name === name);
  if (!job) throw new Error(`module "${module}" has no job "${name}": list it under jobs`);
  if (!Number.isFinite(at)) {
    throw new RangeError(`job "${name}" needs a time in milliseconds since the epoch, not ${at}`);
  }
  const id = engine.outbox.newId();
  const item: Item = { id, kind: "job", module, name, data: job.data?.parse(data), depth: attempt.depth };
  if (at <= draft.now) return attempt.enqueue(`job/${id}`, item);
  // Time breaks a chain of events: what a later job publishes starts a new one.
  const timer: Timer = { at: Math.ceil(at), item: { ...item, depth: 0 } };
  draft.set(attempt.key(timerPath(timer.at, id)), JSON.stringify(timer));
  draft.afterCommit(() => engine.scheduler.wakeBy(timer.at));
}
