import { checkKey } from "../../kv/limits.ts";
import type { StoreCall } from "../../kv/store.ts";
import type { Tx } from "../module/context.ts";
import { queueOffers } from "./publishing.ts";
import { platformKey, readJson } from "./records.ts";
import type { Attempt } from "./attempt.ts";
import type { BotStore } from "./engine.ts";

/** A larger `update` result is not stored twice in one commit: a replay reads the key instead. */
const MAX_COPIED_RESULT = 50_000;

interface StepRecord {
  result?: unknown;
  reread?: true;
  lanes?: string[];
}

const stepsOf = (path: string) => `step/${path}/`;

/** Changes how long the transactions done so far under `path` are remembered. */
export async function rememberSteps(store: BotStore, path: string, keepMs: number): Promise<void> {
  const { database } = store;
  const expiresAt = database.now() + keepMs;
  const steps = await Array.fromAsync(database.scanAll({ prefix: platformKey(store, stepsOf(path)) }));
  await Promise.all(
    steps.map(({ key, value }) => database.commit({ checks: [], writes: [{ key, value, expiresAt }] })),
  );
}

/** Records each transaction of one update or job with its result, so that running it again changes nothing. */
export class Replay {
  readonly #counts = new Map<string, number>();

  constructor(readonly path: string, readonly keepMs: number) {}

  /** The key of a step that its caller records. It is remembered as long as the others. */
  keyOf(store: BotStore, name: string): string {
    return platformKey(store, stepsOf(this.path) + name);
  }

  /** Wraps a module's transaction. Call it once per transaction, not per attempt. */
  once<T>(module: string, body: (tx: Tx) => T | Promise<T>, call: StoreCall<T>): (attempt: Attempt) => Promise<T> {
    const { step, updated } = call;
    if (step !== undefined) checkKey(step);
    const name = `${module}/${updated ? `u/${updated.key}` : step === undefined ? "t" : `s/${step}`}`;
    const count = (this.#counts.get(name) ?? 0) + 1;
    this.#counts.set(name, count);

    return async (attempt) => {
      const { draft } = attempt;
      const tx = attempt.tx(module);
      const key = attempt.key(`${stepsOf(this.path)}${name}/${count}`);
      draft.guessAbsent(key);
      const earlier = await readJson<StepRecord>(draft, key);
      if (earlier) {
        // The first run may have died before it sent what it had queued.
        for (const lane of earlier.lanes ?? []) attempt.touch(lane);
        if (!updated) return earlier.result as T;
        return earlier.reread ? await tx.read(updated.key, updated.schema) : updated.schema.parse(earlier.result);
      }
      const result = await body(tx);
      if (attempt.offers.length > 0) await queueOffers(attempt);
      const lanes = attempt.lanes.size > 0 ? [...attempt.lanes.keys()] : undefined;
      let record = JSON.stringify({ result, lanes } satisfies StepRecord);
      if (updated && record.length > MAX_COPIED_RESULT) record = JSON.stringify({ reread: true } satisfies StepRecord);
      draft.set(key, record, draft.now + this.keepMs);
      // The record serves as one.
      draft.needsReceipt = false;
      return result;
    };
  }
}
