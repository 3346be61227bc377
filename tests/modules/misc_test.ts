import assert from "node:assert/strict";
import { testBot } from "../../bot/testing/mod.ts";
import misc from "../../modules/misc/mod.ts";
import { texts } from "../support/modules.ts";

Deno.test("commands of all three visibilities run", async () => {
  await using bot = await testBot({ modules: [misc] });
  const time = new Date(bot.clock.now()).toISOString();
  for (const text of ["/mstats", "/ping", "/fortytwo"]) await bot.user().send(text);
  await bot.advance(60_000);
  await bot.user().send("/mstats");
  assert.deepEqual(texts(bot.replies()), ["last ping: never", "pong", "The answer.", `last ping: ${time}`]);
});
