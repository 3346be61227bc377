import assert from "node:assert/strict";
import { Deadlines } from "../../kv/deadline.ts";
import { projectPath, runDeno } from "../support/process.ts";

const never = new Promise(() => {});
const HOUR = 3_600_000;

Deno.test("deadlines that share a timer each expire in their own turn, and settled work never does", async () => {
  const deadlines = new Deadlines();
  const expired = [];
  const late = (name) => () => expired.push(name) && name;
  const slow = Promise.withResolvers();
  const distant = deadlines.within(slow.promise, HOUR, late("distant"));
  const results = await Promise.all([
    deadlines.within(never, 300, late("second")),
    deadlines.within(Promise.resolve("done"), 1, late("settled")),
    deadlines.within(never, 5, late("first")),
  ]);
  slow.resolve("in time");
  assert.deepEqual([...results, await distant], ["second", "done", "first", "in time"]);
  assert.deepEqual(expired, ["first", "second"]);
});

Deno.test("a failure of the work or of the late outcome is passed on, and later deadlines still hold", async () => {
  const deadlines = new Deadlines();
  await assert.rejects(deadlines.within(Promise.reject(new Error("broken")), HOUR, () => {}), /broken/);
  const following = deadlines.within(never, 10, () => "late");
  await assert.rejects(deadlines.within(never, 1, () => assert.fail("too slow")), /too slow/);
  assert.equal(await following, "late");
});

Deno.test("a deadline that was met does not keep the process alive", async () => {
  const program = `import { withDeadline } from "./kv/deadline.ts";
    console.log(await withDeadline(Promise.resolve("met"), ${HOUR}, () => "late"));`;
  const { code, output } = await runDeno(["eval", program], { cwd: projectPath() });
  assert.deepEqual([code, output.trim()], [0, "met"]);
});
