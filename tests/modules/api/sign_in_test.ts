import assert from "node:assert/strict";
import { sign } from "@tma.js/init-data-node/web";
import { client } from "./client.ts";
import { outcome, probeBot } from "./probe.ts";

const HOUR = 3_600_000;
const who = (bot, initData, more) => client(bot, { "x-telegram-init-data": initData, ...more }).get("/probe/who");

Deno.test("initData is accepted at 23 hours and expired at 25", async () => {
  await using bot = await probeBot();
  const kim = await bot.as(101);
  await bot.advance(23 * HOUR);
  assert.deepEqual((await kim.get("/probe/who")).body, { id: 101, role: "user", via: "init_data" });
  assert.equal((await kim.get("/probe/admin")).status, 403);
  await bot.advance(2 * HOUR);
  assert.deepEqual(outcome(await kim.get("/probe/who")), [401, "init_data_expired"]);
});

Deno.test("initData from the library's signer is accepted, for this bot's token only", async () => {
  await using bot = await probeBot();
  const signed = (token) => sign({ user: { id: 7, first_name: "Ёж & Co+=" } }, token, new Date(bot.clock.now()));
  assert.equal((await who(bot, await signed(bot.telegram.token))).body.id, 7);
  assert.deepEqual(outcome(await who(bot, await signed("1:another"))), [401, "invalid_init_data"]);
});

Deno.test("initData wins over a key, and is refused if tampered with or malformed", async () => {
  await using bot = await probeBot();
  const { credentials } = await bot.newKey();
  const good = await bot.user(101).initData();
  assert.equal((await who(bot, good, credentials)).body.id, 101);
  const owner = `user=${encodeURIComponent('{"id":1}')}`;
  for (
    const bad of [
      good.replace("%3A101", "%3A1"),
      `${owner}&${good}`,
      good.replace(/hash=\w+/, "hash=zz"),
      good.replace(/&hash=\w+/, ""),
      "%",
      await bot.user(101).initData({ user: "{" }),
      await bot.user(101).initData({ user: '{"id":-1}' }),
      await bot.user(101).initData({ auth_date: "soon" }),
    ]
  ) assert.deepEqual(outcome(await who(bot, bad, credentials)), [401, "invalid_init_data"], bad);
});

Deno.test("a token lasts 15 minutes, and its holder's role is read each time", async () => {
  await using bot = await probeBot();
  await bot.setRole(2, "admin");
  const { body } = await (await bot.as(2)).post("/auth/token");
  const token = body.access_token;
  const holder = client(bot, { authorization: `Bearer ${token}` });
  assert.equal((await holder.get("/probe/admin")).status, 200);
  assert.equal((await holder.post("/auth/token")).status, 403, "a token cannot renew itself");
  assert.equal((await (await bot.newKey("admin:full")).post("/auth/token")).status, 403);

  const [header, payload, signature] = token.split(".");
  const encode = (value) => btoa(JSON.stringify(value)).replaceAll("=", "");
  for (const bad of [`${header}.${encode({ sub: "1" })}.${signature}`, `${encode({ alg: "none" })}.${payload}.`]) {
    assert.deepEqual(outcome(await client(bot, { "x-api-key": bad }).get("/probe/who")), [401, "invalid_key"]);
  }
  await bot.setRole(2, "user");
  await bot.advance(14 * 60_000);
  assert.deepEqual((await holder.get("/probe/who")).body, { id: 2, role: "user", via: "token" });
  await bot.advance(61_000);
  assert.deepEqual(outcome(await holder.get("/probe/who")), [401, "token_expired"]);
});
