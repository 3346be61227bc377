import { type CollectionOptions, encodeId, LAYOUT, Layout, type RecordId } from "./collection_layout.ts";
import { serializeRecord } from "./json.ts";
import { decodeCursor, encodeCursor } from "./keys.ts";
import { checkPageSize } from "./limits.ts";
import { encodePart, encodeTuple, type KeyPart } from "./tuple.ts";
import { type KVReader, type KVTransaction, SPACE } from "./types.ts";

export type { RecordId };

const DEFAULT_PAGE = 50;
/** Bounds what is remembered of a program that defines one collection over and over. */
const MAX_NAMESAKES = 16;

const defined = new Map<string, Layout<unknown>[]>();

/** The collections of this name that the process has defined, for any module. */
export function collectionsNamed(name: string): Layout<unknown>[] {
  return defined.get(name) ?? [];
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
  readonly [LAYOUT]: Layout<T>;

  constructor(private readonly options: CollectionOptions<T, Index, Counter>) {
    if (!/^[a-z0-9_-]{1,32}$/.test(options.name)) {
      throw new TypeError(`collection name "${options.name}" must match ^[a-z0-9_-]{1,32}$`);
    }
    this[LAYOUT] = new Layout(options);
    defined.set(
      options.name,
      [...collectionsNamed(options.name), this[LAYOUT] as Layout<unknown>].slice(-MAX_NAMESAKES),
    );
  }

  get name(): string {
    return this.options.name;
  }

  /** The full key of a record in the key space at `prefix`. */
  keyIn(prefix: string, id: RecordId): string {
    return this[LAYOUT].base(prefix) + encodeId(id);
  }

  /** What the full keys of an index start with. */
  indexIn(prefix: string, index: Index): string {
    return this[LAYOUT].base(prefix, index);
  }

  idOf(record: T): RecordId {
    return this.options.id(record);
  }

  async get(source: KVReader, id: RecordId): Promise<T | undefined> {
    const { prefix, reader } = source[SPACE];
    return this[LAYOUT].parse(await reader.get(this.keyIn(prefix, id)));
  }

  /** One round trip. */
  async getMany(source: KVReader, ids: RecordId[]): Promise<(T | undefined)[]> {
    const { prefix, reader } = source[SPACE];
    return (await reader.getMany(ids.map((id) => this.keyIn(prefix, id)))).map((json) => this[LAYOUT].parse(json));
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
    const base = this[LAYOUT].base(space, index) + encodeId(options.prefix ?? []);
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
      : await reader.getMany(rows.map((row) => this[LAYOUT].base(space) + row.value));
    // The index and the records are read at two moments, so a record may have moved in between.
    const items = stored.map((json) => this[LAYOUT].parse(json)).filter((record, at): record is T =>
      record !== undefined && (index === undefined || this[LAYOUT].indexKeys(space, record).has(rows[at]!.key))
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
    return Number(await reader.get(this[LAYOUT].counterKey(prefix, counter, value)));
  }

  /** `count`, but not checked at commit: a transaction that goes by it does not conflict with those that change it. */
  async estimate(source: KVReader, counter: Counter, value: KeyPart): Promise<number> {
    const { prefix, reader } = source[SPACE];
    const key = this[LAYOUT].counterKey(prefix, counter, value);
    const { rows: [first] } = await reader.scan({ prefix: key, limit: 1 });
    return first?.key === key ? Number(first.value) : 0;
  }

  #replace(tx: KVTransaction, id: RecordId, old: T | undefined, next: T | undefined, reindex: boolean): void {
    const { prefix, reader: draft } = tx[SPACE];
    const { name, schema, counters = {}, expiresAt } = this.options;
    const deadline = next === undefined ? undefined : expiresAt?.(next);
    draft.set(this.keyIn(prefix, id), next === undefined ? null : serializeRecord(name, next, schema), deadline);

    const refile = reindex || (old !== undefined && expiresAt?.(old) !== deadline);
    const encodedId = encodeId(id);
    for (const [index, keysOf] of this[LAYOUT].indexes) {
      const [before, after] = [old === undefined ? [] : keysOf(old), next === undefined ? [] : keysOf(next)];
      const keyOf = (parts: KeyPart[]) => this[LAYOUT].base(prefix, index) + encodeId(parts) + encodedId;
      // Most changes leave most entries as they are, so keys are spelled only for those that differ.
      for (const parts of without(before, after)) draft.set(keyOf(parts), null);
      for (const parts of refile ? after : without(after, before)) draft.set(keyOf(parts), encodedId, deadline);
    }

    for (const [counter, valuesOf] of Object.entries<(record: T) => KeyPart[]>(counters)) {
      const [before, after] = [
        new Set(old === undefined ? [] : valuesOf(old)),
        new Set(next === undefined ? [] : valuesOf(next)),
      ];
      for (const value of before) if (!after.has(value)) draft.add(this[LAYOUT].counterKey(prefix, counter, value), -1);
      for (const value of after) if (!before.has(value)) draft.add(this[LAYOUT].counterKey(prefix, counter, value), 1);
    }
  }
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
