import type * as z from "zod";
import type { Database } from "./database.ts";
import { CorruptRecordError } from "./errors.ts";
import { parseRecord, serializeRecord } from "./json.ts";
import { decodeCursor, encodeCursor } from "./keys.ts";
import { checkKey, checkPageSize } from "./limits.ts";
import { encodePart, encodeTuple, type KeyPart } from "./tuple.ts";
import { type KVReader, type KVTransaction, SPACE } from "./types.ts";

const DEFAULT_PAGE = 50;
const CHECKED_AT_ONCE = 200;
/** Bounds what is remembered of a program that defines one collection over and over. */
const MAX_NAMESAKES = 16;

/** A collection of any records, as far as checking it goes. */
export type Checkable = Pick<Collection<unknown>, "name" | "fits" | "faults">;

/** A key that disagrees with the records, and what it should hold. */
export interface KeyFault {
  kind: "missing index entry" | "stale index entry" | "wrong counter";
  key: string;
  value: string | null;
  expiresAt?: number;
}

const defined = new Map<string, Checkable[]>();

/** The collections of this name that the process has defined, for any module. */
export function collectionsNamed(name: string): Checkable[] {
  return defined.get(name) ?? [];
}

/** The collections that have records, index entries or counters in the key space at `prefix`. */
export async function storedCollections(database: Database, prefix: string): Promise<Set<string>> {
  const names = new Set<string>();
  for (const base of [`${prefix}c/`, `${prefix}n/c/`]) for await (const name of database.folders(base)) names.add(name);
  return names;
}

/** A record's id: one part, or several that sort in turn. */
export type RecordId = KeyPart | readonly KeyPart[];

/** How a collection's records are checked, identified, indexed and counted. */
export interface CollectionOptions<T, Index extends string, Counter extends string> {
  name: string;
  schema: z.ZodType<T>;
  id(record: T): RecordId;
  /** Each lists the keys that a record is filed under: none, one or several. */
  indexes?: Record<Index, (record: T) => KeyPart[][]>;
  /** Each lists the values that a record is counted under. */
  counters?: Record<Counter, (record: T) => KeyPart[]>;
  /** When a record goes, in milliseconds since the epoch. Expiry does not lower counters. */
  expiresAt?(record: T): number | undefined;
}

/** Which records to list, in the order of an index or else of their ids. */
export interface PageOptions<Index extends string = string> {
  index?: Index;
  /** The leading parts of the key. */
  prefix?: KeyPart[];
  /** Conditions on the part after the prefix. */
  startsWith?: string;
  above?: KeyPart;
  below?: KeyPart;
  reverse?: boolean;
  /** 50 by default, 1,000 at most. */
  limit?: number;
  cursor?: string;
}

/** Some records, and the cursor of the next ones if there are more. */
export interface Page<T> {
  items: T[];
  cursor?: string;
}

/** Typed records whose indexes and counters change in the same commit. It holds no data: pass `db` or `tx`. */
export class Collection<T, Index extends string = never, Counter extends string = never> {
  constructor(private readonly options: CollectionOptions<T, Index, Counter>) {
    if (!/^[a-z0-9_-]{1,32}$/.test(options.name)) {
      throw new TypeError(`collection name "${options.name}" must match ^[a-z0-9_-]{1,32}$`);
    }
    defined.set(options.name, [...collectionsNamed(options.name), this].slice(-MAX_NAMESAKES));
  }

  get name(): string {
    return this.options.name;
  }

  /** The full key of a record in the key space at `prefix`. */
  keyIn(prefix: string, id: RecordId): string {
    return this.#base(prefix) + encodeId(id);
  }

  /** What the full keys of an index start with. */
  indexIn(prefix: string, index: Index): string {
    return this.#base(prefix, index);
  }

  idOf(record: T): RecordId {
    return this.options.id(record);
  }

  #parse(json: string | null | undefined): T | undefined {
    return json ? parseRecord(this.options.name, json, this.options.schema) : undefined;
  }

  async get(source: KVReader, id: RecordId): Promise<T | undefined> {
    const { prefix, reader } = source[SPACE];
    return this.#parse(await reader.get(this.keyIn(prefix, id)));
  }

  /** One round trip. */
  async getMany(source: KVReader, ids: RecordId[]): Promise<(T | undefined)[]> {
    const { prefix, reader } = source[SPACE];
    return (await reader.getMany(ids.map((id) => this.keyIn(prefix, id)))).map((json) => this.#parse(json));
  }

  /** Creates or replaces. `reindex` files it under every index, as a migration must after adding one. */
  async put(tx: KVTransaction, record: T, { reindex = false }: { reindex?: boolean } = {}): Promise<void> {
    const id = this.options.id(record);
    this.#replace(tx, id, await this.get(tx, id), record, reindex);
  }

  /** Like `put`, but a round trip cheaper when the record is new. */
  insert(tx: KVTransaction, record: T): Promise<void> {
    const { prefix, reader } = tx[SPACE];
    reader.guessAbsent(this.keyIn(prefix, this.options.id(record)));
    return this.put(tx, record);
  }

  /** Resolves to the record that was there. */
  async delete(tx: KVTransaction, id: RecordId): Promise<T | undefined> {
    const old = await this.get(tx, id);
    if (old !== undefined) this.#replace(tx, id, old, undefined, false);
    return old;
  }

  /** Costs the same at any size of collection. A page may be short: only a missing cursor means the end. */
  async page(source: KVReader, options: PageOptions<Index> = {}): Promise<Page<T>> {
    const { index, startsWith, above, below, cursor, reverse, limit = DEFAULT_PAGE } = options;
    const { prefix: space, reader } = source[SPACE];
    const base = this.#base(space, index) + encodeId(options.prefix ?? []);
    const prefix = startsWith === undefined ? base : base + encodePart(startsWith);
    const { rows, more } = await reader.scan({
      prefix,
      from: above === undefined ? undefined : `${base}${encodePart(above)}\x01`,
      before: below === undefined ? undefined : base + encodePart(below),
      after: cursor ? prefix + decodeCursor(cursor) : undefined,
      limit: checkPageSize(limit),
      reverse,
    });
    const stored = index === undefined
      ? rows.map((row) => row.value)
      : await reader.getMany(rows.map((row) => this.#base(space) + row.value));
    // The index and the records are read at two moments, so a record may have moved in between.
    const items = stored.map((json) => this.#parse(json)).filter((record, at): record is T =>
      record !== undefined && (index === undefined || this.#indexKeys(space, record).has(rows[at]!.key))
    );
    return more ? { items, cursor: encodeCursor(rows.at(-1)!.key.slice(prefix.length)) } : { items };
  }

  /** Every matching record, a page at a time. */
  async *all(source: KVReader, options: PageOptions<Index> = {}): AsyncGenerator<T> {
    let cursor = options.cursor;
    do {
      const page = await this.page(source, { limit: 200, ...options, cursor });
      yield* page.items;
      cursor = page.cursor;
    } while (cursor);
  }

  /** How many records a counter has under `value`: one read, no scan. */
  async count(source: KVReader, counter: Counter, value: KeyPart): Promise<number> {
    const { prefix, reader } = source[SPACE];
    return Number(await reader.get(this.#counterKey(prefix, counter, value)));
  }

  /** `count`, but not checked at commit: a transaction that goes by it does not conflict with those that change it. */
  async estimate(source: KVReader, counter: Counter, value: KeyPart): Promise<number> {
    const { prefix, reader } = source[SPACE];
    const key = this.#counterKey(prefix, counter, value);
    const { rows: [first] } = await reader.scan({ prefix: key, limit: 1 });
    return first?.key === key ? Number(first.value) : 0;
  }

  /** Whether every record stored under its name in the key space at `prefix` is one that it could have written. */
  async fits(database: Database, prefix: string): Promise<boolean> {
    try {
      for await (const { key, value } of database.scanAll({ prefix: this.#base(prefix) })) {
        if (key !== this.keyIn(prefix, this.options.id(this.#parse(value)!))) return false;
      }
      return true;
    } catch (error) {
      if (error instanceof CorruptRecordError || error instanceof TypeError) return false;
      throw error;
    }
  }

  /** Where its indexes and counters disagree with its records, which must all fit. It holds only counters in memory. */
  async *faults(database: Database, prefix: string): AsyncGenerator<KeyFault> {
    const { indexes = {}, expiresAt } = this.options;
    // Expiry does not lower counters, so the records cannot tell what those should be.
    const counters = Object.entries<(record: T) => KeyPart[]>(expiresAt ? {} : this.options.counters ?? {});
    const counts = new Map<string, number>();
    const base = this.#base(prefix);
    for await (const rows of database.scanPages({ prefix: base }, CHECKED_AT_ONCE)) {
      const wanted: KeyFault[] = [];
      for (const row of rows) {
        const record = this.#parse(row.value)!;
        const entry = {
          kind: "missing index entry",
          value: row.key.slice(base.length),
          expiresAt: row.expiresAt,
        } as const;
        for (const key of this.#indexKeys(prefix, record)) wanted.push({ ...entry, key });
        for (const [counter, valuesOf] of counters) {
          for (const value of new Set(valuesOf(record))) {
            const key = this.#counterKey(prefix, counter, value);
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
      for await (const rows of database.scanPages({ prefix: this.#base(prefix, index) }, CHECKED_AT_ONCE)) {
        const records = await database.getMany(rows.map(({ value }) => base + value));
        for (const [at, { key }] of rows.entries()) {
          if (this.#indexKeys(prefix, this.#parse(records[at])).has(key)) continue;
          yield { kind: "stale index entry", key, value: null };
        }
      }
    }

    for (const [counter] of counters) {
      for await (const { key, value } of database.scanAll({ prefix: this.#counterKey(prefix, counter, []) })) {
        const count = counts.get(key) ?? 0;
        counts.delete(key);
        if (Number(value) !== count) yield { kind: "wrong counter", key, value: `${count}` };
      }
    }
    for (const [key, count] of counts) yield { kind: "wrong counter", key, value: `${count}` };
  }

  #replace(tx: KVTransaction, id: RecordId, old: T | undefined, next: T | undefined, reindex: boolean): void {
    const { prefix, reader: draft } = tx[SPACE];
    const { name, schema, counters = {}, expiresAt } = this.options;
    const deadline = next === undefined ? undefined : expiresAt?.(next);
    draft.set(this.keyIn(prefix, id), next === undefined ? null : serializeRecord(name, next, schema), deadline);

    const refile = reindex || (old !== undefined && expiresAt?.(old) !== deadline);
    const encodedId = encodeId(id);
    for (const [index, keysOf] of this.#indexes) {
      const [before, after] = [old === undefined ? [] : keysOf(old), next === undefined ? [] : keysOf(next)];
      const keyOf = (parts: KeyPart[]) => this.#base(prefix, index) + encodeId(parts) + encodedId;
      // Most changes leave most entries as they are, so keys are spelled only for those that differ.
      for (const parts of without(before, after)) draft.set(keyOf(parts), null);
      for (const parts of refile ? after : without(after, before)) draft.set(keyOf(parts), encodedId, deadline);
    }

    for (const [counter, valuesOf] of Object.entries<(record: T) => KeyPart[]>(counters)) {
      const [before, after] = [
        new Set(old === undefined ? [] : valuesOf(old)),
        new Set(next === undefined ? [] : valuesOf(next)),
      ];
      for (const value of before) if (!after.has(value)) draft.add(this.#counterKey(prefix, counter, value), -1);
      for (const value of after) if (!before.has(value)) draft.add(this.#counterKey(prefix, counter, value), 1);
    }
  }

  get #indexes(): [string, (record: T) => KeyPart[][]][] {
    return Object.entries(this.options.indexes ?? {});
  }

  #indexKeys(prefix: string, record: T | undefined): Set<string> {
    if (record === undefined) return new Set();
    const id = encodeId(this.options.id(record));
    return new Set(
      this.#indexes.flatMap(([index, keysOf]) =>
        keysOf(record).map((parts) => this.#base(prefix, index) + encodeId(parts) + id)
      ),
    );
  }

  #base(prefix: string, index?: string): string {
    return `${prefix}c/${this.options.name}/${index === undefined ? "r" : `i/${index}`}/`;
  }

  #counterKey(prefix: string, counter: string, value: RecordId): string {
    return `${prefix}n/c/${this.options.name}/${counter}/${encodeId(value)}`;
  }
}

function encodeId(id: RecordId): string {
  const encoded = encodeTuple(typeof id === "object" ? id : [id]);
  checkKey(encoded);
  return encoded;
}

function without(keys: KeyPart[][], others: KeyPart[][]): KeyPart[][] {
  const moved = keys.filter((parts, at) => !sameParts(parts, others[at]));
  if (moved.length === 0) return moved;
  const known = new Set(others.map(encodeTuple));
  return moved.filter((parts) => !known.has(encodeTuple(parts)));
}

function sameParts(parts: KeyPart[], other: KeyPart[] | undefined): boolean {
  return parts.length === other?.length && parts.every((part, at) => part === other[at]);
}

/** Declares typed records with their indexes and counters. */
export function defineCollection<T, Index extends string = never, Counter extends string = never>(
  options: CollectionOptions<T, Index, Counter>,
): Collection<T, Index, Counter> {
  return new Collection(options);
}
