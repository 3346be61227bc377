import { type Env, kvUrlOf } from "../../../../bot/base/config.ts";
import { Database } from "../../../../kv/database.ts";
import { openBackend, sqliteFileOf } from "../../../../kv/open.ts";
import { statIfExists } from "../../../../bot/hosts/backup_folder.ts";

/** Runs `body` on the database that the environment names, and closes it. */
export async function withDatabase<T>(
  { env, now, create }: { env: Env; now: () => number; create: boolean },
  body: (database: Database) => Promise<T>,
): Promise<T> {
  const url = kvUrlOf(env);
  const file = sqliteFileOf(url) ?? (url?.includes("://") ? undefined : url);
  if (file === ":memory:") throw new Error("KV_URL is :memory:, which no other process can reach: name a file or URL");
  if (!create && file && !await statIfExists(file)) {
    throw new Error(`there is no database at ${file}: run this in the bot's folder, or set KV_URL`);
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
