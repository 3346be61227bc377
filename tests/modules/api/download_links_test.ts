import assert from "node:assert/strict";
import { apiBot } from "./client.ts";

Deno.test("a download link performs one GET, with the caller's present authority, for five minutes", async () => {
  await using bot = await apiBot();
  await bot.customer.send("My parcel");
  const linkOf = async (caller) => (await caller.post("/auth/download", { path: "/tickets/export" })).body.url;
  const statusOf = async (url, init) => {
    const response = await bot.request(url, init);
    await response.text();
    return response.status;
  };
  await bot.user(105).send("/info");
  await bot.setRole(105, "moderator");
  const url = await linkOf(await bot.as(105));
  assert.match(await (await bot.request(url)).text(), /My parcel/);
  const token = url.split("/").at(-1);
  assert.equal(await statusOf("/api/v1/me", { headers: { authorization: `Bearer ${token}` } }), 401);
  assert.equal(await statusOf(`${url}x`), 403);
  await bot.setRole(105, "user");
  assert.equal(await statusOf(url), 403);
  assert.equal(await statusOf(await linkOf(await bot.withKey(["tickets:write"]))), 403);

  const owner = await bot.as(1);
  const [ofKey, ofOwner] = [await linkOf(await bot.withKey()), await linkOf(owner)];
  assert.equal(await statusOf(ofKey), 200);
  for (const { id } of (await owner.get("/api-keys")).body.items) await owner.delete(`/api-keys/${id}`);
  assert.deepEqual([await statusOf(ofKey), await statusOf(ofOwner)], [403, 200]);
  await bot.clock.advance(301_000);
  assert.equal(await statusOf(ofOwner), 403);
  assert.ok(!bot.logs.join().includes(token));
});
