import assert from "node:assert/strict";
import * as z from "zod";
import { testBot } from "../../../bot/testing/mod.ts";
import { observedBackend, roundTrips } from "../../support/backends.ts";
import { demo, texts } from "../../support/modules.ts";

const number = z.number().default(0);
const counter = demo({
  hello: (ctx) => ctx.reply("hello"),
  count: async (ctx) => ctx.reply(`${await ctx.db.update("n", number, (n) => n + 1)}`),
  queue: (ctx) =>
    ctx.db.transaction(async (tx) => {
      tx.send("sendMessage", { chat_id: ctx.chatId, text: `queued ${await tx.update("n", number, (n) => n + 1)}` });
    }),
});

/** An update that Telegram has made but not yet delivered. */
async function undelivered(bot, text) {
  const deliver = bot.telegram.onUpdate;
  bot.telegram.onUpdate = () => Promise.resolve();
  await bot.user().send(text);
  bot.telegram.onUpdate = deliver;
  return bot.telegram.lastUpdate;
}

Deno.test("one update twice in turn, even across a restart a day later, changes state and replies once", async () => {
  await using bot = await testBot({ modules: [counter] });
  await bot.user().send("/count");
  await bot.post(bot.telegram.lastUpdate);
  await bot.restart({ downtime: 24 * 3_600_000 });
  await bot.post(bot.telegram.lastUpdate);
  assert.deepEqual(texts(bot.replies()), ["1"]);
});

Deno.test("ids are remembered one by one, so a lower one is still new", async () => {
  await using bot = await testBot({ modules: [counter] });
  const update = await undelivered(bot, "/count");
  for (const update_id of [900, 5, 900]) await bot.post({ ...update, update_id });
  assert.deepEqual(texts(bot.replies()), ["1", "2"]);
});

Deno.test("copies racing in one process reply once; on two instances they change state once", async () => {
  await using bot = await testBot({ modules: [counter] });
  const first = await undelivered(bot, "/count");
  await Promise.all([bot.post(first), bot.post(first)]);
  assert.deepEqual(texts(bot.replies()), ["1"]);

  const other = await bot.addInstance();
  for (const text of ["/count", "/queue"]) {
    const update = await undelivered(bot, text);
    await Promise.all([bot.post(update), bot.post(update, other)]);
  }
  assert.equal(await bot.db("demo").get("n"), "3");
  assert.deepEqual([...new Set(texts(bot.replies()))], ["1", "2", "queued 3"]);
  assert.equal(texts(bot.replies()).filter((text) => text === "queued 3").length, 1);
});

Deno.test("a reply that fails for now gives 503, and the redelivery gets the first result", async () => {
  for (const fault of [{ status: 429, retryAfter: 7 }, { status: 502 }, { network: true }]) {
    await using bot = await testBot({ modules: [counter] });
    const update = await undelivered(bot, "/count");
    bot.telegram.fail({ method: "sendMessage", ...fault });
    const response = await bot.post(update);
    assert.deepEqual([response.status, response.headers.get("retry-after")], [503, fault.retryAfter ? "7" : null]);
    await bot.user(102).send("/count");
    await bot.post(update);
    assert.deepEqual([bot.lastReply(101).text, bot.lastReply(102).text], ["1", "2"]);
  }
});

Deno.test("a reply that is refused for good blocks nothing", async () => {
  await using bot = await testBot({ modules: [counter] });
  bot.telegram.fail({ method: "sendMessage", status: 403, times: Infinity });
  await bot.user().send("/hello");
  assert.deepEqual(bot.statuses, [200]);
});

Deno.test("named steps let a replay skip what a loop has done, though the list has changed", async () => {
  const drain = async (ctx) => {
    for (const key of (await ctx.db.list({ prefix: "todo" })).keys) {
      await ctx.db.transaction((tx) => [tx.delete(key), tx.increment("done")], { step: key });
      await ctx.reply(key);
    }
  };
  await using bot = await testBot({ modules: [demo({ drain })] });
  for (const key of ["todo1", "todo2"]) await bot.db("demo").put(key, "");
  bot.telegram.fail({ method: "sendMessage", status: 500 });
  await bot.user().send("/drain");
  await bot.post(bot.telegram.lastUpdate);
  assert.deepEqual([...await bot.db("demo").counters("")], [["done", 2]]);
});

Deno.test("the largest value can be updated in a handler", async () => {
  const grow = async (ctx) =>
    ctx.reply(`${(await ctx.db.update("big", z.string().default(""), (s) => s + "x".repeat(500_000))).length}`);
  await using bot = await testBot({ modules: [demo({ grow })] });
  bot.telegram.fail({ method: "sendMessage", status: 500 });
  await bot.user().send("/grow");
  await bot.post(bot.telegram.lastUpdate);
  assert.deepEqual(texts(bot.replies()), ["500000"]);
});

Deno.test("whichever store operation fails, before or after taking effect, redelivery completes the update", async () => {
  for (const applied of [false, true]) {
    for (let failing = 1, reached = true; reached; failing++) {
      await using backend = await observedBackend();
      await using bot = await testBot({ modules: [counter], backend });
      await bot.user().send("/hello");
      const update = await undelivered(bot, "/queue");
      let seen = 0;
      backend.around = async (_kind, run) => {
        if (++seen !== failing) return await run();
        if (applied) await run();
        throw new Error("injected");
      };
      const { status } = await bot.post(update);
      reached = seen >= failing;
      assert.ok(reached || failing > 4, "the update makes at least four operations");
      if (status !== 200) assert.equal((await bot.post(update)).status, 200);
      await bot.advance(31_000);
      assert.deepEqual(texts(bot.replies()), ["hello", "queued 1"], `operation ${failing}, applied: ${applied}`);
    }
  }
});

Deno.test("round trips: 1 and 1 for a stateless command, 2 and 2 with state or a queued message", async () => {
  await using backend = await observedBackend();
  await using bot = await testBot({ modules: [counter], backend });
  await bot.user().send("/hello");
  const cost = (text) => roundTrips(backend, () => bot.user().send(text));
  assert.deepEqual(await cost("/hello"), { reads: 1, commits: 1 });
  assert.deepEqual(await cost("/count"), { reads: 2, commits: 2 });
  assert.deepEqual(await cost("/queue"), { reads: 2, commits: 2 });
});
