import assert from "node:assert/strict";
import { testBot } from "../../../bot/testing/mod.ts";
import { demo, texts } from "../../support/modules.ts";
import { until } from "../../../scripts/support/until.ts";

Deno.test("polling keeps a chat's order through a fault, while other chats go on", async () => {
  const env = { BOT_MODE: "polling", TELEGRAM_WEBHOOK_SECRET: "" };
  await using bot = await testBot({ modules: [demo({ say: (ctx) => ctx.reply(ctx.match) })], env });
  bot.telegram.onUpdate = undefined;
  const heal = bot.telegram.fail({ method: "sendMessage", chatId: 101, status: 502, times: Infinity });
  await bot.user(101).send("/say one");
  await bot.user(101).send("/say two");
  await until(() => bot.telegram.calls.some(({ ok }) => !ok));
  await bot.user(102).send("/say other");
  await until(() => bot.replies(102).length === 1);
  heal();
  await until(() => bot.replies(101).length === 2);
  assert.deepEqual(texts(bot.replies(101)), ["one", "two"]);
  assert.equal(bot.replies(102).length, 1);
  assert.equal((await bot.request("/webhook", { method: "POST" })).status, 404);
});
