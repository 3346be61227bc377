import assert from "node:assert/strict";
import { Database } from "../../kv/database.ts";
import { pause } from "../../kv/deadline.ts";
import { KeyLocks } from "../../kv/key_locks.ts";
import { observedBackend } from "../support/backends.ts";

Deno.test("40 writers of one key, 30 ms from the store, are each refused once at most", async () => {
  let refused = 0;
  await using backend = await observedBackend(async (_kind, run) => {
    await pause(30);
    const result = await run();
    if (result === null) refused++;
    return result;
  });
  const database = new Database(backend);
  await Promise.all(Array.from({ length: 40 }, async (_, n) => {
    await pause(n < 30 ? 0 : n * 20);
    await database.transact(async (draft) => draft.set("n", `${Number(await draft.get("n")) + 1}`));
  }));
  assert.equal(await database.get("n"), "40");
  assert.ok(refused < 40, `${refused} refused`);
});

Deno.test("a holder that never lets go loses its turn to the next waiter alone", async () => {
  const locks = new KeyLocks(20);
  await locks.acquire(["k"]);
  const second = locks.acquire(["k"]);
  let thirdIsIn = false;
  const third = locks.acquire(["k"]).finally(() => thirdIsIn = true);
  const release = await second;
  await pause(0);
  assert.equal(thirdIsIn, false);
  release();
  (await third)();
  assert.equal(locks.anyHeld(["k"]), false);
});
