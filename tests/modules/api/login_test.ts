import assert from "node:assert/strict";
import { personalData } from "../../../bot/mod.ts";
import { apiBot, client } from "./client.ts";

const DAY = 86_400_000;
const options = (env = {}) => ({
  extra: { web: () => import("../../../modules/web/mod.ts") },
  env: { PUBLIC_URL: "https://desk.example.com", ...env },
});

async function codeFor(bot, id) {
  await bot.user(id).send("/login");
  return /#login=(\S+)/.exec(bot.lastReply(id).text)[1];
}
const exchange = (bot, code, headers) => client(bot).post("/auth/login", { code }, headers);
async function signIn(bot, id, headers) {
  const { body } = await exchange(bot, await codeFor(bot, id), headers);
  return client(bot, { authorization: `Bearer ${body.token}` });
}
const statusOf = async (api, path = "/me") => (await api.get(path)).status;
async function staffBot(env) {
  const bot = await apiBot(options(env));
  for (const [id, role] of [[301, "moderator"], [302, "admin"]]) await bot.setRole(id, role);
  return bot;
}

Deno.test("/login gives staff, in private, a link that works once and for ten minutes", async () => {
  await using bot = await staffBot();
  await bot.user(101).send("/login");
  assert.doesNotMatch(bot.lastReply().text, /#login/);
  await bot.user(1).send("/login", { chat: bot.chat });
  assert.doesNotMatch(bot.lastReply(bot.chat.id).text, /#login/);

  const [code, late] = [await codeFor(bot, 301), await codeFor(bot, 301)];
  assert.ok(bot.lastReply(301).text.includes(`https://desk.example.com/app/admin#login=${late}`));
  assert.equal(bot.telegram.callsTo("sendMessage").at(-1).link_preview_options.is_disabled, true);
  assert.equal(await statusOf(client(bot, { authorization: `Bearer ${code}` })), 401);
  await bot.advance(599_000);
  const answers = await Promise.all([1, 2, 3, 4].map(() => exchange(bot, code, { "idempotency-key": "same" })));
  assert.deepEqual(answers.map(({ status }) => status).sort(), [200, 401, 401, 401]);
  await bot.advance(2000);
  assert.equal((await exchange(bot, late)).status, 401);

  const { token } = answers.find(({ status }) => status === 200).body;
  assert.equal((await exchange(bot, token)).status, 401);
  for (const secret of [code, token]) assert.ok(!bot.logs.join("\n").includes(secret.slice(-40)));
});

Deno.test("wrong codes are limited, and a good one still gets in", async () => {
  await using bot = await staffBot();
  for (let tries = 0; tries < 20; tries++) assert.equal((await exchange(bot, `guess${tries}`)).status, 401);
  assert.equal((await exchange(bot, "")).status, 429);
  assert.equal((await exchange(bot, await codeFor(bot, 301))).status, 200);
});

Deno.test("a sign-in acts as its person, with their present role, for 30 days", async () => {
  await using bot = await staffBot();
  const api = await signIn(bot, 302);
  await api.patch("/users/301", { role: "user" });
  const [entry] = (await api.get("/audit")).body.items;
  assert.deepEqual([entry.action, entry.actor_id, entry.key_id, entry.surface], ["user.role", 302, null, "web"]);

  const unused = await codeFor(bot, 302);
  await bot.setRole(302, "user");
  assert.deepEqual([await statusOf(api, "/users"), (await exchange(bot, unused)).status], [403, 401]);
  await bot.setRole(302, "banned");
  assert.equal(await statusOf(api), 403);
  await bot.setRole(302, "admin");
  bot.clock.advance(30 * DAY - 60_000);
  const [{ created_at, last_used_at }] = (await api.get("/sign-ins")).body.items;
  assert.ok(last_used_at > created_at);
  bot.clock.advance(61_000);
  assert.equal(await statusOf(api), 401);
});

Deno.test("sign-ins are listed and ended: one, by an admin, all by /logout, and by erasure", async () => {
  await using bot = await staffBot();
  const first = await signIn(bot, 301, { "user-agent": "Mozilla/5.0 (X11; Linux x86_64) Gecko Firefox/140.0" });
  const [second, third, admin] = [await signIn(bot, 301), await signIn(bot, 301), await signIn(bot, 302)];
  const mine = (await first.get("/sign-ins")).body.items;
  assert.deepEqual([mine.length, mine.filter((one) => one.current).map((one) => one.device)], [3, ["Firefox, Linux"]]);
  assert.equal(await statusOf(first, "/sign-ins?user_id=302"), 403);
  assert.equal((await first.delete(`/sign-ins/${(await admin.get("/sign-ins")).body.items[0].id}`)).status, 403);
  assert.equal((await admin.delete("/sign-ins?user_id=1")).status, 403);

  const { url } = (await second.post("/auth/download", { path: "/me" })).body;
  await second.post("/auth/logout");
  assert.deepEqual([await statusOf(second), (await bot.request(url)).status, await statusOf(first)], [401, 403, 200]);
  await admin.delete(`/sign-ins/${mine.find((one) => one.current).id}`);
  assert.deepEqual([await statusOf(first), await statusOf(third)], [401, 200]);

  const unused = await codeFor(bot, 301);
  await bot.setRole(301, "user");
  await bot.user(301).send("/logout");
  await bot.setRole(301, "moderator");
  assert.deepEqual([await statusOf(third), (await exchange(bot, unused)).status], [401, 401]);

  assert.equal((await personalData.collect(bot.db("api"), 302)).modules.api.sign_ins.length, 1);
  await bot.db("api").transaction((tx) => personalData.erase(tx, 302));
  await bot.advance(60_000);
  assert.equal(await statusOf(admin), 401);
});

Deno.test("the twenty-first sign-in ends the oldest", async () => {
  await using bot = await staffBot();
  const all = [];
  for (let count = 0; count < 21; count++, bot.clock.advance(2000)) all.push(await signIn(bot, 301));
  assert.deepEqual([await statusOf(all[0]), await statusOf(all[1])], [401, 200]);
});

const follow = (bot, id, url) => bot.user(id).send(`/start ${/start=(\S+)/.exec(url)[1]}`);
const lastText = (bot, id) => bot.lastReply(id).text;

Deno.test("an invitation makes one stranger a colleague, in approval mode too, and opens no ticket", async () => {
  await using bot = await staffBot({ BOT_APPROVAL: "true" });
  const admin = await signIn(bot, 302);
  const roleOf = async (id) => (await admin.get(`/users/${id}`)).body.role;
  assert.equal((await admin.post("/invitations", { role: "admin" })).status, 403);
  await bot.user(302).send("/invite");
  const link = bot.lastReply(302).text;
  await follow(bot, 301, link);
  assert.match(bot.lastReply(301).text, /already have/);

  await Promise.all([401, 402].map((id) => follow(bot, id, link)));
  await bot.idle();
  const roles = [await roleOf(401), await roleOf(402)];
  assert.deepEqual(roles.toSorted(), ["moderator", "restricted"]);
  const [winner, loser] = roles[0] === "moderator" ? [401, 402] : [402, 401];
  assert.match(lastText(bot, winner), /now a moderator.*\/login/);
  assert.match(lastText(bot, loser), /no longer works/);
  assert.match(lastText(bot, 302), /accepted your invitation/);
  assert.deepEqual((await admin.get("/tickets")).body.items, []);
  const actions = (await admin.get("/audit")).body.items.map(({ action }) => action);
  assert.ok(actions.includes("invitation.create") && actions.includes("invitation.accept"));
});

Deno.test("an invitation ends when revoked, after 7 days, and with its maker's right or key", async () => {
  await using bot = await staffBot();
  const [admin, key] = [await signIn(bot, 302), await bot.withKey()];
  const make = async (api) => (await api.post("/invitations", { label: "Kim" })).body;
  async function assertDead({ url }) {
    await follow(bot, 401, url);
    assert.match(bot.lastReply(401).text, /no longer works/);
  }
  const [revoked, old, byKey] = [await make(admin), await make(admin), await make(key)];
  await admin.delete(`/invitations/${revoked.id}`);
  assert.equal((await admin.get("/invitations")).body.items.length, 2);
  await assertDead(revoked);
  await key.delete(`/api-keys/${(await key.get("/api-keys")).body.items[0].id}`);
  await assertDead(byKey);
  bot.clock.advance(7 * DAY + 1000);
  await assertDead(old);
  const orphan = await make(admin);
  await bot.setRole(302, "moderator");
  await assertDead(orphan);
});
