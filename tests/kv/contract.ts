// What every backend must do. A backend's own test file passes `open` to `storeContract`.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import * as z from "zod";
import { Database } from "../../kv/database.ts";
import { ScopedStore, ScopedTransaction } from "../../kv/store.ts";

const count = z.number().default(0);
const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** Stores on one backend, under a clock that the test moves. */
export async function openStores(open) {
  const clock = { now: Date.now() };
  const backend = await open(() => clock.now);
  const database = new Database(backend, () => clock.now);
  const warnings = [];
  const store = (module) => {
    const space = { prefix: `main/${module}/`, warn: (line) => warnings.push(line) };
    const run = (body) => database.transact((draft) => body(new ScopedTransaction(draft, space)));
    return new ScopedStore(database, space, run);
  };
  return { db: store("a"), store, clock, backend, database, warnings, [Symbol.asyncDispose]: () => backend.close() };
}

async function listAll(db, prefix, limit) {
  const keys = [];
  let cursor;
  for (;;) {
    const page = await db.list({ prefix, limit, cursor });
    assert.ok(page.keys.length <= limit);
    keys.push(...page.keys);
    if (page.done) return keys;
    cursor = page.cursor;
  }
}

const contract = {
  async "stores, replaces and deletes strings"({ db }) {
    assert.equal(await db.get("k"), null);
    for (const value of ["one", "", "\ufeffnul\0 😀"]) {
      await db.put("k", value);
      assert.equal(await db.get("k"), value);
    }
    await db.delete("k");
    await db.delete("k");
    assert.equal(await db.get("k"), null);
  },

  async "keeps modules apart, even when one name starts another"({ db, store }) {
    await db.put("k", "mine");
    await store("ab").put("k", "theirs");
    assert.equal(await db.get("k"), "mine");
    assert.deepEqual(await db.list(), { keys: ["k"], done: true });
  },

  async "an expired key is absent from get, list and transactions"({ db, clock }) {
    await db.put("short", "1", { expirationTtl: 1 });
    await db.put("long", "1", { expirationTtl: 60 });
    assert.equal(await db.get("short"), "1");
    clock.now += 2000;
    assert.equal(await db.get("short"), null);
    assert.deepEqual(await db.list({ limit: 1 }), { keys: ["long"], done: true });
    assert.equal(await db.update("short", count, (n) => n + 5), 5);
    await assert.rejects(db.put("k", "v", { expirationTtl: -1 }), /expirationTtl/);
  },

  async "lists by string prefix in pages of at most 1,000"({ db }) {
    for (const half of [0, 1]) {
      await db.transaction((tx) => {
        for (let n = 0; n < 550; n++) tx.put(`item${half}${n}`, "x");
      });
    }
    const page = await db.list({ prefix: "it", limit: 5000 });
    assert.deepEqual([page.keys.length, page.done], [1000, false]);
    assert.equal((await db.list({ prefix: "it", cursor: page.cursor })).keys.length, 100);
    await assert.rejects(db.list({ cursor: "nonsense!" }), /invalid cursor/);
    await assert.rejects(db.list({ limit: 0 }), /limit/);
  },

  async "reads a page of 11 records at once"({ db }) {
    const keys = Array.from({ length: 11 }, (_, n) => `r${n}`);
    for (const key of keys) await db.put(key, key);
    assert.deepEqual(await db.transaction((tx) => Promise.all(keys.map((key) => tx.get(key)))), keys);
  },

  async "holds large values, and refuses larger ones by name"({ db, backend }) {
    for (const value of ["я".repeat(40_000), "x".repeat(512 * 1024), "a".repeat(33_000) + "😀", "😀".repeat(20_000)]) {
      await db.put("big", value);
      await backend.sweep();
      assert.equal(await db.get("big"), value);
      assert.deepEqual((await db.list()).keys, ["big"]);
    }
    await assert.rejects(db.put("big", "я".repeat(256 * 1024 + 1)), /512 KiB/);
    await db.put("k".repeat(512), "fits");
    await assert.rejects(db.get("я".repeat(257)), /512 bytes/);
    await assert.rejects(db.put("k", "\ud83d"), /surrogate/);
    await assert.rejects(
      db.transaction((tx) => ["a", "b"].forEach((key) => tx.put(key, "x".repeat(400_000)))),
      /750 KiB/,
    );
  },

  async "JSON: missing and corrupt read as null; undefined and cycles are refused"({ db, warnings }) {
    await db.putJSON("j", { a: [1] });
    assert.deepEqual(await db.getJSON("j"), { a: [1] });
    assert.equal(await db.getJSON("missing"), null);
    assert.deepEqual(warnings, []);
    await db.put("j", "{");
    assert.equal(await db.getJSON("j"), null);
    assert.match(warnings[0], /"j" is not JSON/);
    const cycle = {};
    cycle.self = cycle;
    await assert.rejects(db.putJSON("j", undefined), /undefined/);
    await assert.rejects(db.putJSON("j", cycle), /circular/);
  },

  async "update loses nothing under contention"({ db }) {
    const results = await Promise.all(Array.from({ length: 60 }, () => db.update("n", count, (n) => n + 1)));
    assert.equal(new Set(results).size, 60);
    assert.equal(await db.get("n"), "60");
  },

  async "update never overwrites what it cannot parse, nor writes what it could not read"({ db }) {
    for (const stored of ["{", '"text"']) {
      await db.put("n", stored);
      await assert.rejects(db.update("n", count, (n) => n + 1), /left as it is/);
      assert.equal(await db.get("n"), stored);
    }
    await assert.rejects(db.update("m", count, () => NaN), /does not fit/);
    await assert.rejects(db.update("m", count, () => {}), /return the new value/);
  },

  async "a transaction commits all of its writes or none"({ db }) {
    await db.putJSON("from", 100);
    const move = (tx) => Promise.all([tx.update("from", count, (n) => n - 1), tx.update("to", count, (n) => n + 1)]);
    await Promise.all(Array.from({ length: 20 }, () => db.transaction(move)));
    await assert.rejects(db.transaction((tx) => move(tx).then(() => Promise.reject(new Error("no")))), /no/);
    assert.deepEqual([await db.get("from"), await db.get("to")], ["80", "20"]);
  },

  async "of two commits that expect a key to be absent, one wins"({ backend }) {
    for (let round = 0; round < 10; round++) {
      const key = `main/a/k/${round}`;
      const claim = (value) => backend.commit({ checks: [{ key, version: null }], writes: [{ key, value }] });
      const versions = (await Promise.all([claim("x"), claim("y")])).filter(Boolean);
      assert.deepEqual(versions, [(await backend.read([key]))[0].version]);
    }
  },

  async "commits that each check what the other writes cannot both pass"({ backend }) {
    for (let round = 0; round < 10; round++) {
      const [a, b] = [`main/a/k/a${round}`, `main/a/k/b${round}`];
      const unless = (other, key) =>
        backend.commit({ checks: [{ key: other, version: null }], writes: [{ key, value: "" }] });
      assert.equal((await Promise.all([unless(a, b), unless(b, a)])).filter(Boolean).length, 1);
    }
  },

  async "counters add without reading, go below zero, and can be set"({ backend, database }) {
    const key = "main/a/n/total";
    const add = (amount) => backend.commit({ checks: [], writes: [{ key, add: amount }] });
    await Promise.all([add(2), add(3), add(-9)]);
    assert.equal(await database.get(key), "-4");
    await backend.commit({ checks: [], writes: [{ key, value: "10" }] });
    await add(1);
    assert.deepEqual((await database.scan({ prefix: "main/a/n/", limit: 5 })).rows.map((row) => row.value), ["11"]);
  },

  async "scans backwards"({ db, database }) {
    for (const key of ["a", "b", "c"]) await db.put(key, key);
    const { rows, more } = await database.scan({ prefix: "main/a/k/", after: "main/a/k/c", limit: 1, reverse: true });
    assert.deepEqual([rows.map((row) => row.value), more], [["b"], true]);
  },

  async "behaves like a sorted map with expiry"({ store, clock }) {
    const key = fc.string({
      unit: fc.constantFrom("a", "b", "/", "\0", "я", "\uffff", "😀", "\u{10ffff}"),
      maxLength: 3,
    });
    const step = fc.oneof(
      fc.record({ put: key, value: fc.string(), ttl: fc.option(fc.integer({ min: 1, max: 3 }), { nil: undefined }) }),
      fc.record({ remove: key }),
      fc.record({ get: key }),
      fc.record({ list: key.map((text) => [...text][0] ?? ""), limit: fc.integer({ min: 1, max: 3 }) }),
      fc.record({ wait: fc.integer({ min: 1, max: 2 }) }),
    );
    let run = 0;
    const property = fc.asyncProperty(fc.array(step, { minLength: 15, maxLength: 40 }), async (steps) => {
      const db = store(`run${run++}`);
      const model = new Map();
      const live = (name) => model.get(name)?.until > clock.now;
      for (const step of steps) {
        if ("put" in step) {
          await db.put(step.put, step.value, { expirationTtl: step.ttl });
          model.set(step.put, { value: step.value, until: clock.now + (step.ttl ?? Infinity) * 1000 });
        } else if ("remove" in step) {
          await db.delete(step.remove);
          model.delete(step.remove);
        } else if ("get" in step) {
          assert.equal(await db.get(step.get), live(step.get) ? model.get(step.get).value : null);
        } else if ("list" in step) {
          const expected = [...model.keys()].filter((name) => live(name) && name.startsWith(step.list)).sort(byBytes);
          assert.deepEqual(await listAll(db, step.list, step.limit), expected);
        } else clock.now += step.wait * 1000;
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 40 });
  },
};

/** `open(now)` gives an empty backend. `test` registers a test, for backends that may have to skip. */
export function storeContract(name, open, test = Deno.test) {
  for (const [title, body] of Object.entries(contract)) {
    test(`${name}: ${title}`, async () => {
      await using stores = await openStores(open);
      await body(stores);
    });
  }
}
