import { type Env, kvUrlOf } from "../../../../bot/base/config.ts";
import type { Row } from "../../../../kv/backend.ts";
import { Database } from "../../../../kv/database.ts";
import { withDeadline } from "../../../../kv/deadline.ts";
import { StoreUnavailableError } from "../../../../kv/errors.ts";
import { FORMAT_KEY } from "../../../../kv/format.ts";
import { endOfPrefix } from "../../../../kv/keys.ts";
import { openBackend } from "../../../../kv/open.ts";
import { statIfExists } from "./text.ts";

const PAGE_KEYS = 500;
const PAGE_MS = 30_000;

/** Runs `body` on the database that the environment names, and closes it. */
export async function withDatabase<T>(
  { env, now, create }: { env: Env; now: () => number; create: boolean },
  body: (database: Database) => Promise<T>,
): Promise<T> {
  const url = kvUrlOf(env);
  if (url === ":memory:") throw new Error("KV_URL is :memory:, which no other process can reach: name a file or URL");
  if (!create && url !== undefined && !url.includes("://") && !await statIfExists(url)) {
    throw new Error(`there is no database at ${url}: run this in the bot's folder, or set KV_URL`);
  }
  const backend = await openBackend(url, now).catch((cause) => {
    throw new Error("could not open the database (check KV_URL)", { cause });
  });
  try {
    return await body(new Database(backend, now));
  } finally {
    await backend.close();
  }
}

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
