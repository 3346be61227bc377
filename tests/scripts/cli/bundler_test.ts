import assert from "node:assert/strict";
import { join } from "node:path";
import { runBundler } from "../../../scripts/cli/build/bundler.ts";
import { tempProject } from "../project.ts";

Deno.test("a bundler that does not end in time is run again, and reported if it never does", async () => {
  await using project = await tempProject({ "deno.json": "{}", "entry.ts": "console.log(40 + 2);" });
  const run = (limits) => runBundler("it", ["--outdir", "out", "entry.ts"], join(project.root, "deno.json"), limits);
  await assert.rejects(run([0, 0]), /did not end in 2 tries.*run the task again/);
  await run([0, 600_000]);
  assert.match(await project.read("out/entry.js"), /console\.log/);
});
