import assert from "node:assert/strict";
import { Composer } from "grammy";
import { testBot } from "../../../bot/testing/mod.ts";

const texts = (bot) => bot.replies().map(({ text }) => text);
const from = { id: 101, is_bot: false, first_name: "A" };
const message = (fields) => ({ message_id: 1, date: 1, from, chat: { id: 101, type: "private" }, ...fields });
const rest = { name: "rest", messages: [{ handler: (ctx) => ctx.reply("rest") }] };

Deno.test("middleware wraps message handlers, takes /start, and fails as a handler does", async () => {
  const composer = new Composer();
  composer.command("start", (ctx) => ctx.reply("mine"));
  composer.hears("boom", () => Promise.reject(new Error("boom")));
  composer.use((ctx, next) => next().then(() => ctx.reply("after")));
  const middleware = () => Promise.resolve({ default: composer });
  await using bot = await testBot({ modules: [rest, { name: "wrapped", middleware }] });
  for (const text of ["/start", "hi", "boom"]) await bot.user().send(text);
  assert.deepEqual(texts(bot).slice(0, 3), ["mine", "rest", "after"]);
  assert.match(texts(bot)[3], /went wrong/);
  await bot.setRole(101, "banned");
  await bot.user().send("/start");
  assert.equal(texts(bot).length, 4);
});

Deno.test("a command left to middleware keeps its access, however it is written", async () => {
  const commands = [{ name: "wipe", visibility: "public", description: "Wipe", access: "admin" }];
  await using bot = await testBot({ modules: [{ name: "m", commands, middleware: (ctx) => ctx.reply("wiped") }] });
  for (const text of ["/wipe", "/wipe all", "/wipe,", "/WIPE"]) await bot.user().send(text);
  assert.ok(!texts(bot).includes("wiped"));
  await bot.setRole(101, "admin");
  await bot.user().send("/wipe");
  assert.equal(bot.lastReply().text, "wiped");
});

Deno.test("payments and membership reach updates handlers whoever sends them", async () => {
  const seen = [];
  const on = [":successful_payment", "pre_checkout_query", "message:new_chat_members", "message:text"];
  await using bot = await testBot({
    modules: [{ name: "m", updates: [{ on, handler: (ctx) => seen.push(ctx.update.update_id) }] }],
  });
  await bot.setRole(101, "banned");
  const robot = { id: 7, is_bot: true, first_name: "R" };
  await bot.post({ update_id: 1, message: message({ successful_payment: { total_amount: 1 } }) });
  await bot.post({ update_id: 2, pre_checkout_query: { id: "1", from } });
  await bot.post({ update_id: 3, message: message({ from: robot, new_chat_members: [robot] }) });
  await bot.post({ update_id: 4, message: message({ text: "hi" }) });
  await bot.post({ update_id: 5, message: message({ from: robot, text: "hi" }) });
  assert.deepEqual(seen, [1, 2, 3]);
});

Deno.test("a pattern picks messages and fills match", async () => {
  const messages = [{ pattern: /order (\d+)/g, handler: (ctx) => ctx.reply(`${ctx.match}|${ctx.captures[0]}`) }];
  await using bot = await testBot({ modules: [{ name: "m", messages }, rest] });
  for (const text of ["my order 12", "order 3", "hi"]) await bot.user().send(text);
  assert.deepEqual(texts(bot), ["12|order 12", "3|order 3", "rest"]);
});

Deno.test("a button that nothing takes is logged with the reason", async () => {
  await using bot = await testBot({ modules: [rest] });
  for (const [update_id, data] of ["rest:gone:1", "shop:buy:1", "plain"].entries()) {
    await bot.post({ update_id: update_id + 1, callback_query: { id: "1", from, data, message: message({}) } });
  }
  assert.match(JSON.stringify(bot.logs), /has no callback.*no module.*shop.*not made by ctx.button/);
});

Deno.test("a wrong manifest is refused with the remedy", async () => {
  for (
    const [fields, expected] of [
      [{ crons: [] }, /crons: declare scheduled work under jobs/],
      [{ updates: [{ on: "message:foto", handler() {} }] }, /foto.*photo/],
      [{ middleware: 5 }, /middleware must be a Composer/],
      [{ middleware: { use() {}, access: { feature: "x" } } }, /unknown feature "x"/],
      [{ commands: [{ name: "a", visibility: "public", description: "A" }] }, /needs middleware/],
    ]
  ) await assert.rejects(testBot({ modules: [{ name: "m", ...fields }] }), expected);
});
