import assert from "node:assert/strict";
import { Webhook } from "standardwebhooks";
import { audit, personalData } from "../../../bot/mod.ts";
import { MAX_ENDPOINTS, payloads } from "../../../modules/webhooks/records.ts";
import { hookBot } from "./support.ts";

const WAITS = [5, 30, 300, 1800, 7200].map((seconds) => seconds * 1000);
const notices = (bot) => bot.replies(1).filter(({ text }) => /hooks\.example/.test(text));

Deno.test("a delivery is retried over a restart, newly signed, under one id", async () => {
  await using bot = await hookBot();
  const { secret } = (await bot.hook()).body;
  bot.net.answer = () => 302;
  await bot.customer.send("Где посылка?");
  assert.partialDeepStrictEqual(await bot.deliveries(), [{ status: "pending", response_status: 302 }]);
  assert.equal((await bot.api.post("/webhooks/1/deliveries/1/redeliver")).status, 409);
  bot.net.answer = () => 200;
  await bot.restart({ downtime: 60_000 });
  const [delivery] = await bot.deliveries();
  assert.partialDeepStrictEqual(delivery, { status: "delivered", attempts: 2, error: null, retry_at: null });
  for (const { headers, body, url } of bot.net.posts) {
    const signed = new Webhook(secret).sign(delivery.message_id, new Date(headers["webhook-timestamp"] * 1000), body);
    assert.deepEqual([headers["webhook-id"], headers["webhook-signature"]], [delivery.message_id, signed]);
    assert.deepEqual([url.search, JSON.parse(body).data.message.text], ["?token=hush", "Где посылка?"]);
  }
  assert.equal(new Set(bot.net.posts.map(({ headers }) => headers["webhook-timestamp"])).size, 2);
});

Deno.test("a failing endpoint is disabled, the owner told once, and nothing lost or leaked", async () => {
  await using bot = await hookBot();
  const { secret } = (await bot.hook()).body;
  bot.net.answer = ({ url }) => Promise.reject(Object.assign(new Error(`${url}`), { code: "ECONNREFUSED" }));
  for (const id of [101, 102, 103, 104]) await bot.user(id).send("Help");
  for (const wait of [...WAITS, ...WAITS, ...WAITS]) await bot.advance(wait);
  await bot.user(105).send("Help");
  const failed = await bot.deliveries();
  assert.deepEqual(
    failed.map(({ status, attempts }) => `${status} ${attempts}`),
    [0, 5, 6, 6, 6].map((n) => `failed ${n}`),
  );
  assert.equal(notices(bot).length, 1);
  assert.match(notices(bot)[0].text, /ECONNREFUSED/);
  const listed = (await bot.api.get("/webhooks")).body;
  assert.equal(listed.items[0].disabled_reason, "failing");
  const shown = JSON.stringify([listed, failed, notices(bot), bot.logs, await audit.page(bot.db("webhooks"))]);
  assert.ok(!shown.includes(secret) && !shown.includes("hush"));

  assert.equal((await bot.api.post("/webhooks/1/deliveries/1/redeliver")).status, 409);
  bot.net.answer = () => 200;
  await bot.api.patch("/webhooks/1/enabled", { enabled: true });
  for (const { id } of failed) await bot.api.post(`/webhooks/1/deliveries/${id}/redeliver`);
  assert.deepEqual((await bot.deliveries()).map(({ status }) => status), Array(5).fill("delivered"));
});

Deno.test("410 disables at once, and a deleted endpoint gets no retry", async () => {
  await using bot = await hookBot();
  for (const status of [410, 500]) await bot.hook(undefined, `https://hooks.example/${status}`);
  bot.net.answer = ({ url }) => Number(url.pathname.slice(1));
  await bot.customer.send("Help");
  await bot.api.delete("/webhooks/2");
  await bot.advance(60_000);
  assert.deepEqual([bot.net.posts.length, notices(bot).length], [2, 1]);
  assert.deepEqual((await bot.api.get("/webhooks")).body.items.map((hook) => hook.disabled_reason), ["gone"]);
  assert.equal((await bot.api.get("/webhooks/2/deliveries")).status, 404);
});

Deno.test("the most endpoints allowed all get a long message", async () => {
  await using bot = await hookBot();
  for (let made = 0; made < MAX_ENDPOINTS; made++) await bot.hook();
  assert.equal((await bot.hook()).status, 409);
  await bot.customer.send("語".repeat(4096));
  assert.equal(bot.net.posts.length, MAX_ENDPOINTS);
});

Deno.test("an action is reported, but a note's text is not", async () => {
  await using bot = await hookBot();
  await bot.hook((await bot.api.get("/webhooks/events")).body.items.map(({ id }) => id));
  await bot.customer.send("Help");
  await bot.staff.send("/note Third time this week", bot.topic());
  const bodies = bot.net.posts.map(({ body }) => body).join();
  assert.match(bodies, /action\.executed/);
  assert.doesNotMatch(bodies, /Third time/);
});

Deno.test("payloads go with their customer's erasure, and everything after 7 days", async () => {
  await using bot = await hookBot();
  await bot.hook();
  const db = bot.db("webhooks");
  const customers = async () => (await payloads.page(db)).items.map(({ customerId }) => customerId);
  bot.net.answer = () => 500;
  for (const id of [101, 102]) await bot.user(id).send("Help");
  await db.transaction((tx) => personalData.erase(tx, 101));
  bot.net.answer = () => 200;
  await bot.advance(5000);
  assert.deepEqual(await customers(), [102]);
  assert.deepEqual((await bot.deliveries()).map(({ status }) => status), ["delivered", "failed"]);
  assert.match((await bot.api.post("/webhooks/1/deliveries/1/redeliver")).body.detail, /erased/);
  await bot.restart({ downtime: 7 * 86_400_000 });
  assert.deepEqual([await customers(), await bot.deliveries()], [[], []]);
});
