import assert from "node:assert/strict";
import { createApp } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import { modules } from "../../../modules/mod.ts";
import { observedBackend } from "../../support/backends.ts";
import { demo, texts } from "../../support/modules.ts";

const basic = { modules, env: { MODULES: "util,misc" } };
const post = (bot, body, secret = bot.env.TELEGRAM_WEBHOOK_SECRET) =>
  bot.request("/webhook", { method: "POST", body, headers: { "x-telegram-bot-api-secret-token": secret } });

Deno.test("only /, /health and POST /webhook exist", async () => {
  await using bot = await testBot(basic);
  assert.equal(await (await bot.request("/")).text(), "switchboard ok");
  assert.equal((await (await bot.request("/health")).json()).status, "ok");
  for (const path of ["/webhook", "/admin", "/api/v1/me", "/app/"]) assert.equal((await bot.request(path)).status, 404);
  assert.equal((await bot.request("/", { method: "POST" })).status, 404);
});

Deno.test("the secret is checked first, then the body, and the bot keeps serving", async () => {
  await using bot = await testBot(basic);
  for (const body of ["", "{", "null", "[]", '{"update_id":"1"}']) {
    for (const wrong of ["", "wrong", bot.env.TELEGRAM_WEBHOOK_SECRET.repeat(2)]) {
      assert.equal((await post(bot, body, wrong)).status, 401);
    }
    assert.equal((await post(bot, body)).status, 400);
  }
  assert.equal((await post(bot, " ".repeat(1024 * 1024 + 1))).status, 413);
  assert.deepEqual(bot.telegram.calls, []);
  await bot.user().send("/ping");
  assert.equal(bot.lastReply().text, "pong");
});

Deno.test("an unknown or misshapen kind of update gets 200 and nothing is sent", async () => {
  await using bot = await testBot(basic);
  const kinds = [{}, { future_thing: { id: 1 } }, { poll: { id: "1" } }, { message: 5 }, {
    message: { text: "/ping" },
  }];
  for (const [update_id, kind] of kinds.entries()) assert.equal((await bot.post({ update_id, ...kind })).status, 200);
  assert.deepEqual(bot.telegram.calls.filter(({ method }) => method !== "getMe"), []);
});

Deno.test("commands are case-sensitive, may name this bot, and never run from an edit", async () => {
  await using bot = await testBot(basic);
  const user = bot.user();
  for (const text of ["/PING", "/ping@other_bot", "/nope", "say /ping"]) await user.send(text);
  await user.edit(await user.send("ping"), "/ping");
  assert.deepEqual(bot.replies(), []);
  await user.send("/ping@Switchboard_BOT");
  assert.deepEqual(texts(bot.replies()), ["pong"]);
});

Deno.test("a second start calls neither getMe nor anything about webhooks", async () => {
  await using bot = await testBot(basic);
  await bot.user().send("/ping");
  await bot.restart();
  await bot.user().send("/ping");
  assert.deepEqual(bot.telegram.calls.map(({ method }) => method), ["getMe", "sendMessage", "sendMessage"]);
});

Deno.test("callbacks are namespaced per module and always answered", async () => {
  const withButton = (name) => ({
    ...demo({
      [name]: (ctx) => ctx.reply("?", { reply_markup: { inline_keyboard: [[ctx.button("Go", "go", "a:b")]] } }),
    }),
    name,
    callbacks: [{ name: "go", handler: (ctx) => ctx.editMessageText(`${name} got ${ctx.match}`) }],
  });
  await using bot = await testBot({ modules: [withButton("one"), withButton("two")] });
  await bot.user().send("/two");
  await bot.user().tap(bot.lastReply(), "Go");
  await bot.user().tap(bot.lastReply(), { data: "nobody:go:" });
  assert.equal(bot.lastReply().text, "two got a:b");
  assert.equal(bot.telegram.callsTo("answerCallbackQuery").length, 2);
});

Deno.test("message handlers may decline, and fallbacks come last", async () => {
  const fallback = { name: "last", messages: [{ fallback: true, handler: (ctx) => ctx.reply("fallback") }] };
  const picky = { name: "picky", messages: [{ handler: (ctx) => ctx.msg.text === "mine" && ctx.reply("picky") }] };
  await using bot = await testBot({ modules: [fallback, picky] });
  for (const text of ["mine", "other", "/unknown"]) await bot.user().send(text);
  assert.deepEqual(texts(bot.replies()), ["picky", "fallback"]);
});

Deno.test("a handler's bug is logged with its tags, the user is told, and the answer is 200", async () => {
  await using bot = await testBot({ modules: [demo({ bug: () => null.x })], env: { LOG_FORMAT: "json" } });
  await bot.user().send("/bug");
  assert.deepEqual(bot.statuses, [200]);
  assert.match(bot.lastReply().text, /went wrong/);
  const { level, module, update, error } = JSON.parse(bot.logs.at(-1));
  assert.deepEqual([level, module, update], ["error", "demo", bot.telegram.lastUpdate.update_id]);
  assert.match(error, /TypeError/);
});

Deno.test("when the network fails, no log line, cause or response holds the token", async () => {
  const caught = [];
  const leaky = (ctx) =>
    ctx.reply("hi").catch((error) => {
      caught.push(Deno.inspect(error, { depth: 10 }));
      ctx.log.error(`token is ${ctx.api.token}`, { error, nested: { token: ctx.api.token } });
      throw error;
    });
  await using bot = await testBot({ modules: [demo({ leaky })], env: { LOG_LEVEL: "debug" } });
  bot.telegram.fail({ method: "sendMessage", network: true, times: Infinity });
  await bot.user().send("/leaky");
  const response = await bot.post(bot.telegram.lastUpdate);
  assert.equal(response.status, 503);
  const everything = [...bot.logs, ...caught, await response.text()].join("\n");
  assert.match(everything, /Connection refused/);
  assert.ok(!everything.includes(bot.telegram.token.split(":")[1]));
});

Deno.test("/health is 503 while the store is down", async () => {
  await using backend = await observedBackend();
  await using bot = await testBot({ ...basic, backend });
  backend.around = () => Promise.reject(new Error("down"));
  const response = await bot.request("/health");
  assert.deepEqual([response.status, (await response.json()).store], [503, "down"]);
});

Deno.test("a database of a newer format is refused", async () => {
  await using backend = await observedBackend();
  await backend.commit({ checks: [], writes: [{ key: "format", value: "2" }] });
  await assert.rejects(testBot({ ...basic, backend }), /has format 2/);
});

Deno.test("a preview timeline serves health and nothing else, without secrets", async () => {
  const app = await createApp({ modules, env: { DENO_DEPLOY: "true", DENO_TIMELINE: "preview/abc" }, logSink() {} });
  assert.equal((await app(new Request("https://bot.test/health"))).status, 200);
  assert.equal((await app(new Request("https://bot.test/webhook", { method: "POST" }))).status, 404);
});
