import assert from "node:assert/strict";
import * as z from "zod";
import { defineModule, defineRoute, on } from "../../../bot/mod.ts";
import { externalEvent } from "../../../modules/api/mod.ts";
import { apiBot, client } from "./client.ts";

const lab = defineModule({
  name: "lab",
  settings: { password: { schema: z.string().default("factory-secret"), label: "Password", secret: true } },
  events: [on(externalEvent, (tx, event) => tx.send("sendMessage", { chat_id: 1, text: JSON.stringify(event) }))],
  metrics: () => [
    { name: "jars", help: "Jars", labels: { shelf: 'a"\n\\' }, value: 2 },
    { name: "lids", help: "Lids", value: 1 },
    { name: "jars", help: "Jars", labels: { shelf: "b" }, value: 3 },
  ],
  routes: [
    defineRoute({ method: "GET", path: "/lab", summary: "Lab", scope: "lab:read", output: z.int(), handler: () => 1 }),
  ],
});
const labBot = () => apiBot({ extra: { lab } });
const fault = ({ status, body }) => [status, body.detail[0].field];
const once = { "idempotency-key": "first" };

Deno.test("status and metrics report the platform and each module", async () => {
  await using bot = await labBot();
  const api = await bot.withKey(["health:read"]);
  assert.partialDeepStrictEqual((await api.get("/status")).body, { users: 1, outbox: { failed: 0 } });
  const { body } = await api.get("/metrics");
  assert.match(body, /^switchboard_users 1$/m);
  assert(body.includes(String.raw`# TYPE switchboard_jars gauge
switchboard_jars{shelf="a\"\n\\"} 2
switchboard_jars{shelf="b"} 3
`));
  assert.equal((await client(bot).get("/metrics")).status, 401);
});

Deno.test("an event reaches its subscriber once, and a large one is refused", async () => {
  await using bot = await labBot();
  const api = await bot.withKey(["events:write"]);
  const event = { type: "order.paid", payload: { order: 7 } };
  for (let sent = 0; sent < 2; sent++) assert.equal((await api.post("/events", event, once)).status, 202);
  await bot.idle();
  assert.equal(bot.replies(1).filter(({ text }) => text === JSON.stringify(event)).length, 1);
  const large = await api.post("/events", { type: "a", payload: { text: "я".repeat(9000) } });
  assert.deepEqual(fault(large), [422, "payload"]);
});

Deno.test("admins switch a group's modules and a topic's policy; moderators cannot", async () => {
  await using bot = await labBot();
  const thread = await bot.chat.createTopic("Games", bot.staff);
  await bot.staff.send("/info", { chat: bot.chat, thread });
  await bot.setRole(201, "moderator");
  const [api, moderator] = [await bot.withKey(), await bot.as(201)];
  const group = `/groups/${bot.chat.id}`;
  const { body } = await api.patch(group, { enabled: false, modules: { lab: false } });
  assert.partialDeepStrictEqual(body, { enabled: false, modules: { lab: false, support: true } });
  assert.deepEqual(fault(await api.patch(group, { enabled: true, modules: { admin: false } })), [422, "modules.admin"]);
  assert.deepEqual((await api.get(group)).body, body);
  assert.deepEqual((await api.get("/groups")).body.items, [body]);

  const path = `${group}/threads/${thread}/policy`;
  const policy = { mode: "allow", modules: ["lab"] };
  await api.put(path, policy);
  const { items } = (await api.get(`${group}/threads`)).body;
  assert.partialDeepStrictEqual(items.find(({ id }) => id === thread), { name: "Games", policy });
  for (const caller of [moderator, await bot.withKey(["groups:read"])]) {
    const answers = [await caller.patch(group, {}), await caller.put(path, policy), await caller.delete(path)];
    assert.deepEqual(answers.map(({ status }) => status), [403, 403, 403]);
  }
  assert.equal((await api.delete(path)).body.policy, null);
  assert.equal((await api.delete(`${group}/threads/999/policy`)).status, 404);
  assert.equal((await api.get("/groups/-5/threads")).status, 404);
});

Deno.test("admins read settings, the owner changes them, and secrets never come back", async () => {
  await using bot = await labBot();
  await bot.setRole(201, "admin");
  const [owner, admin] = [await bot.as(1), await bot.as(201)];
  const path = "/bot-settings/api.brand_name";
  assert.equal((await admin.put(path, { value: "Acme" })).status, 403);
  assert.partialDeepStrictEqual((await owner.put(path, { value: "Acme" })).body, { value: "Acme", source: "stored" });
  assert.equal((await admin.get("/me")).body.brand.name, "Acme");
  for (const body of [{}, { value: "" }]) assert.deepEqual(fault(await owner.put(path, body)), [422, "value"]);
  assert.partialDeepStrictEqual((await owner.delete(path)).body, { value: "Switchboard", source: "default" });
  assert.equal((await owner.delete("/bot-settings/no.such")).status, 404);

  const answers = [
    await owner.put("/bot-settings/lab.password", { value: "chosen-secret" }),
    await admin.get("/bot-settings"),
    await admin.get("/audit"),
  ];
  assert.deepEqual(answers.map(({ status }) => status), [200, 200, 200]);
  assert.doesNotMatch(JSON.stringify(answers), /(chosen|factory)-secret/);
});

Deno.test("a key's secret is shown once, its changes are logged, and revoking holds at once", async () => {
  await using bot = await labBot();
  await bot.customer.send("/info");
  const owner = await bot.as(1);
  const scopes = (await owner.get("/api-keys/scopes")).body.items.map(({ id }) => id);
  assert(scopes.includes("lab:read") && !scopes.includes("any"));
  assert.deepEqual(fault(await owner.post("/api-keys", { scopes: ["any"] })), [422, "scopes"]);

  const wish = { label: "CI", scopes: ["admin:full"] };
  const { status, body: { id, secret } } = await owner.post("/api-keys", wish, once);
  const repeat = await owner.post("/api-keys", wish, once);
  assert.deepEqual([status, repeat.status], [201, 409]);
  assert(repeat.body.detail.includes(id));
  const { items } = (await owner.get("/api-keys")).body;
  assert.deepEqual(items.map((key) => [key.id, key.creator_name, key.secret, key.hash]), [
    [id, "Owner", undefined, undefined],
  ]);

  const holder = client(bot, { "x-api-key": secret });
  const until = new Date(bot.clock.now() + 60_000).toISOString();
  await holder.patch("/users/101", { banned: true, banned_until: until });
  const log = async (query) => (await owner.get(`/audit?${query}`)).body.items;
  assert.deepEqual((await log(`key_id=${id}`)).map((entry) => [entry.action, entry.actor_name, entry.details]), [
    ["user.ban", "Owner", { until }],
  ]);
  assert.deepEqual((await log("actor_id=1")).map(({ action }) => action), ["user.ban", "key.create"]);
  assert.deepEqual(await log(`key_id=${id}&actor_id=101`), []);

  assert((await owner.delete(`/api-keys/${id}`)).body.revoked_at);
  assert.equal((await holder.get("/me")).status, 401);
});

Deno.test("a broadcast is sent only once started, and a cancelled draft cannot start", async () => {
  await using bot = await labBot();
  await bot.customer.send("/info");
  const api = await bot.withKey();
  const text = "<b>News</b>";
  const draft = async () => `/broadcasts/${(await api.post("/broadcasts", { text })).body.id}`;
  const [kept, dropped] = [await draft(), await draft()];
  assert.equal((await api.post(`${dropped}/cancel`)).body.status, "cancelled");
  assert.equal((await api.post(`${dropped}/start`)).status, 409);
  assert.notEqual(bot.lastReply(101).text, text);
  assert.equal((await api.post(`${kept}/start`)).body.status, "sending");
  assert.partialDeepStrictEqual((await api.post(`${kept}/pause`)).body, { status: "sending", paused: true });
  assert.partialDeepStrictEqual((await api.post(`${kept}/resume`)).body, { status: "sending", paused: false });
  assert.equal((await api.post(`${dropped}/pause`)).status, 409);
  await bot.advance(10_000);
  assert.equal(bot.lastReply(101).text, text);
  const { body } = await api.get(kept);
  assert.partialDeepStrictEqual(body, { status: "done", text, sent: 2, failed: 0 });
  assert.deepEqual((await api.get("/broadcasts")).body.items, [body]);
  assert.deepEqual(fault(await api.post("/broadcasts", { text: " " })), [422, "text"]);
});
