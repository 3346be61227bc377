import assert from "node:assert/strict";
import { modules } from "../../../modules/mod.ts";
import { apiBot } from "../api/client.ts";

Deno.test("a bad value in chat is explained in the reader's language", async () => {
  await using bot = await apiBot({ extra: { admin: modules.admin } });
  await bot.user(1).send("/config api.reads_per_minute 0");
  assert.match(bot.lastReply(1).text, /Enter a number that is 1 or more/);
  await bot.user(1).send("/lang ru");
  await bot.user(1).send("/config api.reads_per_minute 0");
  assert.doesNotMatch(bot.lastReply(1).text, /Enter|expected|small/);
});

Deno.test("the owner's help arrives whole with every module on, however long", async () => {
  const wordy = { name: "wordy", help: `${"word ".repeat(390)}end` };
  const env = {
    MODULES: [...Object.keys(modules), "wordy"].join(","),
    DISCORD_APPLICATION_ID: "123456789012345678",
    DISCORD_PUBLIC_KEY: "a".repeat(64),
    DISCORD_BOT_TOKEN: `${"a".repeat(26)}.${"b".repeat(6)}.${"c".repeat(38)}`,
  };
  await using bot = await apiBot({ env, extra: { wordy: () => Promise.resolve({ default: wordy }) } });
  for (const language of ["en", "ru"]) {
    await bot.user(1).send(`/lang ${language}`);
    const before = bot.replies(1).length;
    await bot.user(1).send("/help");
    const parts = bot.replies(1).slice(before).map(({ text }) => text);
    assert.ok(parts.length > 1 && parts.every(({ length }) => length <= 4096));
    assert.match(parts.join("\n"), /\/apikey[^]*word end/);
  }
});
