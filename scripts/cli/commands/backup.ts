import type { Entry } from "../../../kv/backend.ts";
import type { Database } from "../../../kv/database.ts";
import { checkFormat, FORMAT_KEY, RESTORING } from "../../../kv/format.ts";
import { parseFlags, TEXT, UsageError } from "../flags.ts";
import { allRows, withDatabase } from "./backup/database.ts";
import { encodeBackup, type Item } from "./backup/file_format.ts";
import { writeBackupFile } from "./backup/output.ts";
import { countKeys, Progress } from "./backup/progress.ts";
import { dailyPath, rotate } from "./backup/rotation.ts";
import type { CommandOptions } from "./command.ts";

const usage = `Usage: backup <file>
       backup --dir <folder>

Copies every key of the database (KV_URL) to a JSON Lines file. The bot may keep running, but only the backup
of a stopped bot shows a single moment. See docs/backups.md.

  --dir <folder>  write switchboard-<date>.jsonl there, and keep 7 daily and 4 weekly backups`;

export async function backup(args: string[], options: () => CommandOptions, now = Date.now): Promise<void> {
  const { values: { dir }, positionals: [file] } = parseFlags({ usage, options: { dir: TEXT }, positionals: 1 }, args);
  const createdAt = new Date(now()).toISOString();
  const path = dir ? dailyPath(dir, createdAt) : file;
  if (!path || (dir && file)) throw new UsageError(`Name either a file or a --dir.\n\n${usage}`);

  const { env, print } = options();
  const progress = new Progress("copying", print);
  await withDatabase({ env, now, create: false }, async (database) => {
    const format = await readFormat(database);
    const items = liveItems(database, format, progress);
    await writeBackupFile(path, encodeBackup({ databaseFormat: Number(format.value), createdAt }, items));
  });
  print(`Backed up ${countKeys(progress.count)} to ${path}.`);
  if (!dir) return;
  for (const removed of await rotate(dir, createdAt)) print(`Removed ${removed}.`);
}

async function readFormat(database: Database): Promise<Entry> {
  const [format] = await database.read([FORMAT_KEY]);
  // Backups of the wrong database would in time rotate the real ones away.
  if (!format) throw new Error("no bot has used this database, so there is nothing to back up: check KV_URL");
  if (format.value === RESTORING) throw new Error("a restore of this database has not finished: finish it first");
  await checkFormat(database, format.value);
  return format;
}

async function* liveItems(database: Database, format: Entry, progress: Progress): AsyncGenerator<Item> {
  for await (const row of allRows(database)) {
    if (database.liveValue(row) === null) continue;
    yield row;
    progress.step();
  }
  if ((await readFormat(database)).version !== format.version) {
    throw new Error("the database was restored or upgraded during the backup: run it again");
  }
}
