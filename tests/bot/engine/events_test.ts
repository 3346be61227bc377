import assert from "node:assert/strict";
import * as z from "zod";
import { defineEvent, listenTo, on } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import { demo } from "../../support/modules.ts";

const scored = defineEvent("demo.scored", z.object({ points: z.number() }), { orderBy: () => "all" });
const publisher = demo({
  score: (ctx) => ctx.db.transaction((tx) => tx.publish(scored, { points: Number(ctx.match) })),
});
const record = (tx, { points }) => tx.update("seen", z.array(z.number()).default([]), (seen) => [...seen, points]);
const failedCount = async (bot) => (await (await bot.request("/health")).json()).outbox.failed;

Deno.test("each subscriber applies an event once and in order, whatever another does", async () => {
  let faults = 2;
  const flaky = async (tx, event) => {
    await record(tx, event);
    if (faults-- > 0) throw new Error("not yet");
  };
  const modules = [
    publisher,
    { name: "broken", events: [on(scored, () => null.x)] },
    { name: "flaky", events: [on(scored, flaky)] },
    { name: "sound", events: [on(scored, record)] },
  ];
  await using bot = await testBot({ modules });
  for (const points of [1, 2]) await bot.user().send(`/score ${points}`);
  await bot.post(bot.telegram.lastUpdate);
  assert.deepEqual(await bot.db("sound").getJSON("seen"), [1, 2]);
  await bot.advance(60_000);
  assert.deepEqual(await bot.db("flaky").getJSON("seen"), [1, 2]);
  assert.equal(await failedCount(bot), 2);
});

Deno.test("a payload that does not fit its event fails the publisher's transaction", async () => {
  await using bot = await testBot({ modules: [publisher, { name: "sound", events: [on(scored, record)] }] });
  await bot.user().send("/score many");
  assert.match(bot.lastReply().text, /went wrong/);
  assert.equal(await bot.db("sound").get("seen"), null);
});

Deno.test("a chain of events stops at depth 8 and is reported", async () => {
  const echo = (tx, event) => [tx.increment("runs"), tx.publish(scored, event)];
  await using bot = await testBot({ modules: [publisher, { name: "echo", events: [on(scored, echo)] }] });
  await bot.user().send("/score 1");
  await bot.idle();
  assert.deepEqual([(await bot.db("echo").counters("")).get("runs"), await failedCount(bot)], [8, 1]);
});

Deno.test("`when` declines an event, and one that throws does not", async () => {
  const modules = [
    publisher,
    { name: "picky", events: [on(scored, record, { when: (_, { points }) => points > 1 })] },
    { name: "broken", events: [on(scored, record, { when: () => null.x })] },
  ];
  await using bot = await testBot({ modules });
  for (const points of [1, 2]) await bot.user().send(`/score ${points}`);
  assert.deepEqual([await bot.db("picky").getJSON("seen"), await bot.db("broken").getJSON("seen")], [[2], [1, 2]]);
});

Deno.test("an `onDemand` event follows `listenTo` at once, even in work that read the settings before", async () => {
  const listen = (names) => bot.db("idle").transaction((tx) => listenTo(tx, () => names));
  const slow = demo({
    score: (ctx) => ctx.db.transaction((tx) => tx.publish(scored, { points: Number(ctx.match) })),
    async late(ctx) {
      await listen([scored.name]);
      await ctx.db.transaction((tx) => tx.publish(scored, { points: 3 }));
    },
  });
  await using bot = await testBot({
    modules: [slow, { name: "idle", events: [on(scored, record, { onDemand: true })] }],
  });
  await bot.user().send("/score 1");
  await listen([]);
  await bot.user().send("/score 2");
  await bot.user().send("/late");
  assert.deepEqual(await bot.db("idle").getJSON("seen"), [1, 3]);
});
