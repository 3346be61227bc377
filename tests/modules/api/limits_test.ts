import assert from "node:assert/strict";
import { observedBackend } from "../../support/backends.ts";
import { client } from "./client.ts";
import { clientOf, outcome, probeBot } from "./probe.ts";

const MIB = 1024 * 1024;
const fault = ({ status, body }) => [status, body.detail[0].field];

Deno.test("bodies, uploads and addresses are taken up to their limits", async () => {
  await using bot = await probeBot();
  const key = await bot.newKey();
  assert.equal((await key.post("/probe/add", '{"by":1}'.padEnd(MIB))).status, 201);
  assert.deepEqual(outcome(await key.post("/probe/add", " ".repeat(MIB + 1))), [
    413,
    "the body is over the limit of 1 MiB",
  ]);
  const upload = (size) => {
    const form = new FormData();
    form.set("file", new File([new Uint8Array(size)], "a.bin"));
    return key.post("/probe/file", form);
  };
  assert.deepEqual((await upload(10 * MIB)).body, { size: 10 * MIB });
  for (const size of [10 * MIB + 1, 11 * MIB]) assert.equal((await upload(size)).status, 413);
  assert.equal((await key.get(`/probe/who?x=${"x".repeat(8192)}`)).status, 414);
});

Deno.test("bad input is 422 and names its field", async () => {
  await using bot = await probeBot();
  const key = await bot.newKey();
  for (
    const [body, field] of [
      ["{", "body"],
      ["null", "body"],
      [{ by: "1" }, "by"],
      [{ by: 1, typo: 1 }, "typo"],
      [{ by: 1, extra: ["\ud800"] }, "extra.0"],
      [`{"by":1,"extra":${"[".repeat(50_000)}${"]".repeat(50_000)}}`, `extra${".0".repeat(31)}`],
    ]
  ) assert.deepEqual(fault(await key.post("/probe/add", body)), [422, field]);
  assert.deepEqual(fault(await key.get("/probe/x")), [422, "id"]);
  assert.deepEqual(fault(await key.get("/probe/1?size=6")), [422, "size"]);
  assert.deepEqual(fault(await key.post("/probe/file", {})), [422, "body"]);
});

Deno.test("answers hold only what is declared, are never cached, and hide bugs", async () => {
  await using backend = await observedBackend();
  await using bot = await probeBot({ backend });
  const key = await bot.newKey();
  assert.deepEqual((await key.get("/probe/3?size=")).body, { id: 3, size: 1 });
  assert.deepEqual(outcome(await key.get("/probe/bug")), [500, "internal_error"]);
  const statuses = { moved: 302, "refuse/conflict": 409, "refuse/forbidden": 403, "refuse/not_found": 404, "a/b": 404 };
  for (const [path, expected] of Object.entries(statuses)) {
    const { status, headers } = await key.get(`/probe/${path}`);
    assert.deepEqual([status, headers.get("cache-control")], [expected, "no-store"]);
  }
  backend.around = () => Promise.reject(new Error("the store is down"));
  assert.deepEqual(outcome(await key.get("/probe/who")), [503, "temporarily_unavailable"]);
  backend.around = (_, run) => run();
});

Deno.test("each caller has a rate: reads per instance, writes across them", async () => {
  await using bot = await probeBot({ env: { API_READS_PER_MINUTE: "2", API_WRITES_PER_MINUTE: "2" } });
  const [key, other] = [await bot.newKey(), await bot.newKey()];
  const elsewhere = clientOf(await bot.addInstance(), key.credentials);
  const read = (caller) => caller.get("/probe/who");
  const write = (caller) => caller.post("/probe/add", { by: 1 });
  for (const [call, second] of [[read, key], [write, elsewhere]]) {
    for (const caller of [key, second]) assert.ok((await call(caller)).status < 300);
    const refused = await call(key);
    assert.deepEqual([...outcome(refused), refused.headers.get("retry-after")], [429, "rate_limited", "60"]);
    assert.ok((await call(other)).status < 300);
    await bot.advance(60_000);
    assert.ok((await call(key)).status < 300);
  }
});

Deno.test("failed sign-ins are limited, even in a burst, and lock no good key out", async () => {
  await using bot = await probeBot();
  const key = await bot.newKey();
  const fail = () => client(bot, { "x-api-key": "xtv_wrong" }).get("/probe/who");
  const burst = await Promise.all(Array.from({ length: 40 }, fail));
  assert.deepEqual(burst.map(({ status }) => status).sort(), [...Array(20).fill(401), ...Array(20).fill(429)]);
  assert.deepEqual(outcome(await fail()), [429, "too_many_failed_sign_ins"]);
  assert.equal((await key.get("/probe/who")).status, 200);
  await bot.advance(60_000);
  assert.equal((await fail()).status, 401);
});

Deno.test("an Idempotency-Key applies a write once per caller, for a day", async () => {
  await using bot = await probeBot();
  const [key, other] = [await bot.newKey(), await bot.newKey()];
  const elsewhere = clientOf(await bot.addInstance(), key.credentials);
  const add = (caller, name, by = 1) => caller.post("/probe/add", { by }, { "idempotency-key": name });
  const total = async (...args) => (await add(...args)).body.total;
  assert.deepEqual([await total(key, "a"), await total(key, "a")], [1, 1]);
  assert.deepEqual(await Promise.all([key, elsewhere, key, elsewhere].map((one) => total(one, "b"))), [2, 2, 2, 2]);
  assert.deepEqual(fault(await add(key, "a", 5)), [422, "Idempotency-Key"]);
  assert.deepEqual(fault(await add(key, "x".repeat(256))), [422, "Idempotency-Key"]);
  assert.equal(await total(other, "a"), 3);
  await bot.advance(24 * 3_600_000 + 1);
  assert.equal(await total(key, "a"), 4);
});
