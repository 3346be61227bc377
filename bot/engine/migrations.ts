import { StoreUnavailableError } from "../../kv/errors.ts";
import type { Module } from "../module/manifest.ts";
import { platformKey, readJson } from "./records.ts";
import type { Engine } from "./engine.ts";
import type { Attempt } from "./attempt.ts";
import { Work } from "./work.ts";

interface Progress {
  done: string[];
  /** Where the first unfinished migration goes on. */
  cursor?: string;
}

/** Each batch commits with the progress record, so a crash resumes and two instances never apply one twice. */
export async function migrate(engine: Engine): Promise<void> {
  const work = new Work(engine);
  for (const module of engine.registry.modules.filter(({ migrations }) => migrations?.length)) {
    const key = platformKey(engine, `migrations/${module.name}`);
    for (let finished = false; !finished;) {
      const [before] = await engine.database.getMany([key], work.cache);
      if (JSON.stringify({ done: module.migrations!.map(({ name }) => name) }) === before) break;
      try {
        finished = await work.transact((attempt) => runBatch(attempt, module, key));
      } catch (error) {
        // Losing every race to an instance that is making progress is no failure.
        if (!(error instanceof StoreUnavailableError) || await engine.database.get(key) === before) throw error;
      }
    }
  }
}

async function runBatch(attempt: Attempt, { name: module, migrations = [] }: Module, key: string): Promise<boolean> {
  const { done, cursor } = await readJson<Progress>(attempt.draft, key) ?? { done: [] };
  const stranger = done.find((name, index) => migrations[index]?.name !== name);
  if (stranger) {
    throw new Error(
      `the data of module "${module}" has had migration "${stranger}", which this code lacks or has moved: ` +
        "run the release that wrote it, and only ever append to migrations",
    );
  }
  const migration = migrations[done.length];
  if (!migration) return true;
  try {
    const next = await migration.run(attempt.tx(module), cursor);
    if (typeof next === "string" && next === cursor) throw new Error("it returned the cursor that it was given");
    const progress: Progress = typeof next === "string" ? { done, cursor: next } : { done: [...done, migration.name] };
    attempt.draft.set(key, JSON.stringify(progress));
    return false;
  } catch (cause) {
    if (cause instanceof StoreUnavailableError) throw cause;
    throw new Error(`module "${module}": migration "${migration.name}" failed`, { cause });
  }
}
