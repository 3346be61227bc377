import assert from "node:assert/strict";
import { settings } from "../../../bot/mod.ts";
import { doctor } from "../../../modules/livechat/doctor.ts";
import { chatBot, ok, refusal } from "./chat.ts";

const accepted = async (requests) => (await Promise.all(requests)).filter(({ ok }) => ok).length;
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

Deno.test("new visitors are limited for an address and overall, even at once, until the next hour", async () => {
  await using bot = await chatBot({ LIVECHAT_VISITORS_PER_ADDRESS: "3", LIVECHAT_VISITORS_OVERALL: "10" });
  const known = bot.visitor();
  await ok(known.send("First"));
  assert.equal(await accepted(times(8, () => bot.visitor().send("Hi"))), 2);
  const crowd = (length) => times(length, (index) => bot.visitor({ address: `198.51.100.${index}` }).send("Hi"));
  assert.equal(await accepted(crowd(20)), 7);

  const app = await bot.addInstance();
  await bot.idle();
  const before = await bot.rows();
  const refused = await bot.visitor({ address: "203.0.113.1", app }).send("Hi");
  assert.deepEqual([refused.status, refused.headers.get("retry-after")], [429, "3600"]);
  assert.deepEqual(await bot.rows(), before);
  await ok(known.send("Still here"));
  const db = bot.db("livechat");
  const ctx = {
    bot: { basePath: "" },
    db,
    settings: await settings.ofModule(db, "livechat"),
    now: () => bot.clock.now(),
  };
  assert.match((await doctor(ctx)).find(({ ok }) => !ok).fix, /livechat\.visitors_overall/);

  await bot.advance(3_600_000);
  await ok(bot.visitor().send("Hi"));
  assert.equal(await accepted(crowd(12)), 9);
});

Deno.test("messages are limited for an address, whoever sends them", async () => {
  await using bot = await chatBot({ LIVECHAT_MESSAGES_PER_ADDRESS: "2" });
  const [ann, bob] = [bot.visitor(), bot.visitor()];
  for (const visitor of [ann, bob]) await ok(visitor.send("Hi"));
  assert.equal(await refusal(ann.send("More")), "429 rate_limited");
  await ok(bot.visitor({ credential: ann.credential, address: "192.0.2.2" }).send("More"));
});

Deno.test("files are limited by size, bytes and number, before they are read", async () => {
  const env = { LIVECHAT_FILE_MB: "1", LIVECHAT_UPLOAD_MB_PER_ADDRESS: "1", LIVECHAT_UPLOADS_OVERALL: "2" };
  await using bot = await chatBot(env);
  const [ann, bob] = [bot.visitor(), bot.visitor({ address: "192.0.2.2" })];
  const endless = (visitor, length) =>
    refusal(
      visitor.call("files", { method: "POST", body: new ReadableStream(), headers: { "content-length": length } }),
    );
  assert.equal(await endless(ann, 2_000_000), "413 too_large");
  assert.equal(await refusal(ann.upload(new Uint8Array(2 ** 20 + 1))), "413 too_large");
  await ok(ann.upload(new Uint8Array(600_000)));
  assert.equal(await endless(ann, 600_000), "429 rate_limited");
  await ok(bob.upload("small"));
  assert.equal(await endless(bob, 100), "429 rate_limited");
  await ok(bob.send("Words still go"));
});

Deno.test("polling is limited for each address", async () => {
  await using bot = await chatBot({ LIVECHAT_REQUESTS_PER_MINUTE: "3" });
  assert.equal(await accepted(times(5, () => bot.visitor().call("conversation"))), 3);
  await bot.visitor({ address: "192.0.2.2" }).conversation();
  await bot.advance(60_000);
  await bot.visitor().conversation();
});

Deno.test("behind a trusted proxy, each client has an allowance of its own", async () => {
  await using bot = await chatBot({ LIVECHAT_REQUESTS_PER_MINUTE: "2", TRUST_PROXY: "1" });
  const from = (client) => bot.visitor().call("conversation", { headers: { "x-forwarded-for": client } });
  assert.equal(await accepted(times(4, () => from("198.51.100.1"))), 2);
  assert.equal(await accepted([from("203.0.113.9, 198.51.100.1"), from("198.51.100.2")]), 1);
});
