import { type KVReader, SPACE } from "../../kv/types.ts";
import type { Migration } from "../module/manifest.ts";
import { bindingOf } from "./binding.ts";
import type { Engine } from "./engine.ts";
import { platformKey } from "./records.ts";
import { Work } from "./work.ts";

/** A stretch is short enough for a serverless host's limits, and the pause after it leaves the store to updates. */
const BATCHES_A_STRETCH = 20;
const PAUSE_MS = 250;
const RETRY_MS = 60_000;
/** Otherwise the key holds the cursor as JSON, or nothing before the first batch. */
const DONE = "done";

const keyOf = (engine: Engine, module: string, name: string) => platformKey(engine, `backfill/${module}/${name}`);

/** Whether this module's backfill of that name has finished. */
export async function backfilled(source: KVReader, name: string): Promise<boolean> {
  const { work: { engine }, module } = bindingOf(source);
  return await source[SPACE].reader.get(keyOf(engine, module, name)) === DONE;
}

/** Moves the first unfinished backfill on. Resolves to when there is more to do. */
export async function backfill(engine: Engine, stopped: () => boolean): Promise<number> {
  const all = [...engine.registry.byName.values()].flatMap(({ name: module, backfills = [] }) =>
    backfills.map((step) => ({ module, step, key: keyOf(engine, module, step.name) }))
  );
  if (all.length === 0) return Infinity;
  const states = await engine.database.getMany(all.map(({ key }) => key));
  const failed = new Set<string>();
  let batches = 0;
  for (const { module, step, key } of all.filter((_, at) => states[at] !== DONE)) {
    // A module's later backfills may rest on its earlier ones.
    if (failed.has(module)) continue;
    try {
      do {
        if (stopped() || batches++ >= BATCHES_A_STRETCH) return engine.clock.now() + PAUSE_MS;
      } while (!await runBatch(engine, module, step, key));
    } catch (error) {
      failed.add(module);
      engine.log.error("a backfill failed, and goes on in a minute", { module, backfill: step.name, error });
    }
  }
  return failed.size > 0 ? engine.clock.now() + RETRY_MS : Infinity;
}

/** The batch commits with its progress, so a crash resumes and two instances never apply one twice. */
async function runBatch(engine: Engine, module: string, step: Migration, key: string): Promise<boolean> {
  const work = new Work(engine);
  const finished = await work.transact(async (attempt) => {
    const state = await attempt.draft.get(key);
    if (state === DONE) return true;
    const cursor: string | undefined = state === null ? undefined : JSON.parse(state);
    const next = await step.run(attempt.tx(module), cursor);
    if (typeof next === "string" && next === cursor) throw new Error("it returned the cursor that it was given");
    attempt.draft.set(key, typeof next === "string" ? JSON.stringify(next) : DONE);
    return typeof next !== "string";
  });
  await work.sent();
  return finished;
}
