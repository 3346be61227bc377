import { existsSync, readdirSync, realpathSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { pathFrom } from "../../support/paths.ts";
import { storeFileOf } from "../commands/store.ts";

const ENV_FILE = /^\.env(?!\.example$)($|rc$|[^a-z])|\.env$/i;
const PACKED_BACKUP = /\.jsonl\.\w+$/;
/** SQLite's companions can appear at any moment, so they are listed whether or not they exist. */
const COMPANIONS = ["", "-wal", "-shm", "-journal"];
const NEVER_UPLOADED = [".git", "node_modules"];
const HEAD_BYTES = 4096;

/** The files of secrets and of users' data under `root`. `stores` are values of KV_URL. */
export function privatePaths(root: string, stores: (string | undefined)[]): string[] {
  const databases = stores.map((store) => storeFileOf(store?.trim()) ?? "")
    .filter((file) => file && file !== ":memory:").map((file) => resolve(root, file))
    .flatMap((path) => [path, ...existsSync(path) ? [linkTarget(root, path)] : []]);
  const others: string[] = [];
  for (const { path, name } of filesIn(root, join(root, "data"))) {
    const head = headOf(path);
    // A module may ship a SQLite file of its own, so only Deno KV's and those in use count.
    if (head.startsWith("SQLite format 3") && (head.includes("migration_state") || existsSync(`${path}-wal`))) {
      databases.push(path);
    } else if (ENV_FILE.test(name) || PACKED_BACKUP.test(name) || isBackup(head)) others.push(path);
  }
  const inside = [...others.sort(), ...databases.flatMap((path) => COMPANIONS.map((end) => path + end))]
    .map((path) => pathFrom(root, path)).filter((path) => !isAbsolute(path) && !/^(\.\.|data)\//.test(path));
  // The CLI would read these as a flag or a negation.
  return ["data", ...new Set(inside.map((path) => path.replace(/^(?=[-!])/, "./")))];
}

const linkTarget = (root: string, path: string) => resolve(root, pathFrom(realpathSync(root), realpathSync(path)));

/** Without the NULs, a backup that a shell saved as UTF-16 matches too. */
const isBackup = (head: string) =>
  /^\W*\{[^}]*"format"\s*:\s*"switchboard-backup"/.test(head.replaceAll("\0", "").slice(0, 400));

function* filesIn(folder: string, except: string): Generator<{ path: string; name: string }> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (path === except || NEVER_UPLOADED.includes(entry.name)) continue;
    if (entry.isDirectory()) yield* filesIn(path, except);
    else if (entry.isFile() || entry.isSymbolicLink()) yield { path, name: entry.name };
  }
}

/** Empty for what cannot be read, which the CLI cannot upload either. */
function headOf(path: string): string {
  try {
    if (!Deno.statSync(path).isFile) return "";
    using file = Deno.openSync(path);
    const bytes = new Uint8Array(HEAD_BYTES);
    return new TextDecoder().decode(bytes.subarray(0, file.readSync(bytes) ?? 0));
  } catch {
    return "";
  }
}
