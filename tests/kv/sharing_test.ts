import assert from "node:assert/strict";
import { Database } from "../../kv/database.ts";
import { observedBackend } from "../support/backends.ts";

const numbers = (length) => Array.from({ length }, (_, n) => n);

Deno.test("concurrent blind writes and reads share round trips, and each gets its own answer", async () => {
  const seen = [];
  await using backend = await observedBackend((kind, run, argument) => seen.push([kind, argument]) && run());
  const database = new Database(backend);
  await Promise.all(numbers(20).map((n) => database.commit({ checks: [], writes: [{ key: `k${n}`, value: `${n}` }] })));
  const answers = await Promise.all(numbers(20).map((n) => database.getMany([`k${n}`, "k0", "none"])));
  assert.deepEqual(answers, numbers(20).map((n) => [`${n}`, "0", null]));
  assert.deepEqual(seen.map(([kind]) => kind), ["commit", "read", "read", "read"]);
  assert.ok(seen.slice(1).every(([, keys]) => keys.length <= 10));
});

Deno.test("large blind writes made together each stay within the limits of a commit", async () => {
  await using backend = await observedBackend();
  const database = new Database(backend);
  const value = "я".repeat(200_000);
  await Promise.all(numbers(4).map((n) => database.commit({ checks: [], writes: [{ key: `k${n}`, value }] })));
  assert.deepEqual(await database.getMany(["k0", "k3"]), [value, value]);
});

Deno.test("a writer overwritten in a shared commit does not trust its own value afterwards", async () => {
  await using backend = await observedBackend();
  const database = new Database(backend);
  const cache = new Map();
  await Promise.all([
    database.transact((draft) => draft.set("k", "first"), cache),
    database.transact((draft) => draft.set("k", "second")),
  ]);
  assert.equal(await database.transact((draft) => draft.get("k"), cache), "second");
});

Deno.test("a failed round trip fails only the requests that shared it, and the next is made afresh", async () => {
  let failures = 1;
  await using backend = await observedBackend((_, run) => failures-- > 0 ? Promise.reject(new Error("down")) : run());
  const database = new Database(backend);
  const outcomes = await Promise.allSettled(numbers(12).map((n) => database.get(`k${n}`)));
  assert.deepEqual(outcomes.map(({ status }) => status), numbers(12).map((n) => n < 10 ? "rejected" : "fulfilled"));
  assert.equal(await database.get("k0"), null);
});
