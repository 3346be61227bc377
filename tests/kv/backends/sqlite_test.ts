import assert from "node:assert/strict";
import * as z from "zod";
import { openBackend } from "../../../kv/open.ts";
import { tempFolder } from "../../support/temp.ts";
import { openStores, storeContract } from "../contract.ts";

storeContract("SQLite", (now) => openBackend("sqlite::memory:", now));

Deno.test("two connections to one SQLite file lose no update", async () => {
  using folder = tempFolder();
  const open = (now) => openBackend(`sqlite:${folder.path}/new/bot.sqlite`, now);
  await using first = await openStores(open);
  await using second = await openStores(open);
  const add = ({ db }) => db.update("n", z.number().default(0), (n) => n + 1);
  await Promise.all(Array.from({ length: 200 }, (_, n) => add(n % 2 ? first : second)));
  assert.equal(await first.db.get("n"), "200");
});

Deno.test("a Deno KV file is refused, with the way to move its data", async () => {
  using folder = tempFolder();
  await (await openBackend(`${folder.path}/bot.db`)).close();
  await assert.rejects(openBackend(`sqlite:${folder.path}/bot.db`), /Deno KV file.*backup and restore/);
});
