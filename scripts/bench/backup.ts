import { cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseFlags, runTask, UsageError } from "../flags.ts";

const LIMIT_MB = 300;
const MAX_KEYS = 100_000_000;
const KEYS_PER_WRITE = 1000;

const usage = `Usage: deno run -A scripts/bench/backup.ts [--keys N]

Imports N generated keys (default 1,000,000) into a temporary Deno KV file, backs it up and restores the backup.
Prints each process's time and peak resident memory, and fails at ${LIMIT_MB} MB. Needs GNU time as /usr/bin/time.`;

function pair(index: number): string {
  const value = JSON.stringify({ id: index, text: "A message of ordinary length. ".repeat(6) });
  const ttl = index % 10 === 0 ? 86_400 : undefined;
  return JSON.stringify({ key: `misc:user:${index}`, value, expiration_ttl: ttl });
}

async function writeExport(path: string, keys: number): Promise<void> {
  for (let first = 0; first < keys; first += KEYS_PER_WRITE) {
    const pairs = Array.from({ length: Math.min(KEYS_PER_WRITE, keys - first) }, (_, offset) => pair(first + offset));
    await Deno.writeTextFile(path, `${first === 0 ? "[" : ","}${pairs.join(",")}`, { append: true });
  }
  await Deno.writeTextFile(path, "]", { append: true });
}

/** Runs one command as a user would, and says whether it stayed under the limit. */
async function measure(database: string, ...args: string[]): Promise<boolean> {
  const cli = fileURLToPath(new URL("../cli.ts", import.meta.url));
  const { success, stdout, stderr } = await new Deno.Command("/usr/bin/time", {
    args: ["--format", "%e %M", Deno.execPath(), "run", "-A", cli, ...args],
    env: { KV_URL: database },
  }).output();
  const lines = (bytes: Uint8Array) => new TextDecoder().decode(bytes).trim().split("\n");
  if (!success) throw new Error(lines(stderr).join("\n"));
  const [seconds, kibibytes] = lines(stderr).at(-1)!.split(" ");
  const megabytes = Math.round(Number(kibibytes) * 1024 / 1e6);
  console.log(`${args.slice(0, -1).join(" ").padEnd(26)}${seconds} s, ${megabytes} MB. ${lines(stdout).at(-1)}`);
  return megabytes < LIMIT_MB;
}

await runTask(async () => {
  const keys = Number(parseFlags({ usage, options: { keys: { type: "string" } } }, Deno.args).values.keys ?? 1e6);
  if (!Number.isInteger(keys) || keys < 1 || keys > MAX_KEYS) {
    throw new UsageError(`--keys must be a whole number from 1 to ${MAX_KEYS}.`);
  }
  console.log(`Deno ${Deno.version.deno}, ${cpus().length} x ${cpus()[0]?.model}`);
  const folder = await Deno.makeTempDir({ prefix: "switchboard-bench-" });
  const at = (name: string) => join(folder, name);
  try {
    await writeExport(at("export.json"), keys);
    const passed = [
      await measure(at("first.sqlite"), "restore", "--from", "cloudflare", at("export.json")),
      await measure(at("first.sqlite"), "backup", at("backup.jsonl")),
      await measure(at("second.sqlite"), "restore", at("backup.jsonl")),
    ];
    console.log(`The backup takes ${Math.round((await Deno.stat(at("backup.jsonl"))).size / 1e6)} MB.`);
    return passed.every(Boolean);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
