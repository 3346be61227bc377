import type { Entry, Row } from "../../kv/backend.ts";
import { Database } from "../../kv/database.ts";
import { withDeadline } from "../../kv/deadline.ts";
import { StoreUnavailableError } from "../../kv/errors.ts";
import { checkFormat, FORMAT_KEY, RESTORING } from "../../kv/format.ts";
import { endOfPrefix } from "../../kv/keys.ts";
import { encodeBackup, type Item } from "./file_format.ts";

const PAGE_KEYS = 500;
const PAGE_MS = 30_000;
/** What merely starting a bot writes. */
const START_UP_KEY = /^[^/]+\/\$\/k\/((me|cron|migrations|backfill)\/|bots$)/;

/** Every row but the format's, expired or not. `Database.scan` would fill a page however large its values are. */
export async function* allRows({ backend }: Database, { keysOnly = false } = {}): AsyncGenerator<Row> {
  let start = "";
  for (let more = true; more;) {
    const range = backend.range({ start, end: endOfPrefix(""), limit: PAGE_KEYS, keysOnly });
    const page = await withDeadline(range, PAGE_MS, () => {
      throw new Error(`no answer in ${PAGE_MS / 1000} s`);
    }).catch((cause) => {
      throw new StoreUnavailableError("could not read the database", { cause });
    });
    for (const row of page.rows) if (row.key !== FORMAT_KEY) yield row;
    const last = page.rows.at(-1);
    if (last) start = `${last.key}\0`;
    more = page.more;
  }
}

/** `undefined` if the database counts as empty. */
export async function firstKeyInUse(database: Database): Promise<string | undefined> {
  for await (const row of allRows(database, { keysOnly: true })) {
    if (database.liveValue(row) !== null && !START_UP_KEY.test(row.key)) return row.key;
  }
}

/** Runs `body` on a snapshot if the backend has them, and else on the database as it changes. Time stands still. */
export async function atOneMoment<T>(
  { backend, now }: Database,
  body: (database: Database, exact: boolean) => Promise<T>,
): Promise<T> {
  const snapshot = await backend.snapshot?.();
  const time = now();
  try {
    return await body(new Database(snapshot ?? backend, () => time), snapshot !== undefined);
  } finally {
    await snapshot?.close();
  }
}

async function readFormat(database: Database): Promise<Entry> {
  const [format] = await database.read([FORMAT_KEY]);
  // Backups of the wrong database would in time rotate the real ones away.
  if (!format) throw new Error("no bot has used this database, so there is nothing to back up: check KV_URL");
  if (format.value === RESTORING) throw new Error("a restore of this database has not finished: finish it first");
  await checkFormat(database, format.value);
  return format;
}

/** Hands the lines of a backup to `write`, and calls `step` for each key. */
export function copyDatabase(
  live: Database,
  createdAt: string,
  write: (lines: AsyncIterable<string>) => Promise<void>,
  step?: () => void,
): Promise<void> {
  return atOneMoment(live, async (database) => {
    const format = await readFormat(database);
    async function* items(): AsyncGenerator<Item> {
      for await (const row of allRows(database)) {
        if (database.liveValue(row) === null) continue;
        yield row;
        step?.();
      }
      if ((await readFormat(database)).version !== format.version) {
        throw new Error("the database was restored or upgraded during the backup: run it again");
      }
    }
    await write(encodeBackup({ databaseFormat: Number(format.value), createdAt }, items()));
  });
}
