import type { Backend } from "../../../kv/backend.ts";
import { SqliteBackend, type SqliteDriver } from "../../../kv/backends/sqlite.ts";
import { describeError } from "../../base/redact.ts";
import type { ObjectStorage } from "./runtime.ts";
import { ObjectBackend } from "./snapshot.ts";

const DAILY_LIMIT = /exceeded allowed .*free tier/i;

export const SPENT = "the day's allowance of Cloudflare's free plan is used up: " +
  "it returns at 00:00 UTC, or at once on the paid plan";

export function isDailyLimit(error: unknown): boolean {
  return DAILY_LIMIT.test(describeError(error));
}

/** The store in a Durable Object's SQLite. `onError` hears of every failure, which is thrown on as well. */
export function openObjectStore(storage: ObjectStorage, now: () => number, onError?: (error: unknown) => void) {
  const driver: SqliteDriver = {
    run: (sql, ...values) => void [...storage.sql.exec(sql, ...values)],
    iterate: <T>(...query: Parameters<SqliteDriver["run"]>) => storage.sql.exec(...query) as Iterable<T>,
    transaction: (body, write) => write ? storage.transactionSync(body) : body(),
    whenFree: (operation) =>
      Promise.try(operation).catch((error) => {
        onError?.(error);
        throw error;
      }),
  };
  SqliteBackend.prepare(driver);
  return new ObjectBackend(driver, now);
}

/** Tries one write, outside the bot's data. */
export function acceptsWrites({ sql }: ObjectStorage): boolean {
  try {
    sql.exec("create table if not exists switchboard_probe (id integer primary key)");
    sql.exec("insert or replace into switchboard_probe values (1)");
    return true;
  } catch {
    return false;
  }
}

/** The backend until `signal` aborts, so that what a stopped app still has in hand cannot write into a restore. */
export function revocable(backend: Backend, signal: AbortSignal): Backend {
  return new Proxy(backend, {
    get(target, name: keyof Backend) {
      const method = target[name] as ((...args: unknown[]) => unknown) | undefined;
      return typeof method !== "function"
        ? method
        : (...args: unknown[]) => signal.aborted ? Promise.reject(signal.reason) : method.apply(target, args);
    },
  });
}
