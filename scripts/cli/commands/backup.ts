import { copyDatabase } from "../../../bot/backup/contents.ts";
import { dailyName, rotate } from "../../../bot/backup/rotation.ts";
import { parseFlags, SWITCH, TEXT, UsageError } from "../flags.ts";
import { withDatabase } from "./backup/database.ts";
import { fileAt, isPrefix, shelfAt } from "./backup/place.ts";
import { countKeys, Progress } from "./backup/progress.ts";
import type { CommandOptions } from "./command.ts";
import { REMOTE_HELP } from "./store.ts";

const usage = `Usage: backup <file>
       backup --dir <folder>
       backup s3://bucket/prefix

Copies every key of the database (KV_URL) to a JSON Lines file. The bot may keep running. A bucket is treated
as --dir is, unless its address ends in .jsonl. See docs/backups.md.

  --dir <folder>  write switchboard-<date>.jsonl there, and keep 7 daily and 4 weekly backups
  --remote        ${REMOTE_HELP}`;

export async function backup(args: string[], options: () => CommandOptions, now = Date.now): Promise<void> {
  const flags = { dir: TEXT, remote: SWITCH };
  const { values: { dir, remote }, positionals: [file] } = parseFlags({ usage, options: flags, positionals: 1 }, args);
  const place = dir || file;
  if (!place || (dir && file)) throw new UsageError(`Name either a file or a --dir.\n\n${usage}`);

  const given = options();
  const { print } = given;
  const createdAt = new Date(now()).toISOString();
  const rotating = Boolean(dir) || isPrefix(place);
  const { shelf, name } = rotating
    ? { shelf: await shelfAt(place, given), name: dailyName(createdAt) }
    : await fileAt(place, given);
  const progress = new Progress("copying", print);
  await withDatabase(
    { ...given, remote, now, create: false },
    (database) => copyDatabase(database, createdAt, (lines) => shelf.write(name, lines), () => progress.step()),
  );
  print(`Backed up ${countKeys(progress.count)} to ${shelf.locate(name)}.`);
  if (rotating) { for (const removed of await rotate(shelf, createdAt)) print(`Removed ${removed}.`); }
}
