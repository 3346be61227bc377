import assert from "node:assert/strict";
import { apiBot } from "./client.ts";

async function all(api, path) {
  const items = [];
  for (let cursor = ""; cursor !== null;) {
    const { body } = await api.get(`${path}&cursor=${cursor}`);
    items.push(...body.items);
    cursor = body.next_cursor;
  }
  return items;
}
const ids = async (api, path) => (await all(api, path)).map(({ id }) => id);

Deno.test("a group added ahead obeys its switches from its first update, and is then found by its title", async () => {
  await using bot = await apiBot();
  const api = await bot.withKey();
  const id = -100777;
  assert.partialDeepStrictEqual(await api.post("/groups", { id }), {
    status: 201,
    body: { met: false, enabled: true },
  });
  assert.equal((await api.post("/groups", { id })).status, 409);
  assert.equal((await api.post("/groups", { id: 5 })).body.detail[0].field, "id");
  assert.equal((await api.put(`/groups/${id}/threads/7/policy`, { mode: "allow", modules: [] })).status, 200);
  const chat = { id, type: "supergroup", title: "Café regulars", is_forum: true };
  const message = {
    ...{ message_id: 9, date: Math.floor(bot.clock.now() / 1000), chat, message_thread_id: 7, is_topic_message: true },
    ...{ from: { id: 101, is_bot: false, first_name: "Ann" }, text: "/info" },
    entities: [{ type: "bot_command", offset: 0, length: 5 }],
  };
  const headers = { "x-telegram-bot-api-secret-token": bot.env.TELEGRAM_WEBHOOK_SECRET };
  await bot.request("/webhook", { method: "POST", headers, body: JSON.stringify({ update_id: 9000, message }) });
  assert.deepEqual(bot.telegram.calls.filter(({ payload }) => payload.chat_id === id), []);
  assert.partialDeepStrictEqual((await api.get(`/groups/${id}`)).body, { title: chat.title, met: true, present: true });
  for (const search of ["cafe", "REG caf", id]) assert.deepEqual(await ids(api, `/groups?search=${search}`), [id]);
});

Deno.test("users are sorted by role and by last change, over pages", async () => {
  await using bot = await apiBot();
  const api = await bot.withKey();
  for (const id of [301, 302, 303, 304]) await bot.user(id).send("/info");
  for (const [id, change] of [[303, { banned: true }], [301, { role: "admin" }], [302, { role: "restricted" }]]) {
    await bot.advance(1000);
    await api.patch(`/users/${id}`, change);
  }
  await bot.advance(1000);
  await bot.user(304).send("/info");
  assert.deepEqual((await ids(api, "/users?sort=updated&limit=2")).slice(0, 3), [302, 301, 303]);
  for (const limit of [1, 2, 50]) {
    const users = await all(api, `/users?sort=role&limit=${limit}`);
    const roles = users.map(({ role }) => role).filter((role, at, list) =>
      role !== list[at - 1] && role !== "moderator"
    );
    assert.deepEqual(roles, ["owner", "admin", "user", "restricted", "banned"]);
    assert.deepEqual(users.map(({ id }) => id).sort(), (await ids(api, "/users?limit=50")).sort());
  }
  assert.equal((await api.get("/users?sort=role&cursor=x")).status, 422);
});

Deno.test("a key's reads are counted by route and day, across restarts, and expire", async () => {
  await using bot = await apiBot();
  const leaked = await bot.withKey(["users:read"]);
  const owner = await bot.as(1);
  const [{ id }] = (await owner.get("/api-keys")).body.items;
  const api = await bot.withKey();
  await leaked.get("/users");
  await bot.advance(86_400_000);
  await leaked.get("/users/1");
  await bot.restart();
  await Promise.all(Array.from({ length: 60 }, () => leaked.get("/users/1")));
  assert.equal((await leaked.get(`/api-keys/${id}/reads`)).status, 403);
  const reads = await all(api, `/api-keys/${id}/reads?limit=1`);
  assert.deepEqual(reads.map(({ route, count }) => [route, count]), [["/users/{id}", 61], ["/users", 1]]);
  await bot.restart({ downtime: 92 * 86_400_000 });
  assert.deepEqual(await all(api, `/api-keys/${id}/reads?limit=1`), []);
});
