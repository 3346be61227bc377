import assert from "node:assert/strict";
import * as z from "zod";
import { defineJob } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import { demo, texts } from "../../support/modules.ts";

const outbox = async (bot) => (await (await bot.request("/health")).json()).outbox;

Deno.test("one transaction queues to 300 chats, once, and nothing overtakes it", async () => {
  const chats = [];
  const go = async (ctx) => {
    await ctx.db.transaction((tx) => chats.forEach((chat_id) => tx.send("sendMessage", { chat_id, text: "first" })));
    await ctx.db.transaction((tx) => tx.send("sendMessage", { chat_id: chats.at(-1), text: "second" }));
  };
  await using bot = await testBot({ modules: [demo({ go })] });
  for (let n = 0; n < 300; n++) chats.push(bot.telegram.group().id);
  await bot.user().send("/go");
  await bot.idle();
  await bot.db("$").delete(`update/${bot.telegram.me.id}/${bot.telegram.lastUpdate.update_id}`);
  assert.equal((await bot.post(bot.telegram.lastUpdate)).status, 200);
  await bot.idle();
  assert.deepEqual(chats.map((chat) => texts(bot.replies(chat)).join()), [...Array(299).fill("first"), "first,second"]);
  assert.deepEqual(await outbox(bot), { failed: 0, waiting: 0 });
  const tooMany = (tx) => Array.from({ length: 1001 }, (_, n) => tx.send("sendMessage", { chat_id: n, text: "x" }));
  await assert.rejects(bot.db("demo").transaction(tooMany), /use defineMailing/);
});

Deno.test("a job is replaced or cancelled by its key", async () => {
  const ran = [];
  const job = defineJob({ name: "later", data: z.string(), run: (_, text) => ran.push(text) });
  await using bot = await testBot({ modules: [demo({}, { jobs: [job] })] });
  const db = bot.db("demo");
  for (const [text, key] of [["replaced", 1], ["kept", 1], ["cancelled", 2], ["other", 3]]) {
    await db.transaction((tx) => tx.schedule(job, text, tx.now() + 1000, { key }));
  }
  await db.transaction((tx) => tx.cancel(job, 2));
  await bot.advance(2000);
  assert.deepEqual([ran.sort(), (await bot.db("$").list({ prefix: "job_key/" })).keys], [["kept", "other"], []]);
});

Deno.test("a cron job that fails all day is one failed item", async () => {
  const job = defineJob({ name: "hourly", cron: "0 * * * *", run: () => assert.fail("broken") });
  await using bot = await testBot({ modules: [demo({}, { jobs: [job] })] });
  await bot.advance(24.5 * 3_600_000);
  assert.equal((await outbox(bot)).failed, 1);
});

Deno.test("ctx.fetch is the test's, and gives up on a silent server", async () => {
  const get = async (ctx) =>
    ctx.reply(await ctx.fetch(`https://feed.test/${ctx.match}`).then((got) => got.text(), (error) => error.message));
  const fetch = (url) => url.endsWith("news") ? Promise.resolve(new Response("news")) : new Promise(() => {});
  await using bot = await testBot({ modules: [demo({ get })], fetch, timing: { call: 250 } });
  for (const path of ["news", "silence"]) await bot.user().send(`/get ${path}`);
  assert.deepEqual(texts(bot.replies()), ["news", "the request got no answer in 0.5 s"]);
});
