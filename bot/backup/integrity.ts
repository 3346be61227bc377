// Whether stored data agrees with itself. A backup read without a snapshot can hold half of a transaction.
import { Collection, collectionsNamed } from "../../kv/collection.ts";
import { faultsOf, fits, storedCollections } from "../../kv/collection_check.ts";
import { LAYOUT, type Layout } from "../../kv/collection_layout.ts";
import type { Database } from "../../kv/database.ts";
import { StoreUnavailableError } from "../../kv/errors.ts";
import { ScopedStore, ScopedTransaction } from "../../kv/store.ts";
import type { KVTransaction } from "../../kv/types.ts";
import { describeError } from "../base/redact.ts";
import { failedItems } from "../engine/records.ts";
import { LISTENING, SETTINGS_PATH } from "../engine/settings_snapshot.ts";
import type { Module, RepairContext } from "../module/manifest.ts";
import { PLATFORM } from "../module/platform.ts";
import type { ModuleMap } from "../module/registry.ts";
import { auditRecords } from "../people/audit_records.ts";
import { groupRecords, topicRecords } from "../people/group_records.ts";
import { identityRecords } from "../people/outside.ts";
import { userRecords } from "../people/records.ts";
import { repairLanes } from "./lanes.ts";

const WRITES_AT_ONCE = 200;

const platform: Module = {
  name: PLATFORM,
  collections: () =>
    Promise.resolve({ failedItems, auditRecords, groupRecords, topicRecords, userRecords, identityRecords }),
  repair: repairLanes,
};

/** Checks every bot's data, of enabled and disabled modules alike. Each result is a line for people. */
export async function checkData(
  database: Database,
  modules: ModuleMap,
  { repair }: { repair: boolean },
): Promise<{ faults: string[]; unchecked: string[] }> {
  const result = { faults: [] as string[], unchecked: [] as string[] };
  for await (const bot of database.folders("")) {
    if (repair) await forgetListening(database, `${bot}/${PLATFORM}/k/${SETTINGS_PATH}`);
    for await (const name of database.folders(`${bot}/`)) {
      const check = new SpaceCheck(database, `${bot}/${name}/`, repair);
      try {
        const entry = name === PLATFORM ? platform : Object.hasOwn(modules, name) ? modules[name] : undefined;
        await check.run(typeof entry === "function" ? (await entry()).default : entry);
      } catch (error) {
        // One module's bug must not keep all the data from being restored.
        if (error instanceof StoreUnavailableError) throw error;
        check.unchecked.push(`its check failed (${describeError(error)})`);
      }
      const label = `${bot}/${name === PLATFORM ? "bot" : name}`;
      for (const [fault, count] of check.faults) result.faults.push(`${label}: ${fault} (${count})`);
      for (const reason of check.unchecked) result.unchecked.push(`${label}: ${reason}`);
    }
  }
  return result;
}

/** A backup may hold a rule that is newer than its note of what to listen to. Modules make the note again. */
function forgetListening(database: Database, key: string): Promise<void> {
  return database.transact(async (draft) => {
    const json = await draft.get(key);
    if (!json?.includes(`"${LISTENING}"`)) return;
    draft.set(key, JSON.stringify({ ...JSON.parse(json), [LISTENING]: undefined }));
  });
}

/** The check of one module of one bot. */
class SpaceCheck {
  readonly faults = new Map<string, number>();
  readonly unchecked: string[] = [];

  constructor(private readonly database: Database, private readonly prefix: string, private readonly repair: boolean) {}

  async run(module: Module | undefined): Promise<void> {
    const declared = Object.values(await module?.collections?.() ?? {}).filter((value) => value instanceof Collection);
    for (const name of await storedCollections(this.database, this.prefix)) {
      const own = declared.filter((collection) => collection.name === name).map((collection) => collection[LAYOUT]);
      if (module) await this.#checkCollection(name, own.length > 0 ? own : collectionsNamed(name));
      else this.unchecked.push(`collection "${name}" is of a module that this project lacks`);
    }
    // Only now, as a change to a record takes its indexes and counters to be right.
    await module?.repair?.(this.#context());
  }

  async #checkCollection(name: string, candidates: Layout<unknown>[]): Promise<void> {
    const { database, prefix } = this;
    const fitting: Layout<unknown>[] = [];
    for (const candidate of candidates) if (await fits(candidate, database, prefix)) fitting.push(candidate);
    if (fitting.length !== 1) {
      const reason = candidates.length > 0 && fitting.length === 0
        ? "has records that do not fit its schema"
        : "needs naming under `collections` in the manifest";
      return void this.unchecked.push(`collection "${name}" ${reason}`);
    }
    const writes = [];
    for await (const { kind, ...write } of faultsOf(fitting[0]!, database, prefix)) {
      this.#count(`${kind} in ${name}`);
      if (this.repair) writes.push(write);
      // A counter or an entry is judged once, so a write that waits changes no later verdict.
      if (writes.length === WRITES_AT_ONCE) await database.commit({ checks: [], writes: writes.splice(0) });
    }
    if (writes.length > 0) await database.commit({ checks: [], writes });
  }

  #context(): RepairContext {
    const { database } = this;
    const space = { prefix: this.prefix, warn: (message: string) => void this.unchecked.push(message) };
    const db = new ScopedStore<KVTransaction>(
      database,
      space,
      (body) => database.transact((draft) => body(new ScopedTransaction(draft, space))),
    );
    const fix: RepairContext["fix"] = async (fault, change) => {
      this.#count(fault);
      if (this.repair) await db.transaction(change);
    };
    async function numberUsed(key: string, number: number): Promise<void> {
      if (Number(await db.get(key)) >= number) return;
      await fix(`serial number ${key} behind its records`, (tx) => tx.put(key, `${number}`));
    }
    return { db, fix, numberUsed };
  }

  #count(fault: string): void {
    this.faults.set(fault, (this.faults.get(fault) ?? 0) + 1);
  }
}
