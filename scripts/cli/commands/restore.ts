import { checkData } from "../../../bot/backup/integrity.ts";
import type { Input } from "../../../bot/backup/text.ts";
import type { Database } from "../../../kv/database.ts";
import { parseFlags, SWITCH, TEXT, UsageError } from "../flags.ts";
import { cloudflareSource } from "./backup/cloudflare.ts";
import { withDatabase } from "./backup/database.ts";
import { backupsOn, fileAt, isPrefix, shelfAt } from "./backup/place.ts";
import { countKeys, Progress } from "./backup/progress.ts";
import { replaceContents } from "./backup/replace.ts";
import { backupSource, type Source } from "./backup/source.ts";
import type { CommandOptions } from "./command.ts";
import { REMOTE_HELP } from "./store.ts";

const usage = `Usage: restore <file> [--force] [--from cloudflare [--skip-unmapped]]
       restore <folder or s3://bucket/prefix> --list | --latest [--force]

Verifies the whole file, then writes it to the database (KV_URL), which must be empty, and repairs indexes
and counters. The file may be in a bucket. Stop the bot first. If it is interrupted, run it again.
See docs/backups.md.

  --list             show the backups there (by default at BACKUP_URL), and change nothing
  --latest           restore the newest of them
  --force            delete everything that the database holds, for every bot in it
  --remote           ${REMOTE_HELP}
  --from cloudflare  read Wrangler's bulk JSON, with keys named module:key
  --skip-unmapped    leave out the Cloudflare keys that cannot be mapped`;

const flags = {
  force: SWITCH,
  remote: SWITCH,
  list: SWITCH,
  latest: SWITCH,
  from: TEXT,
  "skip-unmapped": SWITCH,
} as const;

export async function restore(args: string[], options: () => CommandOptions, now = Date.now): Promise<void> {
  const { values, positionals: [path] } = parseFlags({ usage, options: flags, positionals: 1 }, args);
  const { force, remote, list, latest, from, "skip-unmapped": skipUnmapped } = values;
  if ([list, latest, from].filter(Boolean).length > 1) {
    throw new UsageError(`Choose one of --list, --latest and --from.\n\n${usage}`);
  }
  if (!path && !list && !latest) throw new UsageError(`Name the file to restore.\n\n${usage}`);
  if (from !== undefined && from !== "cloudflare") throw new UsageError(`--from takes only cloudflare.\n\n${usage}`);
  if (skipUnmapped && !from) throw new UsageError(`--skip-unmapped needs --from cloudflare.\n\n${usage}`);

  const given = options();
  const { env, modules, print } = given;
  const place = path ?? env.BACKUP_URL?.trim();
  if (!place) throw new UsageError(`Name a folder or a bucket, or set BACKUP_URL.\n\n${usage}`);
  if (list) return await printBackups(place, given);
  const file = latest ? await newestAt(place, given, now()) : await namedAt(place, given);
  let source: Source;
  try {
    source = from ? cloudflareSource(file, { now: now(), modules, skipUnmapped }) : await backupSource(file);
    await verify(source, print);
  } catch (cause) {
    throw new Error("nothing was written", { cause });
  }
  const { written, expired } = await withDatabase(
    { ...given, remote, now, create: true },
    (database) =>
      replaceContents(database, source, { force, sparing: remote, print, repair: () => repair(database, given) }),
  );
  print(`Restored ${countKeys(written)}${expired > 0 ? `; ${countKeys(expired)} had expired` : ""}.`);
}

async function verify(source: Source, print: CommandOptions["print"]): Promise<void> {
  const progress = new Progress("verifying", print);
  for await (const _ of source.items()) progress.step();
  print(`Verified ${countKeys(progress.count)} in ${source.description}.`);
  for (const note of source.notes?.() ?? []) print(note);
}

async function printBackups(place: string, options: CommandOptions): Promise<void> {
  const shelf = await shelfAt(place, options);
  for (const { name, bytes, createdAt } of await backupsOn(shelf)) {
    options.print(`${createdAt}  ${bytes.toLocaleString("en-US").padStart(13)} bytes  ${shelf.locate(name)}`);
  }
}

async function newestAt(place: string, options: CommandOptions, now: number): Promise<Input> {
  const shelf = await shelfAt(place, options);
  const kept = await backupsOn(shelf);
  // One dated far ahead by a wrong clock is not the newest.
  const { name } = kept.find(({ createdAt }) => Date.parse(createdAt) < now + 86_400_000) ?? kept[0]!;
  options.print(`The latest backup is ${shelf.locate(name)}.`);
  return await shelf.open(name);
}

async function namedAt(place: string, options: CommandOptions): Promise<Input> {
  if (isPrefix(place)) throw new UsageError(`Name a .jsonl file in the bucket, or add --latest or --list.\n\n${usage}`);
  const { shelf, name } = await fileAt(place, options);
  return await shelf.open(name);
}

async function repair(database: Database, { modules, print }: CommandOptions): Promise<void> {
  const { faults, unchecked } = await checkData(database, modules, { repair: true });
  for (const fault of faults) print(`Repaired ${fault}.`);
  for (const part of unchecked) print(`Not checked: ${part}.`);
}
