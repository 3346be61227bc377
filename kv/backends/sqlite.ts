// The store in one SQLite table, for any driver: node:sqlite, or a Durable Object's.
import { type Backend, type Commit, type Entry, isCounterKey, type Range, RANGE_BYTES, type Row } from "../backend.ts";

const SWEEP_BATCH = 1000;
/** One sweep stops here and leaves the rest to the next, so that a backlog cannot hold up other jobs. */
const SWEEP_MAX_BATCHES = 100;

export type SqlValue = Uint8Array | string | number | null;

/** All that the backend asks of SQLite. Every call is synchronous. */
export interface SqliteDriver {
  run(sql: string, ...values: SqlValue[]): void;
  iterate<T>(sql: string, ...values: SqlValue[]): Iterable<T>;
  /** Applies all that `body` does, or nothing. With `write`, it keeps other writers out from the start. */
  transaction<T>(body: () => T, write: boolean): T;
  /** Runs an operation, waiting for as long as another process has the file locked. */
  whenFree?<T>(operation: () => T): Promise<T>;
  close?(): void;
}

interface Stored {
  key: Uint8Array | ArrayBuffer;
  value: Uint8Array | ArrayBuffer;
  version: string;
  expires_at: number | null;
}

// Keys and values are BLOBs: keys hold NUL, at which drivers cut TEXT.
const SCHEMA = [
  `create table if not exists switchboard_kv (
    key blob primary key, value blob not null, version text not null, expires_at real
  ) without rowid`,
  "create index if not exists switchboard_kv_expiry on switchboard_kv (expires_at) where expires_at is not null",
];

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

function entryOf({ value, version, expires_at }: Omit<Stored, "key">): Entry {
  return { value: decoder.decode(value), version, expiresAt: expires_at ?? undefined };
}

export class SqliteBackend implements Backend {
  /** With a count of commits it makes versions, which so cost no row of their own. */
  readonly #startId = crypto.randomUUID().slice(-12);
  #commits = 0;

  constructor(protected readonly driver: SqliteDriver, private readonly now: () => number) {}

  /** Makes the table if it is missing. */
  static prepare(driver: SqliteDriver): void {
    for (const statement of SCHEMA) driver.run(statement);
  }

  read(keys: string[]): Promise<(Entry | null)[]> {
    const readAll = () => keys.map((key) => this.#get(key));
    return this.#do(() => keys.length > 1 ? this.driver.transaction(readAll, false) : readAll());
  }

  range({ start, end, limit, reverse, keysOnly }: Range): Promise<{ rows: Row[]; more: boolean }> {
    const sql = `select key, ${keysOnly ? "x'' as value" : "value"}, version, expires_at from switchboard_kv
      where key >= ? and key < ? order by key ${reverse ? "desc" : "asc"} limit ?`;
    return this.#do(() => {
      const rows: Row[] = [];
      let size = 0;
      for (const row of this.driver.iterate<Stored>(sql, encoder.encode(start), encoder.encode(end), limit)) {
        rows.push({ key: decoder.decode(row.key), ...entryOf(row) });
        if ((size += row.value.byteLength) > RANGE_BYTES) return { rows, more: true };
      }
      return { rows, more: rows.length === limit };
    });
  }

  commit({ checks, writes }: Commit): Promise<string | null> {
    const version = this.#startId + (this.#commits++).toString(36);
    const apply = () => {
      if (checks.some(({ key, version }) => this.#versionOf(key) !== version)) return null;
      for (const write of writes) {
        const { key } = write;
        if ("add" in write) this.#set(key, `${BigInt(this.#get(key)?.value ?? 0) + BigInt(write.add)}`, version);
        else if (write.value === null) this.driver.run("delete from switchboard_kv where key = ?", encoder.encode(key));
        else if (isCounterKey(key)) this.#set(key, `${BigInt(write.value)}`, version);
        else this.#set(key, write.value, version, write.expiresAt);
      }
      return version;
    };
    return this.#do(() => this.driver.transaction(apply, writes.length > 0));
  }

  async sweep(): Promise<void> {
    const { driver } = this;
    const expired = "select key from switchboard_kv where expires_at <= ? limit ?";
    const sweepSome = () => {
      const [any] = driver.iterate(expired, this.now(), 1);
      if (any) driver.run(`delete from switchboard_kv where key in (${expired})`, this.now(), SWEEP_BATCH);
      return any !== undefined;
    };
    for (let batch = 0; batch < SWEEP_MAX_BATCHES && await this.#do(sweepSome); batch++) {
      // The driver blocks, so requests get a turn between batches.
      await new Promise((resolve) => setTimeout(resolve));
    }
  }

  close(): Promise<void> {
    return Promise.try(() => this.driver.close?.());
  }

  #do<T>(operation: () => T): Promise<T> {
    return this.driver.whenFree?.(operation) ?? Promise.try(operation);
  }

  #get(key: string): Entry | null {
    const sql = "select value, version, expires_at from switchboard_kv where key = ?";
    const [row] = [...this.driver.iterate<Stored>(sql, encoder.encode(key))];
    return row ? entryOf(row) : null;
  }

  #versionOf(key: string): string | null {
    const sql = "select version from switchboard_kv where key = ?";
    return [...this.driver.iterate<Stored>(sql, encoder.encode(key))][0]?.version ?? null;
  }

  #set(key: string, value: string, version: string, expiresAt?: number): void {
    this.driver.run(
      `insert into switchboard_kv (key, value, version, expires_at) values (?, ?, ?, ?) on conflict (key)
        do update set value = excluded.value, version = excluded.version, expires_at = excluded.expires_at`,
      encoder.encode(key),
      encoder.encode(value),
      version,
      expiresAt ?? null,
    );
  }
}
