import { existsSync } from "node:fs";
import { resolve, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { runTask } from "./cli/flags.ts";

const USAGE = `Usage: deno task test [paths under tests/] [deno test flags]

Runs the tests in parallel and ends with "N passed, N failed, N skipped".
DENO_JOBS sets how many files run at once; two more than there are cores by default.
Types are left to "deno task check". Other arguments go to "deno test":

  deno task test tests/kv
  deno task test --filter webhook --fail-fast`;

/** Deno's summary is its last output, so this much of the end is enough to find it. */
const TAIL_CHARACTERS = 4096;

/** Deno starts the files that are named before those in a folder, so the run does not end with one of these alone. */
const LONGEST = [
  "tests/e2e/install_test.ts",
  "tests/e2e/hosts/hosts_test.ts",
  "tests/e2e/chaos_test.ts",
  "tests/e2e/hosts/journey_test.ts",
  "tests/e2e/container_test.ts",
  "tests/scripts/new_test.ts",
  "tests/scripts/deploy_test.ts",
  "tests/surface_test.ts",
  "tests/docs_test.ts",
  "tests/e2e/dev_test.ts",
  "tests/e2e/bundle_test.ts",
];

/** Tests often wait for a process, a disk or a lease. Many more would make the browser's steps time out. */
const JOBS = navigator.hardwareConcurrency + 2;

function namesTests(argument: string): boolean {
  return (resolve(argument) + sep).startsWith(resolve("tests") + sep) && existsSync(argument);
}

/** Restates a summary such as `ok | 3 passed (2 steps) | 0 failed | 1 ignored (9ms)`. */
function closingLine(output: string): string | undefined {
  const summary = stripVTControlCharacters(output).match(/^(?:ok|FAILED) \| \d+ passed.*$/gm)?.at(-1);
  if (!summary) return undefined;
  const count = (label: string) => summary.match(`\\| (\\d+) ${label}`)?.[1] ?? "0";
  return `${count("passed")} passed, ${count("failed")} failed, ${count("ignored")} skipped`;
}

await runTask(async () => {
  if (Deno.args.includes("--help") || Deno.args.includes("-h")) return console.log(USAGE);
  const args = Deno.args[0] === "--" ? Deno.args.slice(1) : Deno.args;
  const paths = args.some(namesTests) ? [] : [...LONGEST.filter((path) => existsSync(path)), "tests/"];
  const child = new Deno.Command(Deno.execPath(), {
    args: ["test", "-A", "--no-check", "--parallel", ...paths, ...args],
    env: { DENO_JOBS: Deno.env.get("DENO_JOBS") ?? `${JOBS}` },
    stdout: "piped",
  }).spawn();

  const decoder = new TextDecoder();
  const stdout = Deno.stdout.writable.getWriter();
  let tail = "";
  for await (const chunk of child.stdout) {
    tail = (tail + decoder.decode(chunk, { stream: true })).slice(-TAIL_CHARACTERS);
    await stdout.write(chunk);
  }
  const { code } = await child.status;
  const line = closingLine(tail);
  if (line) console.log(line);
  Deno.exitCode = code;
});
