import assert from "node:assert/strict";
import * as z from "zod";
import { failedItems } from "../../../bot/engine/records.ts";
import { userRecords } from "../../../bot/people/records.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import { until } from "../../../scripts/support/until.ts";
import { demo, texts } from "../../support/modules.ts";

const HOUR = 3_600_000;
const add = (ctx) => ctx.db.update("n", z.number().default(0), (n) => n + 1);
const commands = { say: (ctx) => ctx.reply(ctx.match), count: async (ctx) => ctx.reply(`${await add(ctx)}`) };
const failedCount = (bot) => failedItems.count(bot.db("$"), "total", "all");

/** Sends a message, and delivers it again for as long as Telegram would. */
async function insist(bot, text) {
  await bot.user().send(text);
  const update = bot.telegram.lastUpdate;
  for (let tries = 0; bot.statuses.at(-1) !== 200 && tries < 5; tries++) await bot.post(update);
  assert.equal(bot.statuses.at(-1), 200);
  return update;
}

Deno.test("a command in a group that meets a 429 gets 200, and its answer when the wait ends", async () => {
  await using bot = await testBot({ modules: [demo(commands)] });
  const chat = bot.telegram.group();
  bot.telegram.fail({ method: "sendMessage", status: 429, retryAfter: 35 });
  await bot.user().send("/count", { chat });
  await bot.post(bot.telegram.lastUpdate);
  assert.deepEqual([...new Set(bot.statuses)], [200]);
  await bot.restart({ downtime: 34_000 });
  assert.deepEqual(bot.replies(chat.id), []);
  await bot.advance(1500);
  assert.deepEqual(texts(bot.replies(chat.id)), ["1"]);
});

Deno.test("a slow handler is waited for, replies once, and its private chat keeps its order", async () => {
  const gate = Promise.withResolvers();
  const slow = (ctx) => gate.promise.then(() => ctx.reply("slow"));
  await using bot = await testBot({ modules: [demo({ ...commands, slow })], timing: { handler: 200 } });
  await insist(bot, "/slow");
  await bot.user().send("/say later");
  await bot.user(102).send("/say other");
  assert.deepEqual([bot.statuses, bot.replies(), texts(bot.replies(102))], [[503, 200, 200, 200], [], ["other"]]);
  gate.resolve();
  await bot.idle();
  assert.deepEqual(texts(bot.replies()), ["slow", "later"]);

  const noted = async () => (await userRecords.get(bot.db("$"), bot.user().id)).kept;
  assert.equal(await noted(), true);
  await bot.user().send("/say last");
  assert.deepEqual([bot.lastReply().text, await noted()], ["last", undefined]);
});

Deno.test("a handler that never ends goes on the failed list, and a retry days later applies once", async () => {
  let stuck = true;
  const hang = async (ctx) => {
    const n = await add(ctx);
    await (stuck ? new Promise(() => {}) : ctx.reply(`${n}`));
  };
  await using bot = await testBot({ modules: [demo({ hang })], timing: { handler: 30 } });
  await insist(bot, "/hang");
  await bot.advance(72 * HOUR);
  const [failed] = (await failedItems.page(bot.db("$"), { index: "time" })).items;
  assert.match(failed.reason, /cut off at every try/);
  stuck = false;
  await bot.db("$").transaction((tx) => tx.deliver("retry", failed.item));
  await bot.idle();
  assert.deepEqual(texts(bot.replies()), ["1"]);
});

Deno.test("a reply that never gets an answer is repeated four times, reported, and then holds up nothing", async () => {
  await using bot = await testBot({ modules: [demo(commands)], timing: { call: 30 } });
  const when = (_method, { text }) => text === "lost";
  bot.telegram.fail({ method: "sendMessage", when, hang: true, accepted: true, times: Infinity });
  await insist(bot, "/say lost");
  await bot.user().send("/say next");
  await bot.advance(HOUR);
  assert.deepEqual(texts(bot.replies()), [...Array(5).fill("lost"), "next"]);
  assert.equal(await failedCount(bot), 1);
});

Deno.test("two days of 502s lose no update", async () => {
  await using bot = await testBot({ modules: [demo(commands)] });
  await bot.user().send("/say up");
  const heal = bot.telegram.fail({ status: 502, times: Infinity });
  for (const text of ["/count", "/count"]) await insist(bot, text);
  await bot.advance(HOUR);
  await bot.restart({ downtime: 48 * HOUR });
  heal();
  await bot.advance(HOUR);
  assert.deepEqual([texts(bot.replies()), await failedCount(bot)], [["up", "1", "2"], 0]);
});

for (const fault of [{ status: 429, retryAfter: 600 }, { network: true }]) {
  Deno.test(`polling: 120 updates stuck on ${JSON.stringify(fault)} hold up none of 150 others`, async () => {
    const env = { BOT_MODE: "polling", TELEGRAM_WEBHOOK_SECRET: "" };
    await using bot = await testBot({ modules: [demo(commands)], env });
    bot.telegram.onUpdate = undefined;
    const answered = (from, length) => Array.from({ length }, (_, n) => bot.replies(from + n).length).every(Boolean);
    const heal = bot.telegram.fail({ ...fault, when: (_method, { text }) => text === "stuck", times: Infinity });
    for (let n = 0; n < 120; n++) await bot.user(1000 + n).send("/say stuck");
    await bot.user(1000).send("/say next");
    for (let n = 0; n < 150; n++) await bot.user(2000 + n).send("/say hi");
    await until(() => answered(2000, 150));
    heal();
    await bot.advance(601_000);
    await until(() => answered(1000, 120) && bot.replies(1000).length === 2);
    assert.deepEqual(texts(bot.replies(1000)), ["stuck", "next"]);
  });
}

Deno.test("a renamed bot answers to its new name at once, and others' commands cost one getMe a minute", async () => {
  await using bot = await testBot({ modules: [demo(commands)] });
  await bot.user().send("/say old");
  bot.telegram.me.username = "new_name_bot";
  await bot.restart();
  await bot.user().send("/say@new_name_bot new");
  for (let n = 0; n < 3; n++) await bot.user().send("/say@other_bot no");
  assert.deepEqual([texts(bot.replies()), bot.telegram.callsTo("getMe").length], [["old", "new"], 2]);
});
