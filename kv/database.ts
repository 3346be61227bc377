import { toBase64 } from "./bytes.ts";
import type { Backend, Commit, Entry, Row } from "./backend.ts";
import { Deadlines, pause } from "./deadline.ts";
import { Draft, type ReadCache } from "./draft.ts";
import { StoreUnavailableError } from "./errors.ts";
import { KeyLocks } from "./key_locks.ts";
import { endOfPrefix, sortsBefore } from "./keys.ts";
import { sharedReads, sharedWrites } from "./sharing.ts";
import { commitExcess } from "./limits.ts";

/** The KV Connect client retries for ever, so without this an outage would look like a hang. */
const OPERATION_MS = 8000;
const MAX_ATTEMPTS = 50;
const MAX_JITTER_MS = 50;

/** Live keys that start with `prefix`, past the full key `after` in the direction of travel. */
export interface Scan {
  prefix: string;
  after?: string;
  /** Narrow the prefix to full keys from `from` up to but not including `before`. */
  from?: string;
  before?: string;
  limit: number;
  reverse?: boolean;
  keysOnly?: boolean;
}

/** What both the database and a transaction can read, by full key. */
export interface Reader {
  get(key: string): Promise<string | null>;
  getMany(keys: string[]): Promise<(string | null)[]>;
  scan(scan: Scan): Promise<{ rows: Row[]; more: boolean }>;
}

/** A backend plus what all backends share: expiry, deadlines, limits and optimistic transactions. */
export class Database implements Reader {
  readonly #locks = new KeyLocks();
  readonly #deadlines = new Deadlines();
  readonly #reads = sharedReads((keys) => this.#guard("read", () => this.backend.read(keys)));
  readonly #blindWrites = sharedWrites((writes) =>
    this.#guard("write", () => this.backend.commit({ checks: [], writes }))
  );
  readonly #idPrefix = toBase64(crypto.getRandomValues(new Uint8Array(9)));
  #commits = 0;

  constructor(
    readonly backend: Backend,
    readonly now: () => number = Date.now,
    private readonly random: () => number = Math.random,
  ) {}

  liveValue(entry: Entry | null | undefined): string | null {
    return entry && (entry.expiresAt === undefined || entry.expiresAt > this.now()) ? entry.value : null;
  }

  read(keys: string[]): Promise<(Entry | null)[]> {
    return keys.length === 0 ? Promise.resolve([]) : this.#reads.ask(keys);
  }

  /** One round trip, remembered in `cache` so that a later transaction need not read the keys again. */
  async getMany(keys: string[], cache?: ReadCache): Promise<(string | null)[]> {
    const entries = await this.read(keys);
    if (cache) keys.forEach((key, index) => cache.set(key, entries[index] ?? null));
    return entries.map((entry) => this.liveValue(entry));
  }

  async get(key: string): Promise<string | null> {
    return this.liveValue((await this.read([key]))[0]);
  }

  async scan({ prefix, after, from, before, limit, reverse, keysOnly }: Scan): Promise<{ rows: Row[]; more: boolean }> {
    const rows: Row[] = [];
    const last = before ?? endOfPrefix(prefix);
    // One row beyond the limit tells whether there is another page.
    while (rows.length <= limit) {
      const start = after !== undefined && !reverse ? `${after}\0` : from ?? prefix;
      const end = after !== undefined && reverse ? after : last;
      if (!sortsBefore(start, end)) break;
      const range = { start, end, limit: Math.min(limit + 1 - rows.length, 500), reverse, keysOnly };
      const page = await this.#guard("read", () => this.backend.range(range));
      rows.push(...page.rows.filter((row) => this.liveValue(row) !== null));
      after = page.rows.at(-1)?.key ?? after;
      if (!page.more) break;
    }
    return { rows: rows.slice(0, limit), more: rows.length > limit };
  }

  /** Every matching row, in pages. */
  async *scanPages(scan: Omit<Scan, "limit" | "after">, limit = 200): AsyncGenerator<Row[]> {
    for (let after: string | undefined, more = true; more;) {
      const page = await this.scan({ ...scan, after, limit });
      yield page.rows;
      after = page.rows.at(-1)?.key;
      more = page.more;
    }
  }

  /** Every matching row, read a page at a time. */
  async *scanAll(scan: Omit<Scan, "limit" | "after">): AsyncGenerator<Row> {
    for await (const rows of this.scanPages(scan)) yield* rows;
  }

  /** Each name that stands between `prefix` and the next slash in some key, at the cost of one read. */
  async *folders(prefix: string): AsyncGenerator<string> {
    for (let from = prefix;;) {
      const [row] = (await this.scan({ prefix, from, limit: 1, keysOnly: true })).rows;
      if (!row) return;
      const [name, below] = row.key.slice(prefix.length).split("/", 2);
      if (below !== undefined) yield name!;
      from = below === undefined ? `${row.key}\0` : endOfPrefix(`${prefix}${name}/`);
    }
  }

  commit(commit: Commit): Promise<string | null> {
    const excess = commitExcess(commit);
    if (excess) throw new RangeError(`the transaction ${excess}: split it into smaller ones`);
    const { checks, writes } = commit;
    if (checks.length === 0 && writes.every((write) => "value" in write)) return this.#blindWrites.ask(writes);
    const id = this.#idPrefix + (this.#commits++).toString(36);
    // Unless it changes a key that it checks, a repeat would pass, and add to its counters again.
    const needsReceipt = commit.needsReceipt || contestedKeys(commit).length === 0;
    return this.#guard("write", () => this.backend.commit({ checks, writes, id, needsReceipt }));
  }

  /** Runs `body` until its reads still hold at commit. It may run several times, so it must have no other effects. */
  async transact<T>(body: (draft: Draft) => T | Promise<T>, cache: ReadCache = new Map()): Promise<T> {
    let release: (() => void) | undefined;
    try {
      for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
        const outcome = await this.#attempt(body, cache, release !== undefined);
        if ("result" in outcome) return outcome.result;
        const read = outcome.conflict.checks.map(({ key }) => key);
        if (release) await pause(this.random() * Math.min(2 ** attempt, MAX_JITTER_MS));
        else release = await this.#locks.acquire(contestedKeys(outcome.conflict));
        await this.getMany(read, cache);
      }
      throw new StoreUnavailableError(`the transaction met other writers ${MAX_ATTEMPTS} times in a row`);
    } finally {
      release?.();
    }
  }

  async #attempt<T>(
    body: (draft: Draft) => T | Promise<T>,
    cache: ReadCache,
    hasTurn: boolean,
  ): Promise<{ result: T } | { conflict: Commit }> {
    const draft = new Draft(this, cache, this.now());
    let result: T;
    try {
      result = await body(draft);
    } catch (error) {
      // A body that saw stale or torn reads may have thrown for no real reason.
      const conflict = draft.close();
      const validation = { checks: conflict.checks, writes: [] };
      if (error instanceof StoreUnavailableError || !draft.needsValidation || commitExcess(validation)) throw error;
      if (await this.commit(validation) === null) return { conflict };
      throw error;
    }
    const commit = draft.close();
    // Going ahead of a line would cost whoever has the turn their commit.
    if (!hasTurn && this.#locks.anyHeld(contestedKeys(commit))) return { conflict: commit };
    let version: string | null = null;
    if (commit.writes.length > 0 || draft.needsValidation) {
      version = await this.commit(commit);
      if (version === null) return { conflict: commit };
    }
    draft.committed(version);
    return { result };
  }

  async #guard<T>(action: string, operation: () => Promise<T>): Promise<T> {
    try {
      return await this.#deadlines.within(operation(), OPERATION_MS, () => {
        throw new Error(`no answer in ${OPERATION_MS / 1000} s`);
      });
    } catch (cause) {
      throw new StoreUnavailableError(`could not ${action} the database`, { cause });
    }
  }
}

/** The keys that a commit both checks and writes. */
function contestedKeys({ checks, writes }: Commit): string[] {
  const written = new Set(writes.map(({ key }) => key));
  return checks.map(({ key }) => key).filter((key) => written.has(key));
}
