import assert from "node:assert/strict";
import * as z from "zod";
import { defineMailing, defineModule } from "../../../bot/mod.ts";
import { StoreUnavailableError } from "../../../kv/errors.ts";
import { testBot } from "../../../bot/testing/mod.ts";

const IDS = Array.from({ length: 60 }, (_, index) => 1000 + index);

async function setUp(options = {}) {
  const news = defineMailing({
    name: "news",
    data: z.string(),
    to: () => ({ items: IDS }),
    chat: (id) => id,
    message: (chat_id, text) => ({ method: "sendMessage", payload: { chat_id, text } }),
    ...options,
  });
  const bot = await testBot({ modules: [defineModule({ name: "demo", mailings: [news] })] });
  await Promise.all(IDS.map((id) => bot.user(id).send("hi")));
  return {
    bot,
    act: (name, ...args) => bot.db("demo").transaction((tx) => news[name](tx, ...args)),
    got: (text) => bot.telegram.calls.filter(({ ok, payload }) => ok && payload.text === text).length,
    [Symbol.asyncDispose]: () => bot[Symbol.asyncDispose](),
  };
}

Deno.test("runs share one rate, also when all are overdue, and an id starts once", async () => {
  await using world = await setUp();
  const { bot, act, got } = world;
  for (const id of ["a", "b", "c", "a"]) await act("start", "News", { id });
  await bot.advance(0);
  assert.equal(got("News"), 25);
  await bot.restart({ downtime: 60_000 });
  for (let second = 0, before = 25; second < 15; second++, before = got("News")) {
    await bot.advance(second === 0 ? 500 : 1000);
    assert.ok(got("News") - before <= 25);
  }
  assert.equal(got("News"), 180);
  assert.partialDeepStrictEqual(await act("progress", "c"), { status: "done", sent: 60 });
});

Deno.test("a pause holds what is queued, and no other message to the same chat", async () => {
  await using world = await setUp();
  const { bot, act, got } = world;
  const recover = bot.telegram.fail({ method: "sendMessage", status: 429, retryAfter: 2, times: Infinity });
  const id = await act("start", "News");
  await bot.advance(0);
  await act("pause", id);
  recover();
  await bot.db("demo").transaction((tx) => tx.send("sendMessage", { chat_id: 1000, text: "Reply" }));
  await bot.advance(10_000);
  assert.deepEqual([got("News"), got("Reply")], [0, 1]);
  await act("resume", id);
  await bot.advance(15_000);
  assert.equal(got("News"), 60);
  assert.deepEqual([await act("cancel", id), await act("pause", "no/such")], [false, false]);
});

Deno.test("every outcome is counted, whatever the author's functions do", async () => {
  await using world = await setUp({
    chat: (id) => id === 1000 ? undefined : id,
    message(chat_id, text) {
      if (chat_id === 1001) throw new Error("a bug");
      return chat_id === 1002 ? undefined : { method: "sendMessage", payload: { chat_id, text } };
    },
    failed: () => assert.fail("another bug"),
  });
  const { bot, act } = world;
  await bot.user(1003).block();
  const id = await act("start", "News");
  await bot.advance(15_000);
  const counts = { queued: 58, sent: 56, blocked: 1, failed: 1, skipped: 2 };
  assert.deepEqual(await act("progress", id), { id, status: "done", ...counts });
});

Deno.test("a cursor that stands still is reported, and the run resumes once it is fixed", async () => {
  let broken = true;
  await using world = await setUp({
    to: (_db, { cursor }) =>
      cursor
        ? { items: IDS.slice(30), cursor: broken ? cursor : undefined }
        : { items: IDS.slice(0, 30), cursor: "30" },
  });
  const { bot, act, got } = world;
  const id = await act("start", "News");
  await bot.advance(60_000);
  assert.match(bot.logs.join("\n"), /returned the cursor that it was given/);
  broken = false;
  await act("resume", id);
  await bot.advance(10_000);
  assert.equal(got("News"), 60);
});

for (const lands of [false, true]) {
  Deno.test(`two instances account for all when commits are cut off ${lands ? "after" : "before"} landing`, async () => {
    await using world = await setUp();
    const { bot, act } = world;
    await bot.addInstance();
    const id = await act("start", "News");
    const commit = bot.backend.commit.bind(bot.backend);
    let count = 0;
    bot.backend.commit = async (...args) => {
      if (++count % 7 !== 0) return await commit(...args);
      if (lands) await commit(...args);
      throw new StoreUnavailableError("cut off");
    };
    await bot.advance(120_000);
    bot.backend.commit = commit;
    assert.ok(count > 60);
    await bot.restart({ downtime: 60_000 });
    await bot.advance(60_000);
    // The outbox gives up on a call that was cut off twice, since it may have arrived.
    const odd = IDS.filter((id) => bot.replies(id).filter(({ text }) => text === "News").length !== 1);
    for (const chat of odd) assert.match(bot.logs.join("\n"), new RegExp(`chat=${chat} .*so was its repeat`));
    assert.partialDeepStrictEqual(await act("progress", id), {
      status: "done",
      sent: 60 - odd.length,
      failed: odd.length,
    });
    assert.ok(odd.length <= (lands ? 5 : 0));
  });
}
