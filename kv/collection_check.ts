// Whether what is stored of a collection agrees with itself.
import { encodeId, type Layout } from "./collection_layout.ts";
import type { Database } from "./database.ts";
import { CorruptRecordError } from "./errors.ts";
import type { KeyPart } from "./tuple.ts";

const CHECKED_AT_ONCE = 200;

/** A key that disagrees with the records, and what it should hold. */
export interface KeyFault {
  kind: "missing index entry" | "stale index entry" | "wrong counter";
  key: string;
  value: string | null;
  expiresAt?: number;
}

/** The collections that have records, index entries or counters in the key space at `prefix`. */
export async function storedCollections(database: Database, prefix: string): Promise<Set<string>> {
  const names = new Set<string>();
  for (const base of [`${prefix}c/`, `${prefix}n/c/`]) for await (const name of database.folders(base)) names.add(name);
  return names;
}

/** Whether every record stored under the collection's name in the key space at `prefix` is one that it could have written. */
export async function fits<T>(layout: Layout<T>, database: Database, prefix: string): Promise<boolean> {
  try {
    for await (const { key, value } of database.scanAll({ prefix: layout.base(prefix) })) {
      if (key !== layout.base(prefix) + encodeId(layout.options.id(layout.parse(value)!))) return false;
    }
    return true;
  } catch (error) {
    if (error instanceof CorruptRecordError || error instanceof TypeError) return false;
    throw error;
  }
}

/** Where indexes and counters disagree with the records, which must all fit. It holds only counters in memory. */
export async function* faultsOf<T>(layout: Layout<T>, database: Database, prefix: string): AsyncGenerator<KeyFault> {
  const { indexes = {}, expiresAt } = layout.options;
  // Expiry does not lower counters, so the records cannot tell what those should be.
  const counters = Object.entries<(record: T) => KeyPart[]>(expiresAt ? {} : layout.options.counters ?? {});
  const counts = new Map<string, number>();
  const base = layout.base(prefix);
  for await (const rows of database.scanPages({ prefix: base }, CHECKED_AT_ONCE)) {
    const wanted: KeyFault[] = [];
    for (const row of rows) {
      const record = layout.parse(row.value)!;
      const entry = {
        kind: "missing index entry",
        value: row.key.slice(base.length),
        expiresAt: row.expiresAt,
      } as const;
      for (const key of layout.indexKeys(prefix, record)) wanted.push({ ...entry, key });
      for (const [counter, valuesOf] of counters) {
        for (const value of new Set(valuesOf(record))) {
          const key = layout.counterKey(prefix, counter, value);
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
      }
    }
    for (let at = 0; at < wanted.length; at += CHECKED_AT_ONCE) {
      const some = wanted.slice(at, at + CHECKED_AT_ONCE);
      const found = await database.getMany(some.map(({ key }) => key));
      yield* some.filter(({ value }, index) => found[index] !== value);
    }
  }

  for (const index of Object.keys(indexes)) {
    for await (const rows of database.scanPages({ prefix: layout.base(prefix, index) }, CHECKED_AT_ONCE)) {
      const records = await database.getMany(rows.map(({ value }) => base + value));
      for (const [at, { key }] of rows.entries()) {
        if (layout.indexKeys(prefix, layout.parse(records[at])).has(key)) continue;
        yield { kind: "stale index entry", key, value: null };
      }
    }
  }

  for (const [counter] of counters) {
    for await (const { key, value } of database.scanAll({ prefix: layout.counterKey(prefix, counter, []) })) {
      const count = counts.get(key) ?? 0;
      counts.delete(key);
      if (Number(value) !== count) yield { kind: "wrong counter", key, value: `${count}` };
    }
  }
  for (const [key, count] of counts) yield { kind: "wrong counter", key, value: `${count}` };
}
