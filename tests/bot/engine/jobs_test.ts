import assert from "node:assert/strict";
import * as z from "zod";
import { defineJob } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import { observedBackend } from "../../support/backends.ts";
import { demo, texts } from "../../support/modules.ts";

const HOUR = 3_600_000;
const number = z.number().default(0);
const tick = (ctx) => ctx.db.update("runs", number, (n) => n + 1);

Deno.test("a cron job runs on one instance, and catches up once after sleeping", async () => {
  await using bot = await testBot({
    modules: [{ name: "demo", jobs: [{ name: "hourly", cron: "0 * * * *", run: tick }] }],
  });
  const other = await bot.addInstance();
  await bot.advance(3 * HOUR);
  await Promise.all([bot.app.runJobs(), other.runJobs()]);
  assert.equal(await bot.db("demo").get("runs"), "3");
  await bot.restart({ downtime: 10 * HOUR });
  assert.equal(await bot.db("demo").get("runs"), "4");
});

Deno.test("a bad schedule stops the start", async () => {
  for (const job of [{ cron: "every day" }, { cron: "0 9 * * *", timeZone: "Mars/Olympus" }]) {
    const modules = [{ name: "demo", jobs: [{ name: "daily", run: tick, ...job }] }];
    await assert.rejects(testBot({ modules }), /module "demo": job "daily": cron must/);
  }
});

Deno.test("a delayed job runs once at its time, or at the next start", async () => {
  const remind = defineJob({ name: "remind", data: z.string(), run: (ctx, text) => ctx.api.sendMessage(101, text) });
  const later = (ctx) =>
    ctx.db.transaction((tx) => tx.schedule(remind, ctx.match, tx.now() + Number(ctx.match) * HOUR));
  await using bot = await testBot({ modules: [demo({ later }, { jobs: [remind] })] });
  await bot.addInstance();
  for (const hours of [5, 1, 0, 2]) await bot.user().send(`/later ${hours}`);
  await bot.advance(2 * HOUR);
  assert.deepEqual(texts(bot.replies()), ["0", "1", "2"]);
  await bot.restart({ downtime: 10 * HOUR });
  assert.deepEqual(texts(bot.replies()), ["0", "1", "2", "5"]);
});

Deno.test("a job that fails halfway is run again without repeating its transactions", async () => {
  const job = defineJob({ name: "job", run: async (ctx) => ctx.api.sendMessage(101, `run ${await tick(ctx)}`) });
  const go = (ctx) => ctx.db.transaction((tx) => tx.schedule(job));
  await using bot = await testBot({ modules: [demo({ go }, { jobs: [job] })] });
  bot.telegram.fail({ method: "sendMessage", status: 502, times: 2 });
  await bot.user().send("/go");
  await bot.advance(10_000);
  assert.deepEqual(texts(bot.replies()), ["run 1"]);
});

Deno.test("a long job keeps its lease, so no other instance starts it", async () => {
  const finish = Promise.withResolvers();
  let starts = 0;
  const job = defineJob({ name: "job", run: () => ++starts && finish.promise });
  const go = (ctx) => ctx.db.transaction((tx) => tx.schedule(job));
  await using bot = await testBot({ modules: [demo({ go }, { jobs: [job] })], timing: { flush: 20 } });
  const other = await bot.addInstance();
  await bot.user().send("/go");
  await bot.clock.advance(120_000, () => other.runJobs());
  finish.resolve();
  await bot.idle();
  assert.equal(starts, 1);
});

/** Doubles each of the stored numbers, two to a batch. */
const doubling = (before = () => {}) => ({
  name: "double",
  async run(tx, cursor) {
    before(cursor);
    const page = await tx.list({ cursor, limit: 2 });
    for (const key of page.keys) await tx.update(key, number, (n) => n * 2);
    return page.cursor;
  },
});
const seeding = { name: "seed", run: (tx) => void [1, 2, 3, 4, 5].forEach((n) => tx.putJSON(`k${n}`, n)) };
const values = (bot) => Promise.all([1, 2, 3, 4, 5].map((n) => bot.db("demo").getJSON(`k${n}`)));

Deno.test("migrations run in order and once, when two instances start together", async () => {
  await using backend = await observedBackend();
  const start = () => testBot({ modules: [{ name: "demo", migrations: [seeding, doubling()] }], backend });
  const [first, second] = await Promise.all([start(), start()]);
  await using bot = first;
  await using _other = second;
  await bot.restart();
  assert.deepEqual(await values(bot), [2, 4, 6, 8, 10]);
});

Deno.test("a failed migration stops the start and later resumes; older code is then refused", async () => {
  await using backend = await observedBackend();
  const start = (...migrations) => testBot({ modules: [{ name: "demo", migrations }], backend });
  await assert.rejects(
    start(seeding, doubling((cursor) => assert.ok(!cursor))),
    /module "demo": migration "double" failed/,
  );
  await using bot = await start(seeding, doubling());
  assert.deepEqual(await values(bot), [2, 4, 6, 8, 10]);
  await assert.rejects(start(seeding), /has had migration "double"/);
});
