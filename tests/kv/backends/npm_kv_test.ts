import assert from "node:assert/strict";
import { openBackend } from "../../../kv/open.ts";
import { tempFolder } from "../../support/temp.ts";
import { openStores, storeContract } from "../contract.ts";

/** Opens the store as a process without --unstable-kv does. */
async function openWithoutFlag(location, now) {
  const builtIn = Object.getOwnPropertyDescriptor(Deno, "openKv");
  delete Deno.openKv;
  try {
    return await openBackend(location, now);
  } finally {
    Object.defineProperty(Deno, "openKv", builtIn);
  }
}

storeContract("Deno KV from npm", (now) => openWithoutFlag(":memory:", now));

Deno.test("each engine reads what the other wrote", async () => {
  using folder = tempFolder();
  let previous;
  for (const [turn, open] of [openWithoutFlag, openBackend, openWithoutFlag].entries()) {
    const backend = await open(`${folder.path}/bot.db`);
    assert.equal((await backend.read(["text"]))[0]?.value, previous);
    previous = `я${turn}`.repeat(30_000);
    await backend.commit({ checks: [], writes: [{ key: "text", value: previous }] });
    await backend.close();
  }
});

Deno.test("two connections lose no update in transactions of many keys", async () => {
  using folder = tempFolder();
  const open = (now) => openWithoutFlag(`${folder.path}/bot.db`, now);
  await using first = await openStores(open);
  await using second = await openStores(open);
  const keys = Array.from({ length: 15 }, (_, n) => `k${n}`);
  const add = ({ db }, some) =>
    db.transaction(async (tx) => {
      for (const key of some) await tx.put(key, `${Number(await tx.get(key)) + 1}`);
    });
  await Promise.all([[first, keys], [second, keys], [second, ["k14"]]].map(async ([stores, some]) => {
    for (let turn = 0; turn < 10; turn++) await add(stores, some);
  }));
  assert.deepEqual([await first.db.get("k0"), await first.db.get("k14")], ["20", "30"]);
});

Deno.test("KV Connect without the flag names the remedy", async () => {
  await assert.rejects(openWithoutFlag("http://127.0.0.1:1"), /pass --unstable-kv/);
});
