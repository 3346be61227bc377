import type * as z from "zod";
import type { Reader } from "./database.ts";
import type { Draft } from "./draft.ts";

export interface PutOptions {
  /** Seconds until the key is gone. */
  expirationTtl?: number;
}

export interface ListOptions {
  /** Only keys that start with this string. */
  prefix?: string;
  /** At most 1,000, which is the default. */
  limit?: number;
  /** From the previous page. */
  cursor?: string;
}

export interface KeyPage {
  keys: string[];
  cursor?: string;
  done: boolean;
}

/** How collections reach the key space behind a store or a transaction. */
export const SPACE: unique symbol = Symbol("space");

/** What a store and a transaction can both read. */
export interface KVReader {
  readonly [SPACE]: { prefix: string; reader: Reader };
  get(key: string): Promise<string | null>;
  /** `null` if the key is missing, or (with a logged warning) corrupt. */
  getJSON<T = unknown>(key: string): Promise<T | null>;
  /** The record parsed by `schema`, whose default stands in for a missing one. Throws if it does not fit. */
  read<T>(key: string, schema: z.ZodType<T>): Promise<T>;
  /** Keys in order. Inside a transaction the list is not checked at commit and lacks the transaction's writes. */
  list(options?: ListOptions): Promise<KeyPage>;
  /** The counters whose names start with `prefix`, by the rest of their name. 10,000 at most. */
  counters(prefix: string): Promise<Map<string, number>>;
}

/** Reads that are checked, and writes that land together, when the transaction commits. */
export interface KVTransaction extends KVReader {
  readonly [SPACE]: { prefix: string; reader: Draft };
  put(key: string, value: string, options?: PutOptions): void;
  putJSON(key: string, value: unknown, options?: PutOptions): void;
  delete(key: string): void;
  /** Adds to a counter without reading it, so that concurrent transactions do not conflict. */
  increment(counter: string, by?: number): void;
  /** Removes a counter, with whatever was added to it since it was read. */
  deleteCounter(counter: string): void;
  /** Says that `key` is usually missing, which saves reading it. A wrong guess costs one retry. */
  expectMissing(key: string): void;
  update<T>(key: string, schema: z.ZodType<T>, change: (value: T) => T | Promise<T>, options?: PutOptions): Promise<T>;
}

/** One module's storage. */
export interface KVStore<Tx extends KVTransaction = KVTransaction> extends KVReader {
  put(key: string, value: string, options?: PutOptions): Promise<void>;
  putJSON(key: string, value: unknown, options?: PutOptions): Promise<void>;
  delete(key: string): Promise<void>;
  /** Atomic read-modify-write that returns the new value. With an `.optional()` schema, `undefined` deletes. */
  update<T>(key: string, schema: z.ZodType<T>, change: (value: T) => T | Promise<T>, options?: PutOptions): Promise<T>;
  /** Commits all that `body` does, or nothing. `body` runs again after a conflict, so it must only use `tx`. */
  transaction<T>(body: (tx: Tx) => T | Promise<T>, options?: TransactionOptions): Promise<T>;
}

export interface TransactionOptions {
  /** Names this transaction for replays, which otherwise match transactions by their order. Use it in loops. */
  step?: string;
}
