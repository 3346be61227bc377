import assert from "node:assert/strict";
import { personalData } from "../../../bot/mod.ts";
import { savedViews } from "../../../modules/support/core/saved_views.ts";
import { apiBot } from "../api/client.ts";

Deno.test("saved views are an agent's own, checked, limited and replaced by name", async () => {
  await using bot = await apiBot();
  const api = await bot.withKey(["tickets:read"]);
  const save = (name, filters = { view: "all", tag: "vip,billing" }) => api.post("/saved-views", { name, filters });
  const { status, body: view } = await save("VIP");
  assert.deepEqual([status, view], [201, { id: 1, name: "VIP", filters: { view: "all", tag: "vip,billing" } }]);
  await save("vip", { priority: "high" });
  assert.deepEqual((await api.get("/saved-views")).body.items, [{ id: 1, name: "vip", filters: { priority: "high" } }]);
  for (const bad of [{ view: "nope" }, { colour: "red" }, { tag: "a b" }, { search: "x".repeat(201) }]) {
    assert.equal((await save("Bad", bad)).status, 422, JSON.stringify(bad));
  }

  await bot.user(301).send("/info");
  await bot.setRole(301, "moderator");
  const ann = await bot.withKey(["tickets:read"], 301);
  assert.deepEqual((await ann.get("/saved-views")).body.items, []);
  assert.equal((await ann.delete("/saved-views/1")).status, 404);

  for (let count = 2; count <= 30; count++) await save(`View ${count}`);
  assert.match((await save("One more")).body.detail, /30 saved views/);
  await api.delete("/saved-views/1");
  assert.equal((await save("One more")).body.id, 31);
});

Deno.test("erasing a person drops their views and the views about them", async () => {
  await using bot = await apiBot();
  const api = await bot.withKey();
  await bot.user(102, { first_name: "Noor" }).send("Hello");
  const views = { Theirs: { user_id: "102" }, Asked: { search: "noor refund" }, Urgent: { priority: "high" } };
  for (const [name, filters] of Object.entries(views)) await api.post("/saved-views", { name, filters });
  const db = bot.db("support");
  await db.transaction((tx) => savedViews.put(tx, { id: 102, last: 0, views: [] }));
  await db.transaction((tx) => personalData.erase(tx, 102));
  await bot.advance(5000);
  assert.deepEqual((await api.get("/saved-views")).body.items.map(({ name }) => name), ["Urgent"]);
  assert.equal(await savedViews.get(db, 102), undefined);
});

Deno.test("sort=activity changes nothing in a search, on any page", async () => {
  await using bot = await apiBot();
  const api = await bot.withKey();
  for (const id of [102, 103, 102]) await bot.user(id, { username: `user${id}` }).send("My parcel is lost");
  const first = (await api.get("/tickets?search=parcel&sort=activity&limit=1")).body;
  const cursor = encodeURIComponent(first.next_cursor);
  const second = (await api.get(`/tickets?search=parcel&sort=activity&cursor=${cursor}`)).body;
  assert.deepEqual([...first.items, ...second.items].map(({ id }) => id), [2, 1]);
  assert.equal((await api.get("/tickets?search=@user102&sort=activity")).body.items[0].id, 1);
});
