import assert from "node:assert/strict";
import { formatResult } from "../../scripts/tools/chaos/report.ts";
import { runChaos } from "../../scripts/tools/chaos/run.ts";
import { scenarios } from "../../scripts/chaos/scenarios/mod.ts";
import { postgresTest } from "../support/postgres.ts";
import { runDeno, script } from "../support/process.ts";

// The staff chat's flood limit makes each update of the desk cost more time.
const UPDATES = { tally: 300, support: 200, rush: 40 };

async function survives(scenario, backend) {
  const updates = UPDATES[scenario.name];
  const result = await runChaos({ scenario, backend, updates, seed: 1 });
  const report = formatResult(result);
  assert.deepEqual(result.problems, [], report);
  assert.equal(result.figures.updates, updates);
  // A calm run would pass too, and prove nothing.
  const faults = ["answered429", "answered5xx", "unansweredAccepted", "unansweredNotAccepted"];
  for (const trouble of ["raced", "lateCopies", "kills", "repeats", ...faults]) {
    assert.ok(result.figures[trouble] > 0, `no ${trouble}:\n${report}`);
  }
}

// Every scenario on every backend would take most of the suite's time; `deno task chaos --backend all` does that.
const BACKEND = { tally: "postgres", support: "sqlite", rush: "kv" };

for (const scenario of scenarios) {
  const backend = BACKEND[scenario.name];
  const test = backend === "postgres" ? postgresTest : Deno.test;
  test(`chaos: ${scenario.name} loses nothing on ${backend}`, () => survives(scenario, backend));
}

Deno.test("chaos: the task explains itself and refuses bad flags", async () => {
  const cases = [
    [["--help"], 0, /Usage: deno task chaos/],
    [["--updates", "1e9"], 2, /--updates must be a whole number from 100 to 100000/],
    [["--scenario", "shop"], 2, /--scenario must be one of tally, support, rush/],
    [["--backend", "redis"], 2, /kv, sqlite, postgres, both or all/],
  ];
  for (const [args, expected, message] of cases) {
    const { code, output } = await runDeno(script("scripts/chaos.ts", ...args));
    assert.equal(code, expected, output);
    assert.match(output, message);
  }
});
