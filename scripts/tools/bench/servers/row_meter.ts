// Wraps the Worker's Durable Object, so that GET /rows tells how many rows it has written.
import type { WorkerExports } from "../../../../bot/hosts/cloudflare/mod.ts";
import type { Bindings, ObjectStorage } from "../../../../bot/hosts/cloudflare/runtime.ts";

export interface Rows {
  /** The sum of every cursor's `rowsWritten`. */
  written: number;
  alarms: number;
  /** What it will cost to delete the keys that expire. */
  expiry: number;
}

const rowsOf = (cursor: Iterable<unknown>) => (cursor as unknown as { rowsWritten: number }).rowsWritten;
const cursors: Iterable<unknown>[] = [];
let alarms = 0;

function counting(storage: ObjectStorage): ObjectStorage {
  return {
    sql: {
      exec(...query) {
        const cursor = storage.sql.exec(...query);
        cursors.push(cursor);
        return cursor;
      },
    },
    transactionSync: (body) => storage.transactionSync(body),
    getAlarm: () => storage.getAlarm(),
    setAlarm: (time) => (alarms++, storage.setAlarm(time)),
    deleteAlarm: () => (alarms++, storage.deleteAlarm()),
  };
}

/** Deletes the keys that expire, and rolls that back. */
function expiryRows(storage: ObjectStorage): number {
  let rows: number | undefined;
  try {
    storage.transactionSync(() => {
      const cursor = storage.sql.exec("delete from switchboard_kv where expires_at is not null");
      Array.from(cursor);
      rows = rowsOf(cursor);
      throw new Error("roll back");
    });
  } catch (error) {
    if (rows === undefined) throw error;
  }
  return rows!;
}

export function metered(Switchboard: WorkerExports["Switchboard"]): WorkerExports["Switchboard"] {
  return class {
    readonly #bot;

    constructor(private readonly state: { storage: ObjectStorage }, bindings: Bindings) {
      this.#bot = new Switchboard({ storage: counting(state.storage) }, bindings);
    }

    alarm() {
      return this.#bot.alarm();
    }

    fetch(request: Request) {
      if (new URL(request.url).pathname !== "/rows") return this.#bot.fetch(request);
      const written = cursors.reduce((sum, cursor) => sum + rowsOf(cursor), 0);
      return Promise.resolve(Response.json({ written, alarms, expiry: expiryRows(this.state.storage) } satisfies Rows));
    }
  };
}
