import { checkKey } from "../../kv/limits.ts";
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

/** Only the job that this record names runs, so replacing or cancelling one reads nothing. */
function pointerOf(module: string, name: string, key: string | number): string {
  checkKey(`${key}`);
  return `job_key/${module}/${name}/${key}`;
}

export function cancelJob(attempt: Attempt, module: string, name: string, key: string | number): void {
  attempt.draft.set(attempt.key(pointerOf(module, name, key)), null);
}

export function scheduleJob(
  attempt: Attempt,
  module: string,
  name: string,
  data: unknown,
  { at = 0, key }: { at?: number; key?: string | number },
): void {
  const { engine, draft } = attempt;
  const job = engine.registry.byName.get(module)?.jobs?.find((entry) => entry.name === name);
  if (!job) throw new Error(`module "${module}" has no job "${name}": list it under jobs`);
  if (!Number.isFinite(at)) {
    throw new RangeError(`job "${name}" needs a time in milliseconds since the epoch, not ${at}`);
  }
  const id = engine.outbox.newId();
  const item: Item = { id, kind: "job", module, name, data: job.data?.parse(data), depth: attempt.depth };
  if (key !== undefined) draft.set(attempt.key(item.pointer = pointerOf(module, name, key)), id);
  if (at <= draft.now) return attempt.enqueue(`job/${id}`, item);
  // Time breaks a chain of events: what a later job publishes starts a new one.
  const timer: Timer = { at: Math.ceil(at), item: { ...item, depth: 0 } };
  draft.set(attempt.key(timerPath(timer.at, id)), JSON.stringify(timer));
  draft.afterCommit(() => engine.scheduler.wakeBy(timer.at));
}
