import assert from "node:assert/strict";
import { openBackend } from "../../../kv/open.ts";
import { meterDenoKv } from "../../../scripts/tools/bench/meter.ts";
import { targetTable } from "../../../scripts/tools/bench/report.ts";
import { alternate, median, medianRatio, percentile } from "../../../scripts/tools/bench/stats.ts";
import { countKeys, countUnits, freePlanFit } from "../../../scripts/tools/bench/units.ts";

Deno.test("medians and percentiles order samples as numbers", () => {
  assert.equal(median([100, 9, 20]), 20);
  assert.equal(median([100, 9, 20, 30]), 25);
  const samples = Array.from({ length: 200 }, (_, index) => 200 - index);
  assert.deepEqual([0, 50, 99, 100].map((percent) => percentile(samples, percent)), [1, 100, 198, 200]);
  assert.equal(medianRatio([2, 30, 400], [1, 10, 400]), 2);
  assert.throws(() => median([]), /no samples/);
});

Deno.test("each subject goes first in its turn and keeps its own samples", async () => {
  let step = 0;
  const samples = await alternate(["a", "b"], 2, (subject) => Promise.resolve(`${subject}${++step}`));
  assert.deepEqual(samples, [["a1", "a4"], ["b2", "b3"]]);
});

Deno.test("a target is judged before rounding, in its own direction", () => {
  const judged = (ratio, bound, must, aim) =>
    targetTable([{ name: "x", value: ratio, bound, must, aim }]).match(/met|missed/g);
  assert.deepEqual(judged(0.699, "at least", 0.7, 1), ["missed", "missed"]);
  assert.deepEqual(judged(0.7, "at least", 0.7, 1), ["met", "missed"]);
  assert.deepEqual(judged(0.7, "at most", 1, 0.7), ["met", "met"]);
  assert.deepEqual(judged(0.7, "at least", undefined, 1), ["missed"]);
});

Deno.test("units round up per key or per commit, and a list by its total", () => {
  const operations = [
    { kind: "get", sizes: [10, 4096, 4097] },
    { kind: "list", sizes: [100, 100, 100] },
    { kind: "list", sizes: [] },
    { kind: "commit", sizes: [10, 10, 1025] },
  ];
  assert.deepEqual(countUnits(operations, "per key"), { reads: 6, writes: 4 });
  assert.deepEqual(countUnits(operations, "per commit"), { reads: 5, writes: 2 });
});

Deno.test("search's keys are counted apart, and a key written twice counts twice", async () => {
  const backend = await openBackend(":memory:");
  using meter = meterDenoKv();
  const own = ["main/support/c/tickets/r/1", "main/$/c/users/i/name/kim"];
  const search = [
    "main/support/k/$search/ticket_words/1/grown",
    "main/support/c/ticket_words/r/1",
    "main/$/c/users/i/word/kim",
  ];
  await backend.commit({ checks: [], writes: [...own, ...search].map((key) => ({ key, value: "1" })) });
  await backend.commit({ checks: [], writes: [{ key: own[0], value: null }] });
  await backend.close();
  assert.deepEqual(countKeys(meter.operations), { own: 3, search: 3 });
});

Deno.test("the free plan ends with its first allowance, less standing use", () => {
  const idle = { reads: 100_000, writes: 0 };
  assert.deepEqual(freePlanFit({ reads: 3, writes: 10 }, idle), { count: 50_000, limit: "writes" });
  assert.deepEqual(freePlanFit({ reads: 3, writes: 0 }, idle), { count: 300_000, limit: "reads" });
  assert.deepEqual(freePlanFit({ reads: 0.5, writes: 0 }, idle), { count: 1_000_000, limit: "requests" });
});

Deno.test("the meter sees what the backend asks of Deno KV, until it is disposed of", async () => {
  const backend = await openBackend(":memory:");
  const meter = meterDenoKv();
  try {
    const writes = [{ key: "a", value: "x".repeat(5000) }, { key: "b", value: null }, { key: "m/m/n/c", add: 1 }];
    await backend.commit({ checks: [], writes });
    await backend.read(["a", "b"]);
    await backend.range({ start: "a", end: "z", limit: 10 });
  } finally {
    meter[Symbol.dispose]();
  }
  await backend.read(["a"]);
  await backend.close();
  assert.deepEqual(countUnits(meter.operations, "per key"), { reads: 5, writes: 7 });
  assert.deepEqual(countUnits(meter.operations, "per commit"), { reads: 4, writes: 5 });
});
