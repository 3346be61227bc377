import assert from "node:assert/strict";
import { backfilled } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";

function counting(batches, failing = () => false) {
  const run = (tx, cursor = "0") => {
    if (failing()) throw new Error("not now");
    tx.increment("runs");
    if (Number(cursor) + 1 < batches) return `${Number(cursor) + 1}`;
  };
  return [{ name: "demo", backfills: [{ name: "count", run }] }];
}
const runs = async (bot) => (await bot.db("demo").counters("runs")).get("");

Deno.test("a backfill goes on after the start, through a restart, and runs each batch once", async () => {
  await using bot = await testBot({ modules: counting(100) });
  assert.equal(await backfilled(bot.db("demo"), "count"), false);
  await bot.restart();
  await bot.addInstance();
  await bot.advance(5000);
  assert.equal(await backfilled(bot.db("demo"), "count"), true);
  await bot.restart();
  assert.equal(await runs(bot), 100);
});

Deno.test("a backfill that fails is tried again", async () => {
  let failing = true;
  await using bot = await testBot({ modules: counting(3, () => failing) });
  assert.equal(await backfilled(bot.db("demo"), "count"), false);
  failing = false;
  await bot.advance(60_000);
  assert.equal(await runs(bot), 3);
});
