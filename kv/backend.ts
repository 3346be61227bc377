/** A stored value. Backends return expired entries too: only `Database` knows the time. */
export interface Entry {
  value: string;
  /** Changes with every write to the key. */
  version: string;
  /** Milliseconds since the epoch. */
  expiresAt?: number;
}

export interface Row extends Entry {
  key: string;
}

/** Keys from `start` up to but not including `end`, in UTF-8 byte order. */
export interface Range {
  start: string;
  end: string;
  limit: number;
  reverse?: boolean;
  /** The caller ignores `value`, so a backend need not fetch it. */
  keysOnly?: boolean;
}

/** Passes while the key has this version; `null` means absent. */
export interface Check {
  key: string;
  version: string | null;
}

/** Sets a key, deletes it (`value: null`), or adds to a counter key without reading it. */
export type Write = { key: string; value: string | null; expiresAt?: number } | { key: string; add: number };

/** One commit names a key at most once among its writes. */
export interface Commit {
  checks: Check[];
  writes: Write[];
  /** Unique. A backend whose client repeats a commit when its answer is lost uses it to tell that from a conflict. */
  id?: string;
  /** Nothing among the writes would show for certain that it had applied, so such a backend must record `id` apart. */
  needsReceipt?: boolean;
}

/** All that a database must do to hold a bot. */
export interface Backend {
  read(keys: string[]): Promise<(Entry | null)[]>;
  /** May stop short of `limit` to bound memory; `more` is false only when the range is exhausted. */
  range(range: Range): Promise<{ rows: Row[]; more: boolean }>;
  /** Applies all writes or none. Resolves to the version they now have, or `null` if a check failed. */
  commit(commit: Commit): Promise<string | null>;
  /** The database as it is now, for reading only, however it changes until that is closed. Not every one can. */
  snapshot?(): Promise<Backend | undefined>;
  /** Frees space that no read can reach any more. */
  sweep(): Promise<void>;
  close(): Promise<void>;
}

/** Counter keys (`<bot>/<module>/n/…`) hold a whole number in decimal, never expire, and alone accept `add`. */
export function isCounterKey(key: string): boolean {
  return /^[^/]*\/[^/]*\/n\//.test(key);
}

/** A read of up to this many keys sees one moment, on every backend. */
export const SNAPSHOT_KEYS = 10;

/** A range stops once it holds this much, so that a page of large values stays small in memory. */
export const RANGE_BYTES = 4 * 1024 * 1024;
