import assert from "node:assert/strict";
import { script, tempProject } from "./project.ts";

Deno.test("the test task closes with its counts, passes arguments on and keeps the exit code", async () => {
  await using project = await tempProject({
    "tests/good_test.ts": 'Deno.test("one", (t) => t.step("s", () => {})); Deno.test.ignore("two", () => {});',
    "tests/e2e/chaos_test.ts": 'Deno.test("three", () => { throw new Error("no"); });',
  }, ["deno.json", "deno.lock"]);
  const run = (...args) => project.deno(["run", "-A", script("test.ts"), ...args]);
  const closing = ({ code, stdout }) => [code, stdout.trimEnd().split("\n").at(-1)];

  assert.deepEqual(closing(await run()), [1, "1 passed, 1 failed, 1 skipped"]);
  assert.deepEqual(closing(await run("tests/good_test.ts")), [0, "1 passed, 0 failed, 1 skipped"]);
  assert.deepEqual(closing(await run("--filter", "one")), [0, "1 passed, 0 failed, 0 skipped"]);
  assert.match((await run("--help")).stdout, /^Usage: deno task test/);
  const unknown = await run("--frobnicate");
  assert.notEqual(unknown.code, 0);
  assert.match(unknown.output, /--frobnicate/);
});
