import { parseFlags, UsageError } from "../flags.ts";
import { cloudflareSource } from "./backup/cloudflare.ts";
import { withDatabase } from "./backup/database.ts";
import { countKeys, Progress } from "./backup/progress.ts";
import { replaceContents } from "./backup/replace.ts";
import { backupSource, type Source } from "./backup/source.ts";
import { openInput } from "./backup/text.ts";
import type { CommandOptions } from "./command.ts";

const usage = `Usage: restore <file> [--force] [--from cloudflare [--skip-unmapped]]

Verifies the whole file, then writes it to the database (KV_URL), which must be empty. Stop the bot first.
If it is interrupted, run it again. See docs/backups.md.

  --force            delete everything that the database holds, for every bot in it
  --from cloudflare  read Wrangler's bulk JSON, with keys named module:key
  --skip-unmapped    leave out the Cloudflare keys that cannot be mapped`;

const flags = { force: { type: "boolean" }, from: { type: "string" }, "skip-unmapped": { type: "boolean" } } as const;

export async function restore(args: string[], options: () => CommandOptions, now = Date.now): Promise<void> {
  const { values, positionals: [path] } = parseFlags({ usage, options: flags, positionals: 1 }, args);
  const { force, from, "skip-unmapped": skipUnmapped } = values;
  if (!path) throw new UsageError(`Name the file to restore.\n\n${usage}`);
  if (from !== undefined && from !== "cloudflare") throw new UsageError(`--from takes only cloudflare.\n\n${usage}`);
  if (skipUnmapped && !from) throw new UsageError(`--skip-unmapped needs --from cloudflare.\n\n${usage}`);

  const { env, modules, print } = options();
  using file = await openInput(path);
  let source: Source;
  try {
    source = from
      ? cloudflareSource(file, { now: now(), knownModules: Object.keys(modules), skipUnmapped })
      : await backupSource(file);
    await verify(source, print);
  } catch (cause) {
    throw new Error("nothing was written", { cause });
  }
  const { written, expired } = await withDatabase(
    { env, now, create: true },
    (database) => replaceContents(database, source, { force, print }),
  );
  print(`Restored ${countKeys(written)}${expired > 0 ? `; ${countKeys(expired)} had expired` : ""}.`);
}

async function verify(source: Source, print: CommandOptions["print"]): Promise<void> {
  const progress = new Progress("verifying", print);
  for await (const _ of source.items()) progress.step();
  print(`Verified ${countKeys(progress.count)} in ${source.description}.`);
  for (const note of source.notes?.() ?? []) print(note);
}
