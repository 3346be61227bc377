import { commandLine, ON_DENO } from "./runtime.ts";
import type { Backend } from "./backend.ts";

/** The path in a `sqlite:<file>` or `sqlite://<file>` address. */
export function sqliteFileOf(url: string | undefined): string | undefined {
  return /^sqlite:(?:\/\/)?(.*)$/is.exec(url ?? "")?.[1];
}

/** Opens the backend that a `KV_URL` names, importing no other. `undefined` is the platform's own Deno KV. */
export async function openBackend(url: string | undefined, now: () => number = Date.now): Promise<Backend> {
  if (url && /^postgres(ql)?:\/\//i.test(url)) return (await import("./backends/postgres.ts")).openPostgres(url, now);
  const file = sqliteFileOf(url);
  if (file !== undefined) return (await import("./backends/sqlite_file.ts")).openSqlite(file, now);
  if (!ON_DENO) {
    if (url === ":memory:") return openBackend("sqlite::memory:", now);
    throw new Error(
      "it names a Deno KV database, which only Deno can open: set it to sqlite:<file> or postgres://…, and move the " +
        `data with "backup" under Deno and then "${commandLine("restore")}" here`,
    );
  }
  return (await import("./backends/deno_kv.ts")).openDenoKv(url, now);
}
