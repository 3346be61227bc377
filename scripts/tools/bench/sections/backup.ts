import { join } from "node:path";
import { projectPath } from "../../../support/process.ts";
import { figure, table, verdict } from "../report.ts";
import type { Section } from "../section.ts";
import { inTempFolder } from "../../../support/temp_folder.ts";

const LIMIT_MB = 300;
const KEYS_PER_WRITE = 1000;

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

/** Runs one command as a user would, under GNU time. */
async function measure(database: string, ...args: string[]) {
  const { success, stderr } = await new Deno.Command("/usr/bin/time", {
    args: ["--format", "%e %M", Deno.execPath(), "run", "-A", projectPath("scripts/cli.ts"), ...args],
    env: { KV_URL: database },
  }).output();
  const errors = new TextDecoder().decode(stderr).trim();
  if (!success) throw new Error(errors);
  const [seconds, kibibytes] = errors.split("\n").at(-1)!.split(" ");
  return { command: args.slice(0, -1).join(" "), seconds: Number(seconds), megabytes: Number(kibibytes) * 1024 / 1e6 };
}

export const backup: Section = async ({ quick }) => {
  const keys = quick ? 2000 : 1_000_000;
  return await inTempFolder("bench", async (folder) => {
    const at = (name: string) => join(folder, name);
    await writeExport(at("export.json"), keys);
    const runs = [
      await measure(at("first.sqlite"), "restore", "--from", "cloudflare", at("export.json")),
      await measure(at("first.sqlite"), "backup", at("backup.jsonl")),
      await measure(at("second.sqlite"), "restore", at("backup.jsonl")),
    ];
    const { size } = await Deno.stat(at("backup.jsonl"));
    return {
      blocks: [
        `${figure(keys)} keys in a Deno KV file. The backup takes ${figure(size / 1e6)} MB.`,
        table(
          ["Command", "Time", "Peak resident memory", `Under ${LIMIT_MB} MB`],
          runs.map(({ command, seconds, megabytes }) => [
            `\`${command}\``,
            `${figure(seconds)} s`,
            `${figure(megabytes)} MB`,
            verdict(megabytes < LIMIT_MB),
          ]),
        ),
      ],
      failed: runs.some(({ megabytes }) => megabytes >= LIMIT_MB),
    };
  });
};
