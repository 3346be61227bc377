import assert from "node:assert/strict";
import * as z from "zod";
import { defineCollection, defineSearch } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";

const notes = defineCollection({
  name: "searched",
  schema: z.object({ id: z.number(), title: z.string().optional(), text: z.string() }),
  id: (note) => note.id,
  indexes: { parity: (note) => [[note.id % 2]] },
});
const search = defineSearch({
  name: "words",
  of: notes,
  words: ({ title, text }) => ({ title: [title], text: [text] }),
});

async function start(all) {
  const bot = await testBot({ modules: [{ name: "demo" }] });
  const db = bot.db("demo");
  const put = (note) => db.transaction((tx) => notes.put(tx, note).then(() => search.update(tx, note.id)));
  for (const note of all) await put(note);
  async function ids(query, options = {}) {
    const found = [];
    let cursor;
    do {
      const page = await search.find(db, query, { limit: 7, ...options, cursor });
      found.push(...page.items.map(({ id }) => id));
      cursor = page.cursor;
    } while (cursor);
    return found;
  }
  return Object.assign(bot, { store: db, put, ids });
}

Deno.test("paging gives each record with every word once, however wide the words", async () => {
  const textOf = (id) => `x${id % 2} y${id % 3} z${id % 50} z${id % 7} n${id}`;
  const all = Array.from({ length: 200 }, (_, at) => ({ id: at - 20, text: textOf(at) }));
  await using bot = await start(all);
  for (const query of ["x0", "x1 y2", "x y", "z", "z n", "z1 x0", "n1 y1", "z4 z3", "x0 x1", "n17 z", "q"]) {
    const has = ({ text }) => query.split(" ").every((start) => text.split(" ").some((word) => word.startsWith(start)));
    const expected = all.filter(has).map(({ id }) => id);
    assert.deepEqual((await bot.ids(query)).sort((a, b) => a - b), expected, query);
  }
  assert.deepEqual(await bot.ids("z49", { within: [{ index: "parity", key: [1] }] }), [179, 129, 79, 29]);
});

Deno.test("a record of more words than a commit holds is indexed, replaced and removed whole", async () => {
  const long = (letter) => Array.from({ length: 1500 }, (_, at) => `${letter}${at}`).join(" ");
  await using bot = await start([{ id: 1, text: long("a") }]);
  assert.deepEqual(await bot.ids("a0 a1499"), [1]);
  await bot.put({ id: 1, text: long("b") });
  assert.deepEqual([await bot.ids("a"), await bot.ids("b1499")], [[], [1]]);
  await bot.store.transaction((tx) => notes.delete(tx, 1).then(() => search.touch(tx, 1)));
  await search.settle(bot.store);
  assert.deepEqual(await search.documents.page(bot.store, { index: "term", limit: 1 }), { items: [] });
});

Deno.test("suggestions ignore stop words, and put titles and rare words first", async () => {
  await using bot = await start([
    { id: 1, title: "Refunds", text: "For any order" },
    { id: 2, title: "Orders", text: "A refund is possible" },
    { id: 3, title: "Доставка", text: "Where is the order? Где она?" },
    { id: 4, title: "About", text: "How do I, and where is my" },
  ]);
  const suggested = async (sentence) => (await search.suggest(bot.store, sentence)).map(({ record }) => record.id);
  assert.deepEqual(await suggested("How do I get my order refunded?"), [1, 2, 3]);
  assert.deepEqual([await suggested("Что с доставкой?"), await suggested("где она")], [[3], []]);
});
