import assert from "node:assert/strict";
import * as z from "zod";
import { openBackend } from "../../../kv/open.ts";
import { tempFolder } from "../../support/temp.ts";
import { openStores, storeContract } from "../contract.ts";

storeContract("Deno KV", (now) => openBackend(":memory:", now));

Deno.test("two connections to one file lose no update", async () => {
  using folder = tempFolder();
  const open = (now) => openBackend(`${folder.path}/new/bot.db`, now);
  await using first = await openStores(open);
  await using second = await openStores(open);
  const add = ({ db }) => db.update("n", z.number().default(0), (n) => n + 1);
  await Promise.all(Array.from({ length: 200 }, (_, n) => add(n % 2 ? first : second)));
  assert.equal(await first.db.get("n"), "200");
});

Deno.test("the sweep removes the chunks of a deleted value", async () => {
  using folder = tempFolder();
  await using stores = await openStores((now) => openBackend(`${folder.path}/bot.db`, now));
  await stores.db.put("big", "x".repeat(200_000));
  await stores.db.delete("big");
  await stores.backend.sweep();
  using raw = await Deno.openKv(`${folder.path}/bot.db`);
  assert.deepEqual(await Array.fromAsync(raw.list({ prefix: [] })), []);
});
