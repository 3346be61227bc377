import assert from "node:assert/strict";
import { observedBackend } from "../../support/backends.ts";
import { client } from "./client.ts";
import { clientOf, outcome, probeBot } from "./probe.ts";

Deno.test("a key works in either header, and the refusals are exact", async () => {
  await using bot = await probeBot();
  const key = await bot.newKey("probe:use, users:read my script");
  assert.match(key.secret, /^xtv_[\w-]{40}$/);
  assert.deepEqual((await key.get("/probe/who")).body, { id: 1, role: "owner", via: "key" });
  assert.equal((await client(bot, { "x-api-key": key.secret }).get("/probe/who")).status, 200);
  const answer = async (caller) => {
    const { status, body } = await caller.get("/probe/who");
    return `${status} ${JSON.stringify(body)}`;
  };
  assert.equal(await answer(client(bot)), '401 {"detail":"missing_bearer"}');
  assert.equal(await answer(client(bot, { authorization: "Basic eA==" })), '401 {"detail":"missing_bearer"}');
  for (const wrong of [`${key.secret}x`, key.id, "a.b.c", "x".repeat(9000)]) {
    assert.equal(await answer(client(bot, { "x-api-key": wrong })), '401 {"detail":"invalid_key"}');
  }
  assert.equal(
    await answer(await bot.newKey("users:read")),
    '403 {"detail":{"error":"insufficient_scope","required":"probe:use","granted":["users:read"]}}',
  );
  assert.match(await answer(await bot.newKey("admin:full")), /^200/);

  await bot.user(1).send("/apikey list");
  assert.match(bot.lastReply(1).text, RegExp(`${key.id} my script\nprobe:use, users:read\nCreated .*\nLast used`));
  assert.doesNotMatch(bot.lastReply(1).text, /xtv_/);
});

Deno.test("/apikey is for admins in private, and explains mistakes in their language", async () => {
  await using bot = await probeBot();
  const chat = bot.telegram.group();
  await bot.user(101).send("/apikey create admin:full");
  await bot.user(1).send("/apikey create admin:full", { chat });
  for (
    const [text, reply] of [
      ["", /Scopes: tickets:read.*probe:use/],
      ["create", /Scopes:/],
      ["create probe:use,nope", /no scope “nope”/],
      ["create <b>nope", /no scope “<b>nope”/],
      [`create probe:use ${"x".repeat(65)}`, /up to 64/],
      ["revoke nope", /no key with that id/],
      ["list", /There are no keys/],
    ]
  ) {
    await bot.user(1).send(`/apikey ${text}`);
    assert.match(bot.lastReply(1).text, reply);
  }
  await bot.setRole(2, "admin");
  await bot.user(2, { language_code: "ru" }).send(`/apikey revoke ${(await bot.newKey()).id}`);
  assert.match(bot.lastReply(2).text, /с ролью выше вашей/);
});

Deno.test("a replayed update replaces the unseen key, and no secret is ever written or logged", async () => {
  const written = [];
  await using backend = await observedBackend((kind, run, commit) => {
    if (kind === "commit") written.push(JSON.stringify(commit));
    return run();
  });
  await using bot = await probeBot({ backend });
  await bot.user(1).send("/apikey list");
  bot.telegram.fail({ method: "sendMessage", status: 500 });
  await bot.user(1).send("/apikey create probe:use");
  const update = bot.telegram.lastUpdate;
  assert.equal(bot.statuses.at(-1), 503);
  bot.telegram.fail({ method: "sendMessage", status: 500 });
  // Cut off a second time, it is kept and run again by the platform.
  assert.equal((await bot.post(update)).status, 200);
  await bot.idle();
  assert.match(bot.lastReply(1).text, /It replaces key/);

  const secrets = [...new Set(JSON.stringify(bot.telegram.calls).match(/xtv_[\w-]{40}/g))];
  const statuses = [];
  for (const secret of secrets) statuses.push((await client(bot, { "x-api-key": secret }).get("/probe/who")).status);
  assert.deepEqual(statuses, [401, 401, 200]);
  assert.ok(bot.lastReply(1).text.includes(secrets[2]));
  const everything = [...written, ...bot.logs].join("\n");
  assert.match(everything, /probe:use/);
  for (const secret of secrets) assert.ok(!everything.includes(secret.slice(4)));
});

Deno.test("revocation and demotion hold at once on every instance", async () => {
  await using bot = await probeBot();
  const instances = [bot.app, await bot.addInstance()];
  await bot.setRole(2, "admin");
  const key = await bot.newKey("admin:full", 2);
  const expect = async (...expected) => {
    for (const app of instances) {
      assert.deepEqual(outcome(await clientOf(app, key.credentials).get("/probe/admin")), expected);
    }
  };
  await expect(200, undefined);
  await bot.setRole(2, "user");
  await expect(403, { error: "insufficient_role", required: "admin", role: "user" });
  await bot.user(1).send(`/apikey revoke ${key.id}`);
  await expect(401, "invalid_key");
  await bot.user(1).send("/apikey list");
  assert.match(bot.lastReply(1).text, /\nRevoked 2030/);
});
