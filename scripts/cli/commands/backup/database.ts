import { kvUrlOf } from "../../../../bot/base/config.ts";
import type { Backend } from "../../../../kv/backend.ts";
import { Database } from "../../../../kv/database.ts";
import { openBackend } from "../../../../kv/open.ts";
import { statIfExists } from "../../../../bot/hosts/backup_folder.ts";
import type { CommandOptions } from "../command.ts";
import { openStore, storeFileOf } from "../store.ts";

type Place = Pick<CommandOptions, "env" | "remote" | "fetch"> & { now: () => number; create: boolean };

/** Runs `body` on the database that the environment names, and closes it. */
export async function withDatabase<T>(place: Place, body: (database: Database) => Promise<T>): Promise<T> {
  const backend = place.remote ? await openStore(place.env, place) : await openLocal(place);
  try {
    return await body(new Database(backend, place.now));
  } finally {
    await backend.close();
  }
}

async function openLocal({ env, now, create }: Place): Promise<Backend> {
  const url = kvUrlOf(env);
  const file = storeFileOf(url);
  if (file === ":memory:") throw new Error("KV_URL is :memory:, which no other process can reach: name a file or URL");
  if (!create && file && !await statIfExists(file)) {
    throw new Error(`there is no database at ${file}: run this in the bot's folder, or set KV_URL`);
  }
  return await openBackend(url, now).catch((cause) => {
    throw new Error("could not open the database (check KV_URL)", { cause });
  });
}
