import assert from "node:assert/strict";
import { audit, features, ROLES, settings, users } from "../../../bot/mod.ts";
import { ask, change, guarded, MINUTE, NOT_ALLOWED, ok, OWNER, start, useSecondInstance } from "../support.ts";

Deno.test("each role against each guard, on another instance than the one that changed it", async () => {
  const callbacks = [{ name: "wipe", access: "admin", handler: (ctx) => ctx.answerCallbackQuery("ok") }];
  await using bot = await start({ modules: [guarded({ callbacks })] });
  await useSecondInstance(bot);
  const allowed = { banned: "", restricted: "", user: "open", moderator: "open stats", admin: "open stats staff tap" };
  for (const [role, expected] of Object.entries({ ...allowed, owner: "open stats staff beta tap" })) {
    const id = role === "owner" ? 1 : 101;
    if (id !== 1) await bot.setRole(id, role);
    const ran = [];
    for (const name of ["open", "stats", "staff", "beta"]) {
      const answer = await ask(bot, id, `/${name}`);
      assert.equal(answer === undefined, role === "banned");
      if (answer === "ok") ran.push(name);
    }
    const answer = await bot.user(id).tap(await bot.user(id).send("hi"), { data: "demo:wipe:" });
    if (answer?.text === "ok") ran.push("tap");
    assert.equal(ran.join(" "), expected, role);
  }
});

Deno.test("staff change only those below them, to roles below their own", async () => {
  await using bot = await start();
  const rank = (role) => ROLES.indexOf(role);
  for (const actor of ROLES) {
    for (const target of ROLES.slice(1)) {
      for (const role of ROLES) {
        const id = target === "owner" ? 1 : 101;
        if (id !== 1) await bot.setRole(id, target);
        const may = rank(actor) >= rank("moderator") && rank(target) < rank(actor) && rank(role) < rank(actor);
        const attempt = change(bot, users.setRole, { id: 7, role: actor, surface: "bot" }, id, role);
        if (may) assert.equal((await attempt).role, role);
        else await assert.rejects(attempt, { kind: "forbidden" }, `${actor} makes ${target} ${role}`);
      }
    }
  }
  await assert.rejects(change(bot, users.ban, OWNER, -100), { kind: "invalid" });
});

Deno.test("a timed ban gives back the earlier role, and its end does not lift a later ban", async () => {
  await using bot = await start();
  await bot.setRole(101, "admin");
  await assert.rejects(change(bot, users.ban, OWNER, 101, bot.clock.now()), { text: "ban-in-past" });
  await change(bot, users.ban, OWNER, 101, bot.clock.now() + MINUTE);
  await change(bot, users.ban, OWNER, 102, bot.clock.now() + MINUTE);
  await change(bot, users.ban, OWNER, 102);
  await assert.rejects(change(bot, users.unban, { id: 7, role: "moderator", surface: "bot" }, 101), {
    text: "outranked",
  });
  assert.equal(await ask(bot, 101, "/staff"), undefined);
  await bot.advance(MINUTE);
  assert.equal(await ask(bot, 101, "/staff"), "ok");
  assert.equal(await ask(bot, 102, "/open"), undefined);
  await change(bot, users.unban, OWNER, 102);
  assert.equal(await ask(bot, 102, "/open"), "ok");
});

Deno.test("a grant lasts until it ends or is revoked, and is given only by a holder", async () => {
  await using bot = await start();
  await assert.rejects(change(bot, users.grant, OWNER, 101, "nope"), { text: "unknown-feature" });
  const admin = { id: 7, role: "admin", surface: "bot" };
  await assert.rejects(change(bot, users.grant, admin, 101, "beta"), { text: "feature-not-held" });
  const user = await change(bot, users.grant, OWNER, 101, "beta", bot.clock.now() + MINUTE);
  assert.ok(features.allows(bot.db("demo"), user, { feature: "beta" }));
  await change(bot, users.grant, admin, 101, "stats");
  assert.equal(await ask(bot, 101, "/beta"), "ok");
  await bot.advance(MINUTE);
  assert.equal(await ask(bot, 101, "/beta"), NOT_ALLOWED);
  assert.equal(await ask(bot, 101, "/stats"), "ok");
  await change(bot, users.revoke, admin, 101, "stats");
  assert.equal(await ask(bot, 101, "/stats"), NOT_ALLOWED);
});

Deno.test("an unknown feature stops the start", async () => {
  await assert.rejects(start({ modules: [guarded({ features: [] })] }), /unknown feature "beta"/);
});

Deno.test("with approval on, newcomers wait, even behind a group of their own", async () => {
  await using bot = await start();
  await ask(bot, 102, "/open");
  await change(bot, settings.set, OWNER, "bot.approval", "on");
  for (const text of ["/open", "/start"]) assert.match(await ask(bot, 101, text), /approve you.*101/);
  const anonymous = { chat: bot.telegram.group({ admins: [101] }), anonymous: true };
  assert.equal(await ask(bot, 101, "/open", anonymous), NOT_ALLOWED);
  assert.equal(await ask(bot, 101, "/pin", anonymous), "ok");
  await bot.setRole(101, "user");
  for (const id of [1, 101, 102]) assert.equal(await ask(bot, id, "/open"), "ok");
});

Deno.test("a member tag gives its feature only in the group that the rule names", async () => {
  await using bot = await start();
  const [chat, other] = [bot.telegram.group(), bot.telegram.group()];
  await change(bot, settings.set, OWNER, "bot.tag_features", `${chat.id}:Tester=beta`);
  assert.equal(await ask(bot, 101, "/beta", { chat, tag: "tester" }), "ok");
  assert.equal(await ask(bot, 101, "/stats", { chat, tag: "tester" }), NOT_ALLOWED);
  for (const where of [{ chat }, { chat, tag: "test" }, { chat: other, tag: "tester" }, {}]) {
    assert.equal(await ask(bot, 101, "/beta", where), NOT_ALLOWED);
  }
});

Deno.test("group admins, anonymous ones included, have rights; other sender chats have none", async () => {
  await using bot = await start();
  const chat = bot.telegram.group({ admins: [101] });
  assert.equal(await ask(bot, 101, "/pin", { chat }), "ok");
  assert.equal(await ask(bot, 102, "/pin", { chat }), NOT_ALLOWED);
  assert.equal(await ask(bot, 101, "/pin", { chat, anonymous: true }), "ok");
  assert.equal(await ask(bot, 1, "/staff", { chat, anonymous: true }), NOT_ALLOWED);
  for (const senderChat of [{ id: -1009, type: "channel", title: "News" }, bot.telegram.group().chat]) {
    assert.equal(await ask(bot, 101, "/pin", { chat, senderChat }), NOT_ALLOWED);
  }
  assert.equal(await users.get(bot.db("demo"), 1087968824), undefined);
  chat.setAdmin(101, false);
  assert.equal(await ask(bot, 101, "/pin", { chat }), NOT_ALLOWED);
});

Deno.test("a command in the wrong kind of chat says where it works", async () => {
  await using bot = await start();
  assert.match(await ask(bot, 1, "/pin"), /only in a group/);
  assert.match(await ask(bot, 1, "/dm", { chat: bot.telegram.group() }), /only in a private chat/);
});

const limited = guarded({ commands: [ok("slow", { rateLimit: { max: 2, seconds: 30 } })] });

Deno.test("a rate limit is per user, holds across instances and is told once", async () => {
  await using bot = await start({ modules: [limited] });
  assert.equal(await ask(bot, 101, "/slow"), "ok");
  await useSecondInstance(bot);
  assert.equal(await ask(bot, 101, "/slow"), "ok");
  await bot.advance(10_000);
  assert.equal(await ask(bot, 101, "/slow"), "Too fast. Try again in 20 s.");
  assert.equal(await ask(bot, 101, "/slow"), undefined);
  assert.equal(await ask(bot, 102, "/slow"), "ok");
  await bot.advance(20_000);
  assert.equal(await ask(bot, 101, "/slow"), "ok");
});

Deno.test("a redelivered update counts once against a rate limit", async () => {
  await using bot = await start({ modules: [limited] });
  const heal = bot.telegram.fail({ method: "sendMessage", status: 429, retryAfter: 20 });
  assert.equal(await ask(bot, 101, "/slow"), undefined);
  heal();
  await bot.post(bot.telegram.lastUpdate);
  assert.equal(bot.lastReply().text, "ok");
  assert.equal(await ask(bot, 101, "/slow"), "ok");
  assert.match(await ask(bot, 101, "/slow"), /Too fast/);
});

Deno.test("the audit log is paged newest first, filtered, and forgotten after its period", async () => {
  await using bot = await start({ env: { BOT_AUDIT_DAYS: "1" } });
  const api = { id: 7, role: "admin", surface: "api", keyId: "k1" };
  for (const id of [11, 12, 13, 14, 15]) await change(bot, users.ban, id % 2 ? OWNER : api, id);
  await assert.rejects(change(bot, users.ban, api, 1));
  const page = (query) => audit.page(bot.db("demo"), query);
  const targets = async (query) => (await page(query)).items.map(({ target }) => target).join();
  const { items: [, entry], cursor } = await page({ limit: 2 });
  assert.partialDeepStrictEqual(entry, { actorId: 7, surface: "api", action: "user.ban", at: bot.clock.now() });
  assert.equal(await targets({ cursor }), "13,12,11");
  assert.equal(await targets({ actorId: 1 }), "15,13,11");
  assert.equal(await targets({ keyId: "k1" }), "14,12");
  await bot.advance(24 * 60 * MINUTE + 1000);
  assert.equal(await targets() + await targets({ actorId: 1 }), "");
});
