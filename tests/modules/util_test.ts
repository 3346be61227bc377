import assert from "node:assert/strict";
import { testBot } from "../../bot/testing/mod.ts";
import misc from "../../modules/misc/mod.ts";
import util from "../../modules/util/mod.ts";
import { command, demo } from "../support/modules.ts";

Deno.test("/info shows the chat, thread and sender", async () => {
  await using bot = await testBot({ modules: [util] });
  await bot.user().send("/info");
  assert.equal(bot.lastReply().text, "chat id: 101\nthread id: n/a\nsender id: 101");
  const forum = bot.telegram.group({ forum: true });
  const thread = await forum.createTopic("News", bot.user());
  await bot.user().send("/info", { chat: forum, thread });
  assert.equal(bot.lastReply(forum.id, thread).text, `chat id: ${forum.id}\nthread id: ${thread}\nsender id: 101`);
});

Deno.test("/help lists visible commands by module, escaped, in MODULES order", async () => {
  const hidden = { name: "hidden", commands: [command("shh", undefined, { visibility: "private" })] };
  const odd = { name: "odd", commands: [command("odd", undefined, { description: "<b> & co" })] };
  await using bot = await testBot({ modules: [misc, hidden, odd, util] });
  await bot.user().send("/help");
  assert.equal(
    bot.telegram.callsTo("sendMessage")[0].text,
    "<b>misc</b>\n/ping — Check that the bot is alive\n/mstats — Show the time of the last ping (protected)\n\n" +
      "<b>odd</b>\n/odd — &lt;b&gt; &amp; co\n\n" +
      "<b>util</b>\n/info — Show the ids of this chat, thread and sender\n/help — List the commands",
  );
});

Deno.test("a long /help is split between lines", async () => {
  const commands = Array.from({ length: 40 }, (_, n) => command(`c${n}`, undefined, { description: "&".repeat(256) }));
  await using bot = await testBot({ modules: [{ name: "long", commands }, util] });
  await bot.user().send("/help");
  assert.equal(bot.replies().length, 3);
  const lines = bot.replies().flatMap(({ text }) => text.split("\n")).filter((line) => line.startsWith("/c"));
  assert.deepEqual(lines, commands.map(({ name, description }) => `/${name} — ${description}`));
});

Deno.test("/start shows the help unless a module claims it", async () => {
  await using plain = await testBot({ modules: [misc] });
  await plain.user().send("/start");
  assert.match(plain.lastReply().text, /^misc\n\/ping/);
  await using claimed = await testBot({ modules: [util, demo({ start: (ctx) => ctx.reply("welcome") })] });
  await claimed.user().send("/start");
  assert.equal(claimed.lastReply().text, "welcome");
});

Deno.test("a restricted user can run /info and /help, in their language", async () => {
  await using bot = await testBot({ modules: [util, misc] });
  await bot.user(101, { language_code: "ru" }).send("/ping");
  assert.equal(bot.lastReply().text, "понг");
  await bot.setRole(101, "restricted");
  await bot.user().send("/info");
  assert.equal(bot.lastReply().text, "id чата: 101\nid темы: нет\nid отправителя: 101");
  await bot.user().send("/help");
  assert.equal(bot.lastReply().text, "util\n/info — Показать id чата, темы и отправителя\n/help — Список команд");
});
