// The little of the Workers runtime that this host uses.
import type { SqlValue } from "../../../kv/backends/sqlite.ts";

export interface ObjectStorage {
  sql: { exec(sql: string, ...values: SqlValue[]): Iterable<unknown> };
  transactionSync<T>(body: () => T): T;
  getAlarm(): Promise<number | null>;
  setAlarm(time: number): Promise<void>;
  deleteAlarm(): Promise<void>;
}

export interface Fetcher {
  fetch(request: Request): Promise<Response>;
}

/** The variables and secrets, beside the bindings that wrangler.json declares. */
export interface Bindings {
  SWITCHBOARD: { getByName(name: string): Fetcher };
  ASSETS?: Fetcher;
  [variable: string]: unknown;
}
