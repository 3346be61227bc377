import type * as z from "zod";
import type { Database, Reader } from "./database.ts";
import type { Draft } from "./draft.ts";
import { parseRecord, serializeRecord, toJson } from "./json.ts";
import { decodeCursor, encodeCursor } from "./keys.ts";
import { checkKey, checkPageSize, checkValue, MAX_PAGE } from "./limits.ts";
import {
  type KeyPage,
  type KVReader,
  type KVStore,
  type KVTransaction,
  type ListOptions,
  type PutOptions,
  SPACE,
  type TransactionOptions,
} from "./types.ts";

/** A module's part of the database. */
export interface Space {
  /** `<bot>/<module>/` */
  prefix: string;
  warn(message: string): void;
}

/** The full key behind one of a module's plain keys. */
export function plainKey(prefix: string, key: string): string {
  checkKey(key);
  return `${prefix}k/${key}`;
}

function counterKey(prefix: string, counter: string): string {
  checkKey(counter);
  return `${prefix}n/k/${counter}`;
}

const MAX_COUNTERS = 10_000;
const MAX_TTL_SECONDS = 100 * 365 * 86_400;

function expiryOf(now: number, { expirationTtl: seconds }: PutOptions = {}): number | undefined {
  if (seconds === undefined) return undefined;
  if (!(seconds > 0 && seconds <= MAX_TTL_SECONDS)) {
    throw new RangeError(`expirationTtl must be a number of seconds above 0 and within 100 years, not ${seconds}`);
  }
  return now + Math.ceil(seconds * 1000);
}

class ScopedReader<R extends Reader> implements KVReader {
  readonly [SPACE]: { prefix: string; reader: R };

  constructor(protected readonly reader: R, protected readonly space: Space) {
    this[SPACE] = { prefix: space.prefix, reader };
  }

  async get(key: string): Promise<string | null> {
    return await this.reader.get(plainKey(this.space.prefix, key));
  }

  async getJSON<T = unknown>(key: string): Promise<T | null> {
    const json = await this.get(key);
    try {
      return json === null ? null : JSON.parse(json);
    } catch {
      this.space.warn(`record "${key}" is not JSON, and reads as null`);
      return null;
    }
  }

  async read<T>(key: string, schema: z.ZodType<T>): Promise<T> {
    return parseRecord(key, await this.get(key), schema);
  }

  async list({ prefix = "", limit = MAX_PAGE, cursor }: ListOptions = {}): Promise<KeyPage> {
    const base = plainKey(this.space.prefix, "");
    const start = plainKey(this.space.prefix, prefix);
    const after = cursor ? start + decodeCursor(cursor) : undefined;
    const { rows, more } = await this.reader.scan({
      prefix: start,
      after,
      limit: checkPageSize(limit),
      keysOnly: true,
    });
    const keys = rows.map((row) => row.key.slice(base.length));
    return more ? { keys, cursor: encodeCursor(keys.at(-1)!.slice(prefix.length)), done: false } : { keys, done: true };
  }

  async counters(prefix: string): Promise<Map<string, number>> {
    const start = counterKey(this.space.prefix, prefix);
    const { rows, more } = await this.reader.scan({ prefix: start, limit: MAX_COUNTERS });
    if (more) throw new RangeError(`over ${MAX_COUNTERS} counters start with "${prefix}": use a longer prefix`);
    return new Map(rows.map(({ key, value }) => [key.slice(start.length), Number(value)]));
  }
}

/** Every plain key that starts with `prefix`, read a page at a time. */
export async function* keysUnder(source: KVReader, prefix: string): AsyncGenerator<string> {
  let cursor: string | undefined;
  do {
    const page = await source.list({ prefix, cursor });
    yield* page.keys;
    cursor = page.cursor;
  } while (cursor);
}

/** What `counters(prefix)` gives, in order of name, read a page at a time and so without a limit. */
export async function* countersUnder(source: KVReader, prefix: string): AsyncGenerator<[string, number]> {
  const { prefix: space, reader } = source[SPACE];
  const start = counterKey(space, prefix);
  let after: string | undefined;
  do {
    const { rows, more } = await reader.scan({ prefix: start, after, limit: MAX_PAGE });
    for (const { key, value } of rows) yield [key.slice(start.length), Number(value)];
    after = more ? rows.at(-1)?.key : undefined;
  } while (after);
}

export class ScopedTransaction extends ScopedReader<Draft> implements KVTransaction {
  put(key: string, value: string, options?: PutOptions): void {
    checkValue(value);
    this.reader.set(plainKey(this.space.prefix, key), value, expiryOf(this.reader.now, options));
  }

  putJSON(key: string, value: unknown, options?: PutOptions): void {
    this.put(key, toJson(value), options);
  }

  delete(key: string): void {
    this.reader.set(plainKey(this.space.prefix, key), null);
  }

  increment(counter: string, by = 1): void {
    this.reader.add(counterKey(this.space.prefix, counter), by);
  }

  deleteCounter(counter: string): void {
    this.reader.set(counterKey(this.space.prefix, counter), null);
  }

  expectMissing(key: string): void {
    this.reader.guessAbsent(plainKey(this.space.prefix, key));
  }

  async update<T>(
    key: string,
    schema: z.ZodType<T>,
    change: (value: T) => T | Promise<T>,
    options?: PutOptions,
  ): Promise<T> {
    const value = await change(await this.read(key, schema));
    if (value !== undefined) this.put(key, serializeRecord(key, value, schema), options);
    else if (schema.safeParse(undefined).data === undefined) this.delete(key);
    // With a default in the schema, `undefined` is far more likely a missing `return` than a wish to delete.
    else throw new TypeError(`the update of "${key}" returned nothing: return the new value`);
    return value;
  }
}

export type TransactionRunner<Tx> = <T>(body: (tx: Tx) => T | Promise<T>, call: StoreCall<T>) => Promise<T>;

export interface StoreCall<T> extends TransactionOptions {
  /** Set when the transaction is a single `update`. */
  updated?: { key: string; schema: z.ZodType<T> };
}

/** A module's transaction can do anything, so it must never run again after it has applied. */
function withReceipt<Tx extends KVTransaction, T>(body: (tx: Tx) => T): (tx: Tx) => T {
  return (tx) => {
    (tx[SPACE].reader as Draft).needsReceipt = true;
    return body(tx);
  };
}

export class ScopedStore<Tx extends KVTransaction> extends ScopedReader<Database> implements KVStore<Tx> {
  constructor(database: Database, space: Space, private readonly run: TransactionRunner<Tx>) {
    super(database, space);
  }

  async put(key: string, value: string, options?: PutOptions): Promise<void> {
    checkValue(value);
    await this.#write(key, value, expiryOf(this.reader.now(), options));
  }

  async putJSON(key: string, value: unknown, options?: PutOptions): Promise<void> {
    await this.put(key, toJson(value), options);
  }

  async delete(key: string): Promise<void> {
    await this.#write(key, null);
  }

  update<T>(key: string, schema: z.ZodType<T>, change: (value: T) => T | Promise<T>, options?: PutOptions): Promise<T> {
    return this.run(withReceipt((tx) => tx.update(key, schema, change, options)), { updated: { key, schema } });
  }

  transaction<T>(body: (tx: Tx) => T | Promise<T>, options: TransactionOptions = {}): Promise<T> {
    return this.run(withReceipt(body), options);
  }

  #write(key: string, value: string | null, expiresAt?: number): Promise<unknown> {
    return this.reader.commit({ checks: [], writes: [{ key: plainKey(this.space.prefix, key), value, expiresAt }] });
  }
}
