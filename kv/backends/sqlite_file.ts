// SQLite in a file, through the node:sqlite that Node and Deno both have.
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { DatabaseSync, type StatementSync } from "node:sqlite";
import type { Backend } from "../backend.ts";
import { withGroupCommit } from "./group_commit.ts";
import { whenUnlocked } from "./locked.ts";
import { SqliteBackend, type SqliteDriver, type SqlValue } from "./sqlite.ts";

class FileDriver implements SqliteDriver {
  readonly #statements = new Map<string, StatementSync>();

  constructor(private readonly database: DatabaseSync) {}

  run(sql: string, ...values: SqlValue[]): void {
    this.#prepared(sql).run(...values);
  }

  iterate<T>(sql: string, ...values: SqlValue[]): Iterable<T> {
    return this.#prepared(sql).iterate(...values) as Iterable<T>;
  }

  transaction<T>(body: () => T, write: boolean): T {
    this.run(write ? "begin immediate" : "begin");
    try {
      const result = body();
      this.run("commit");
      return result;
    } catch (error) {
      if (this.database.isTransaction) this.run("rollback");
      throw error;
    }
  }

  whenFree<T>(operation: () => T): Promise<T> {
    return whenUnlocked(operation);
  }

  close(): void {
    this.database.close();
  }

  #prepared(sql: string): StatementSync {
    let statement = this.#statements.get(sql);
    if (!statement) this.#statements.set(sql, statement = this.database.prepare(sql));
    return statement;
  }
}

/** Opens a file or `:memory:`, making it and its folder if need be. */
export async function openSqlite(path: string, now: () => number): Promise<Backend> {
  if (!path) throw new Error("name the file, as in sqlite:data/switchboard.sqlite");
  try {
    if (path !== ":memory:") mkdirSync(dirname(path), { recursive: true });
  } catch {
    // A confined process may write only the file. If the folder is really missing, opening says so.
  }
  const database = new DatabaseSync(path);
  const driver = new FileDriver(database);
  try {
    await whenUnlocked(() => {
      const [denoKv] = [...driver.iterate("select 1 from sqlite_master where name = 'queue_running'")];
      if (denoKv) throw new Error("that is a Deno KV file: move its data with backup and restore");
      // An acknowledged update must outlast a power cut, so every commit is synced.
      database.exec("pragma journal_mode = wal; pragma synchronous = full");
      SqliteBackend.prepare(driver);
    });
  } catch (error) {
    database.close();
    throw error;
  }
  const backend = new SqliteBackend(driver, now);
  if (path === ":memory:") return backend;
  return Object.assign(withGroupCommit(backend), { snapshot: () => snapshotOf(path, now) });
}

/** A connection of its own inside one read transaction, which in WAL mode holds up no writer. */
export async function frozenDriver(path: string): Promise<SqliteDriver> {
  const driver = new FileDriver(new DatabaseSync(path, { readOnly: true }));
  try {
    driver.run("begin");
    // The first read fixes the moment.
    await whenUnlocked(() => [...driver.iterate("select 1 from sqlite_master limit 1")]);
  } catch (error) {
    driver.close();
    throw error;
  }
  return Object.assign(driver, { transaction: <T>(body: () => T) => body() });
}

async function snapshotOf(path: string, now: () => number): Promise<Backend> {
  return new SqliteBackend(await frozenDriver(path), now);
}
