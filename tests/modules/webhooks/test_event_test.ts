import assert from "node:assert/strict";
import { Webhook } from "standardwebhooks";
import { hookBot } from "./support.ts";

Deno.test("a test event is signed, tried once, never disables a webhook, and reaches a disabled one", async () => {
  await using bot = await hookBot();
  const { secret } = (await bot.hook()).body;
  for (const status of [500, 500, 500, 410]) {
    bot.net.answer = () => status;
    await bot.api.post("/webhooks/1/test");
    await bot.advance(10_000);
  }
  assert.equal(bot.net.posts.length, 4);
  assert.partialDeepStrictEqual((await bot.deliveries())[0], { status: "failed", response_status: 410 });
  assert.equal((await bot.api.get("/webhooks")).body.items[0].enabled, true);

  await bot.api.patch("/webhooks/1/enabled", { enabled: false });
  bot.net.answer = () => 204;
  await bot.api.post("/webhooks/1/test");
  await bot.idle();
  assert.partialDeepStrictEqual((await bot.deliveries())[0], { event: "webhook.test", status: "delivered" });
  const { headers, body } = bot.net.posts.at(-1);
  const signed = new Webhook(secret).sign(headers["webhook-id"], new Date(headers["webhook-timestamp"] * 1000), body);
  assert.deepEqual([headers["webhook-signature"], JSON.parse(body).data.webhook_id], [signed, 1]);
  assert.equal((await bot.api.post("/webhooks/2/test")).status, 404);
});
