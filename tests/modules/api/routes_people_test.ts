import assert from "node:assert/strict";
import { defineModule } from "../../../bot/mod.ts";
import { apiBot, client } from "./client.ts";

const lab = defineModule({
  name: "lab",
  features: [{ name: "beta", label: "Beta", description: "Early access", role: "admin" }],
  activity: (_ctx, id) => [{ label: "Double", value: id * 2 }],
});
const HOUR = 3_600_000;
const inAnHour = (bot) => new Date(bot.clock.now() + HOUR).toISOString();
const fault = ({ status, body }) => [status, body.detail[0].field];
const beta = (list) => list.find(({ id }) => id === "beta");

async function peopled() {
  const bot = await apiBot({ extra: { lab } });
  for (const user of [bot.customer, bot.staff]) await user.send("/info");
  await bot.setRole(201, "moderator");
  return bot;
}

Deno.test("/me describes a person, even one awaiting approval, and a key", async () => {
  await using bot = await peopled();
  await bot.setRole(101, "restricted");
  const { body: me } = await (await bot.as(101)).get("/me");
  assert.partialDeepStrictEqual(me, {
    id: 101,
    first_name: "Kim",
    role: "restricted",
    is_admin: false,
    ui_mode: "chat",
    brand: { name: "Switchboard" },
    via: "init_data",
    scopes: null,
  });
  assert(me.modules.includes("lab") && me.languages.includes("ru"));
  assert.equal(beta(me.features).allowed, false);
  const { body: key } = await (await bot.withKey(["health:read"])).get("/me");
  assert.partialDeepStrictEqual(key, { id: 1, is_admin: true, via: "key", scopes: ["health:read"] });
});

Deno.test("own settings change together or not at all, and null resets them", async () => {
  await using bot = await peopled();
  const kim = await bot.as(101);
  const changes = { language: "ru", notifications: false, ui_pref: "webapp" };
  const { body } = await kim.patch("/me/settings", { ...changes, settings: { "admin.broadcasts": false } });
  assert.partialDeepStrictEqual(body, changes);
  assert.equal(body.settings.find(({ id }) => id === "admin.broadcasts").value, false);
  assert.equal((await kim.get("/me")).body.ui_mode, "webapp");
  for (const name of ["admin.broadcasts", "api.brand_name"]) {
    const refused = await kim.patch("/me/settings", { language: "en", settings: { [name]: "maybe" } });
    assert.deepEqual(fault(refused), [422, `settings.${name}`]);
  }
  assert.deepEqual(fault(await kim.patch("/me/settings", { language: "xx" })), [422, "language"]);
  assert.deepEqual((await kim.get("/me/settings")).body, body);
  const reset = await kim.patch("/me/settings", { language: null, ui_pref: null });
  assert.partialDeepStrictEqual(reset.body, { language: "en", ui_pref: "auto", notifications: false });
  assert.equal((await (await bot.withKey(["users:read"])).patch("/me/settings", changes)).status, 403);
});

Deno.test("only initData buys a token, and the token ends", async () => {
  await using bot = await peopled();
  const { body } = await (await bot.as(101)).post("/auth/token");
  const holder = client(bot, { authorization: `Bearer ${body.access_token}` });
  assert.partialDeepStrictEqual((await holder.get("/me")).body, { id: 101, via: "token" });
  for (const caller of [holder, await bot.withKey()]) assert.equal((await caller.post("/auth/token")).status, 403);
  await bot.advance(body.expires_in * 1000 + 1000);
  assert.equal((await holder.get("/me")).status, 401);
});

Deno.test("moderators find users and read their activity; plain users cannot", async () => {
  await using bot = await peopled();
  const moderator = await bot.as(201);
  const ids = async (query) => (await moderator.get(`/users?${query}`)).body.items.map(({ id }) => id);
  assert.deepEqual(await ids("sort=name"), [101, 1, 201]);
  assert.deepEqual(await ids("search=ki"), [101]);
  assert.deepEqual(await ids("role=moderator"), [201]);
  const { next_cursor } = (await moderator.get("/users?sort=name&limit=2")).body;
  assert.deepEqual(await ids(`sort=name&cursor=${encodeURIComponent(next_cursor)}`), [201]);
  const { stats } = (await moderator.get("/users/101")).body;
  assert.deepEqual(stats.find(({ module }) => module === "lab"), { module: "lab", label: "Double", value: 202 });
  assert.equal((await moderator.get("/users/999")).status, 404);
  assert.equal((await (await bot.as(101)).get("/users")).status, 403);
});

Deno.test("a moderator bans and unbans, but only downwards", async () => {
  await using bot = await peopled();
  const moderator = await bot.as(201);
  const patch = (body, id = 101) => moderator.patch(`/users/${id}`, body);
  const banned_until = inAnHour(bot);
  const banned = await patch({ banned: true, banned_until });
  assert.partialDeepStrictEqual(banned.body, { role: "banned", banned_until });
  assert.equal((await (await bot.as(101)).get("/me")).status, 403);
  assert.equal((await patch({ banned: false })).body.role, "user");
  assert.equal((await patch({ role: "restricted" })).body.role, "restricted");
  assert.equal((await patch({ role: "moderator" })).status, 403);
  assert.equal((await patch({ banned: true }, 1)).status, 403);
  assert.equal((await patch({ banned: true }, 999)).status, 404);
  assert.deepEqual(fault(await patch({ banned: true, banned_until: "2001-01-01T00:00:00Z" })), [422, "banned_until"]);
  assert.deepEqual(fault(await patch({ role: "user", banned_until })), [422, "banned_until"]);
  assert.deepEqual(fault(await patch({})), [422, "body"]);
  assert.equal((await (await bot.withKey(["users:read"])).patch("/users/101", { banned: true })).status, 403);
});

Deno.test("a grant shows in the user and the matrix until it is revoked", async () => {
  await using bot = await peopled();
  const api = await bot.withKey();
  const path = "/users/101/permissions";
  const until = inAnHour(bot);
  assert.equal(beta((await api.get("/features")).body.items).role, "admin");
  assert.equal((await (await bot.as(201)).post(path, { feature: "beta" })).status, 403);
  assert.deepEqual(fault(await api.post(path, { feature: "nope" })), [422, "feature"]);
  assert.deepEqual(fault(await api.post(path, { feature: "beta", until: "2001-01-01T00:00:00Z" })), [422, "until"]);
  await api.post(path, { feature: "beta", until });
  const access = beta((await api.get(path)).body.items);
  assert.deepEqual(access, { id: "beta", label: "Beta", allowed: true, by_role: false, granted: true, until });
  assert.deepEqual((await api.get("/users/101")).body.grants, [{ id: "beta", until }]);
  const { items } = (await api.get("/permissions?sort=name")).body;
  assert.deepEqual(items.map(({ features }) => beta(features).allowed), [true, true, false]);
  assert.equal(beta((await api.delete(`${path}/beta`)).body.items).allowed, false);
});

Deno.test("photos come through the API, and a missing one is 404", async () => {
  await using bot = await peopled();
  await bot.staff.send("/info", { chat: bot.chat });
  const api = await bot.withKey(["users:read", "groups:read"]);
  for (const [owner, path] of [[bot.customer, "/users/101/photo"], [bot.chat, `/groups/${bot.chat.id}/photo`]]) {
    assert.equal((await api.get(path)).status, 404);
    owner.setPhoto(new TextEncoder().encode(path));
    const { body, headers } = await api.get(path);
    assert.deepEqual([body, headers.get("content-type")], [path, "image/jpeg"]);
  }
  bot.telegram.fail({ method: "getChat", status: 403 });
  assert.equal((await api.get(`/groups/${bot.chat.id}/photo`)).status, 404);
});
