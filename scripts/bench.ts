import { machine, meets, type Target, targetTable } from "./tools/bench/report.ts";
import type { Findings, Section } from "./tools/bench/section.ts";
import { backup } from "./tools/bench/sections/backup.ts";
import { crowd } from "./tools/bench/sections/crowd.ts";
import { hosts } from "./tools/bench/sections/hosts.ts";
import { latency } from "./tools/bench/sections/latency.ts";
import { memory } from "./tools/bench/sections/memory.ts";
import { postgres } from "./tools/bench/sections/postgres.ts";
import { relay } from "./tools/bench/sections/relay.ts";
import { scale } from "./tools/bench/sections/scale.ts";
import { start } from "./tools/bench/sections/start.ts";
import { throughput } from "./tools/bench/sections/throughput.ts";
import { workerd } from "./tools/bench/sections/workerd.ts";
import { writes } from "./tools/bench/sections/writes.ts";
import { parseFlags, runTask, SWITCH, TEXT, UsageError, wholeNumber } from "./cli/flags.ts";
import { onStopSignal } from "./support/signals.ts";

const MAX_ROUNDS = 100;

const SECTIONS: { name: string; title: string; measure: Section; optIn?: boolean }[] = [
  { name: "writes", title: "Keys written", measure: writes },
  { name: "start", title: "Start to first reply", measure: start },
  { name: "relay", title: "Relays a second", measure: relay },
  { name: "throughput", title: "Commands a second", measure: throughput },
  { name: "memory", title: "Memory", measure: memory },
  { name: "hosts", title: "Deno and Node", measure: hosts },
  { name: "workerd", title: "Rows written on Cloudflare", measure: workerd },
  { name: "crowd", title: "A crowd", measure: crowd },
  { name: "latency", title: "Latency with a distant database", measure: latency },
  { name: "postgres", title: "PostgreSQL", measure: postgres },
  { name: "scale", title: "A large desk", measure: scale },
  { name: "backup", title: "Backup and restore", measure: backup, optIn: true },
];

const usage = `Usage: deno task bench [--only SECTION,…] [--rounds N] [--quick]

Measures real bot processes against the simulated Telegram and prints Markdown tables. Takes about ten
minutes and wants a quiet Linux machine. All traffic is on loopback. Exits 1 if a Must is missed
or a section fails. Release 1 comes from git's history, and Node and wrangler from npm.
The postgres and crowd sections need Debian's postgresql package, and backup needs GNU time as /usr/bin/time.

  --only    the sections to run
  --rounds  1 to ${MAX_ROUNDS} alternating rounds, in the sections that have rounds
  --quick   a smoke run with small sizes: its figures mean nothing, and a miss does not fail it

Sections:
${
  SECTIONS.map(({ name, title, optIn }) => `  ${name.padEnd(12)}${title}${optIn ? " (only if named)" : ""}`).join("\n")
}`;

function chosenSections(only: string | undefined) {
  if (only === undefined) return SECTIONS.filter(({ optIn }) => !optIn);
  return [...new Set(only.split(",").map((name) => name.trim()))].map((wanted) => {
    const section = SECTIONS.find(({ name }) => name === wanted);
    if (section) return section;
    throw new UsageError(`--only takes ${SECTIONS.map(({ name }) => name).join(", ")}, not "${wanted}"`);
  });
}

await runTask(async () => {
  const options = { only: TEXT, rounds: TEXT, quick: SWITCH };
  const { only, rounds, quick = false } = parseFlags({ usage, options }, Deno.args).values;
  const sections = chosenSections(only);
  const stopping = new AbortController();
  const run = { rounds: wholeNumber("rounds", rounds, 1, MAX_ROUNDS), quick, signal: stopping.signal };
  if (Deno.build.os !== "linux") throw new Error("the benchmark reads CPU time and memory from /proc: run it on Linux");
  // Leaving by way of a section's own clean-up stops its processes and removes its databases.
  onStopSignal(() => stopping.abort(new Error("stopped")));

  console.log(`${machine()}${quick ? "\n\n**A smoke run: these figures mean nothing.**" : ""}`);
  const targets: Target[] = [];
  let failed = false;
  let broken = false;
  for (const { name, title, measure } of sections) {
    const began = performance.now();
    const findings = await measure(run).catch((error): Findings => {
      broken = true;
      return { blocks: [`**Not measured:** ${error instanceof Error ? error.message : error}`] };
    });
    if (stopping.signal.aborted) break;
    console.log(`\n## ${title}\n\n${findings.blocks.join("\n\n")}`);
    console.error(`\n(${name} took ${Math.round((performance.now() - began) / 1000)} s)`);
    targets.push(...findings.targets ?? []);
    failed ||= findings.failed === true;
  }
  if (targets.length > 0) console.log(`\n## Targets\n\n${targetTable(targets)}`);
  stopping.signal.throwIfAborted();
  return !broken && (quick || !failed && targets.every((target) => meets(target, target.must)));
});
