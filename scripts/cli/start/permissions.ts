import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { type Env, isBucket, kvUrlOf } from "../../../bot/base/config.ts";
import { servedFolders } from "../commands/build.ts";
import { storeFileOf } from "../commands/store.ts";
import { projectPath } from "../../support/process.ts";

/** The SQLite file that KV_URL names, if it names one. */
export function databaseFile(env: Env): string | undefined {
  const file = storeFileOf(kvUrlOf(env));
  return file && file !== ":memory:" ? resolve(file) : undefined;
}

function certificateFile(env: Env): string | undefined {
  return URL.parse(kvUrlOf(env) ?? "")?.searchParams.get("sslrootcert") ?? undefined;
}

/** Those of further bots too. */
function telegramFolders(env: Env): (string | undefined)[] {
  return Object.keys(env).filter((name) => /(^|_)TELEGRAM_FILES_DIR$/.test(name)).map((name) => env[name]?.trim());
}

function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return path === dirname(path) ? path : join(realPath(dirname(path)), basename(path));
}

/** Deno checks a path both as given and behind its links. */
function pathList(paths: (string | undefined)[]): string {
  const all = paths.flatMap((path) => path ? [resolve(path), realPath(resolve(path))] : []);
  // Relative, so that a comma above the current folder does no harm.
  const listed = [...new Set(all)].map((path) => relative(".", path) || ".");
  const split = listed.find((path) => path.includes(","));
  if (split) throw new Error(`Deno cannot grant access to a path with a comma: rename or move ${resolve(split)}`);
  return listed.join(",");
}

/** The `deno run` flags for a bot with this environment. */
export function permissionFlags(env: Env): string[] {
  const database = databaseFile(env);
  const backups = env.BACKUP_URL?.trim();
  const backupFolder = backups && !isBucket(backups) ? backups : undefined;
  const folders = [...servedFolders(env), ...telegramFolders(env), backupFolder];
  return [
    "--no-prompt",
    // Webhooks and modules call hosts that are not known at start.
    "--allow-net",
    "--allow-env",
    `--allow-read=${pathList([projectPath(), ".env", database, certificateFile(env), ...folders])}`,
    ...database || backupFolder ? [`--allow-write=${pathList([database, backupFolder])}`] : [],
  ];
}
