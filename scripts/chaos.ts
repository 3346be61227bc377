import { formatResult } from "./tools/chaos/report.ts";
import { BACKENDS, runChaos } from "./tools/chaos/run.ts";
import { scenarios } from "./chaos/scenarios/mod.ts";
import { parseFlags, runTask, TEXT, UsageError, wholeNumber } from "./cli/flags.ts";
import { onStopSignal } from "./support/signals.ts";

const MIN_UPDATES = 100;
const MAX_UPDATES = 100_000;
const NAMES = scenarios.map(({ name }) => name).join(", ");

const usage = `Usage: deno task chaos [--updates N] [--seed N] [--backend NAME] [--scenario NAME]

Runs two bot processes on one throwaway database. Updates are duplicated and raced, the simulated
Telegram has flood limits and answers 5xx or never, and the processes are killed with SIGKILL. Exits 1 unless every
counter is exact and every queued message arrived in order or was reported. All traffic is on loopback.

  --scenario ${NAMES} (default: each in turn)
  --updates  ${MIN_UPDATES} to ${MAX_UPDATES} for each scenario and backend (default 10000; rush 300)
  --seed     chooses the duplicates, faults and kills (default 1)
  --backend  kv, sqlite, postgres, both (kv and postgres, the default) or all; postgres needs Debian's postgresql package`;

await runTask(async () => {
  const options = { updates: TEXT, seed: TEXT, backend: TEXT, scenario: TEXT };
  const { values } = parseFlags({ usage, options }, Deno.args);
  const asked = wholeNumber("updates", values.updates, MIN_UPDATES, MAX_UPDATES);
  const seed = wholeNumber("seed", values.seed, 0, Number.MAX_SAFE_INTEGER) ?? 1;
  const { backend: wanted = "both" } = values;
  const backends = BACKENDS.filter((backend) =>
    [backend, "all"].includes(wanted) || wanted === "both" && backend !== "sqlite"
  );
  if (backends.length === 0) {
    throw new UsageError(`--backend must be kv, sqlite, postgres, both or all, not "${wanted}"`);
  }
  const chosen = scenarios.filter(({ name }) => name === (values.scenario ?? name));
  if (chosen.length === 0) throw new UsageError(`--scenario must be one of ${NAMES}, not "${values.scenario}"`);

  // Leaving by way of the run's own clean-up stops the processes and removes the databases.
  const stopping = new AbortController();
  onStopSignal(() => stopping.abort(new Error("stopped")));
  let passed = true;
  for (const scenario of chosen) {
    const updates = asked ?? scenario.usualUpdates ?? 10_000;
    for (const backend of backends) {
      console.log(`${scenario.name} on ${backend}: ${updates} updates, seed ${seed}`);
      const result = await runChaos({ scenario, backend, updates, seed, print: console.log, signal: stopping.signal })
        // Ctrl-C reaches the bots too, and their ending is then no fault.
        .finally(() => stopping.signal.throwIfAborted());
      console.log(formatResult(result));
      passed &&= result.problems.length === 0;
    }
  }
  return passed;
});
