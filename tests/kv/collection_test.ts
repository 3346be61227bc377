import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as z from "zod";
import { defineCollection } from "../../kv/collection.ts";
import { openBackend } from "../../kv/open.ts";
import { openStores } from "./contract.ts";

const notes = defineCollection({
  name: "notes",
  schema: z.object({ id: z.number(), rank: z.number(), tags: z.array(z.string()), until: z.number().optional() }),
  id: (note) => note.id,
  indexes: { tag: (note) => note.tags.map((tag) => [tag, note.rank]) },
  counters: { tag: (note) => note.tags },
  expiresAt: (note) => note.until,
});
const open = () => openStores((now) => openBackend(":memory:", now));
const ids = async (db, options) => (await Array.fromAsync(notes.all(db, options))).map(({ id }) => id);

Deno.test("indexes and counters always agree with the records", async () => {
  await using stores = await open();
  const TAGS = ["a", "ab", "a\0", ""];
  const id = fc.integer({ min: -3, max: 3 });
  const step = fc.oneof(fc.record({ id, rank: fc.integer({ min: -20, max: 20 }), tags: fc.subarray(TAGS) }), id);
  let run = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8 }), fc.boolean(), async (steps, reverse) => {
      const db = stores.store(`run${run++}`);
      const model = new Map();
      for (const step of steps) {
        await db.transaction((tx) => typeof step === "number" ? notes.delete(tx, step) : notes.insert(tx, step));
        if (typeof step === "number") model.delete(step);
        else model.set(step.id, step);
      }
      for (const tag of TAGS) {
        const expected = [...model.values()].filter(({ tags }) => tags.includes(tag))
          .sort((a, b) => a.rank - b.rank || a.id - b.id).map(({ id }) => id);
        assert.deepEqual(
          await ids(db, { index: "tag", prefix: [tag], limit: 2, reverse }),
          reverse ? expected.reverse() : expected,
        );
        assert.equal(await notes.count(db, "tag", tag), expected.length);
      }
    }),
    { seed: 11, numRuns: 40 },
  );
});

Deno.test("pages can be bounded, and records expire with their index entries", async () => {
  await using stores = await open();
  const { db, clock } = stores;
  await db.transaction(async (tx) => {
    for (const id of [1, 2, 3, 4]) {
      await notes.put(tx, { id, rank: id, tags: [`t${id % 2}`], until: clock.now + id * 1000 });
    }
  });
  assert.deepEqual(await ids(db, { above: 1, below: 4 }), [2, 3]);
  assert.deepEqual(await ids(db, { above: 1, below: 4, reverse: true, limit: 1 }), [3, 2]);
  assert.deepEqual(await ids(db, { above: 4, below: 1 }), []);
  assert.deepEqual(await ids(db, { index: "tag", startsWith: "t" }), [2, 4, 1, 3]);
  clock.now += 2000;
  assert.deepEqual(await ids(db, { index: "tag", startsWith: "t" }), [4, 3]);
  await assert.rejects(db.transaction((tx) => notes.put(tx, { id: 9, rank: "high", tags: [] })), /does not fit/);
});
