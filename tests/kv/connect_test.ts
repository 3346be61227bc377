import assert from "node:assert/strict";
import * as z from "zod";
import { testBot } from "../../bot/testing/mod.ts";
import { openBackend } from "../../kv/open.ts";
import { apiBot } from "../modules/api/client.ts";
import { observedBackend } from "../support/backends.ts";
import { demo, texts } from "../support/modules.ts";
import { openStores, storeContract } from "./contract.ts";

const number = z.number().default(0);

/** As the KV Connect client does when every first answer is lost. */
const repeating = async (kind, run) => {
  if (kind === "commit") await run();
  return await run();
};

const countAndSend = (ctx) =>
  ctx.db.transaction(async (tx) => {
    const n = await tx.update("n", number, (n) => n + 1);
    for (const part of "ab") tx.send("sendMessage", { chat_id: 101, text: `${n}${part}` });
    return n;
  });

Deno.test("repeated commits: requests, updates and counters apply once, and what they queued goes at once", async () => {
  async function handler(_request, ctx) {
    await ctx.db.transaction((tx) => tx.increment("hits"));
    return Response.json(await countAndSend(ctx));
  }
  const module = { ...demo({ count: countAndSend }), http: [{ path: "/count", handler }] };
  await using backend = await observedBackend(repeating);
  await using bot = await testBot({ modules: [module], backend });
  await bot.user().send("/count");
  assert.equal(await (await bot.request("/count", { method: "POST" })).json(), 2);
  await bot.idle();
  assert.deepEqual(texts(bot.replies()), ["1a", "1b", "2a", "2b"]);
  assert.deepEqual([...await bot.db("demo").counters("")], [["hits", 1]]);
});

Deno.test("repeated commits: an API reply reaches the customer once, with or without an Idempotency-Key", async () => {
  await using backend = await observedBackend();
  await using bot = await apiBot({ backend });
  const staff = await bot.withKey();
  await bot.customer.send("Help");
  await bot.idle();
  const before = bot.replies().length;
  backend.around = repeating;
  await staff.post("/tickets/1/reply", { message: "bare" });
  await staff.post("/tickets/1/reply", { message: "named" }, { "idempotency-key": "k" });
  await bot.idle();
  assert.deepEqual(texts(bot.replies().slice(before)), ["bare", "named"]);
});

Deno.test("a repeated commit applies once though another writer came in between", async () => {
  await using backend = await observedBackend();
  await using bot = await testBot({ modules: [demo({})], backend });
  const add = () => bot.db("demo").update("n", number, (n) => n + 1);
  backend.around = async (kind, run) => {
    if (kind !== "commit") return await run();
    backend.around = (_kind, run) => run();
    await run();
    await add();
    return await run();
  };
  assert.equal(await add(), 1);
  assert.equal(await bot.db("demo").get("n"), "2");
});

Deno.test("an ordinary update writes no receipt", async () => {
  await using backend = await observedBackend();
  await using bot = await testBot({ modules: [demo({ count: countAndSend })], backend });
  const commits = [];
  backend.around = (kind, run, argument) => (kind === "commit" && commits.push(argument), run());
  await bot.user().send("/count");
  assert.ok(commits.length > 1);
  assert.deepEqual(commits.filter(({ needsReceipt }) => needsReceipt), []);
});

/** Opens a KV Connect URL on a local engine that refuses over 10 checks, as `denokv` does. */
async function openDenokv(now) {
  const kv = await Deno.openKv(":memory:");
  const begin = kv.atomic.bind(kv);
  kv.atomic = () => {
    const atomic = begin();
    const [check, commit] = [atomic.check.bind(atomic), atomic.commit.bind(atomic)];
    let checks = 0;
    atomic.check = (...more) => (checks += more.length, check(...more));
    atomic.commit = () => checks > 10 ? Promise.reject(new Error("status=400: too many checks")) : commit();
    return atomic;
  };
  const original = Object.getOwnPropertyDescriptor(Deno, "openKv");
  Object.defineProperty(Deno, "openKv", { value: () => Promise.resolve(kv), configurable: true });
  try {
    return await openBackend("https://denokv.test", now);
  } finally {
    Object.defineProperty(Deno, "openKv", original);
  }
}

storeContract("a server that takes 10 checks", openDenokv);

Deno.test("on a server that takes 10 checks, racing transactions of 50 keys lose nothing", async () => {
  await using stores = await openStores(openDenokv);
  const keys = Array.from({ length: 50 }, (_, n) => `k${n}`);
  const addToAll = (tx) => Promise.all(keys.map((key) => tx.update(key, number, (n) => n + 1)));
  await Promise.all(Array.from({ length: 5 }, () => stores.db.transaction(addToAll)));
  assert.deepEqual(await Promise.all(keys.map((key) => stores.db.get(key))), keys.map(() => "5"));
});
