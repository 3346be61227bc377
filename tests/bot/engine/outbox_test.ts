import assert from "node:assert/strict";
import * as z from "zod";
import { chatMigrated, defineDelivery, on } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import { outbox } from "../../../scripts/cli/commands/outbox.ts";
import { demo, texts } from "../../support/modules.ts";

const receipt = defineDelivery({
  name: "receipt",
  data: z.string(),
  sent(tx, text, { messageId }) {
    if (text === "buggy" && !tx.env.FIXED) throw new Error("bug");
    tx.put(`sent/${text}`, `${messageId}`);
  },
  failed(tx, text, { description, call, uncertain }) {
    if (/parse entities/.test(description)) {
      return { again: text, call: { ...call, payload: { ...call.payload, parse_mode: undefined } } };
    }
    tx.put(`failed/${text}`, uncertain ? "uncertain" : description);
  },
});

/** `/to <chat> <text>` queues the text. */
const relay = demo({
  to: (ctx) => {
    const [chat, text] = ctx.match.split(" ");
    return ctx.db.transaction((tx) =>
      tx.send("sendMessage", { chat_id: Number(chat), text, parse_mode: "HTML" }, receipt.with(text))
    );
  },
}, { deliveries: [receipt], events: [on(chatMigrated, (tx, { from, to }) => tx.increment(`moved/${from}/${to}`))] });

const failedCount = async (bot) => (await (await bot.request("/health")).json()).outbox.failed;

async function runOutbox(bot, args, env = {}) {
  const lines = [];
  const { backend, clock, telegram: { fetch } } = bot;
  const options = { modules: { demo: relay }, env: { ...bot.env, ...env }, backend, clock, fetch, logSink() {} };
  await outbox(args, () => ({ ...options, print: (line) => lines.push(line) }));
  return lines.join("\n");
}

Deno.test("a queued message goes before the response, and the module learns its id", async () => {
  await using bot = await testBot({ modules: [relay] });
  await bot.user().send("/to 101 hi");
  assert.equal(await bot.db("demo").get("sent/hi"), `${bot.lastReply().message_id}`);
});

Deno.test("25 relays through 429s arrive in order, with no request sleeping and no other chat held up", async () => {
  await using bot = await testBot({ modules: [relay] });
  const group = bot.telegram.group();
  for (const limited of ["m3", "m20"]) {
    bot.telegram.fail({ when: (_, { text }) => text === limited, status: 429, retryAfter: 22 });
  }
  const all = Array.from({ length: 25 }, (_, n) => `m${n}`);
  for (const text of all) await bot.user().send(`/to ${group.id} ${text}`);
  await bot.user().send("/to 101 elsewhere");
  assert.ok(bot.statuses.every((status) => status === 200));
  assert.equal(bot.lastReply().text, "elsewhere");
  await bot.advance(21_000);
  assert.deepEqual(texts(bot.replies(group.id)), all.slice(0, 3));
  await bot.advance(1000);
  assert.deepEqual(texts(bot.replies(group.id)), all.slice(0, 20));
  await bot.advance(22_000);
  assert.deepEqual(texts(bot.replies(group.id)), all);
});

Deno.test("a send that gets no answer has one more attempt, and is then reported", async () => {
  await using bot = await testBot({ modules: [relay], timing: { call: 50 } });
  bot.telegram.fail({ when: (_, { text }) => text === "lost", hang: true, accepted: true, times: Infinity });
  await bot.user().send("/to 101 lost");
  await bot.user().send("/to 101 next");
  await bot.advance(3_600_000);
  assert.deepEqual(texts(bot.replies()), ["lost", "lost", "next"]);
  assert.deepEqual([await bot.db("demo").get("failed/lost"), await failedCount(bot)], ["uncertain", 1]);
});

Deno.test("an outage is outlasted with backoff, across a restart; after a day the item is reported", async () => {
  await using bot = await testBot({ modules: [relay] });
  await bot.user().send("hello");
  const heal = bot.telegram.fail({ method: "sendMessage", network: true, times: Infinity });
  await bot.user().send("/to 101 late");
  await bot.advance(600_000);
  assert.ok(bot.telegram.calls.length < 15);
  heal();
  await bot.restart({ downtime: 600_000 });
  assert.deepEqual(texts(bot.replies()), ["late"]);

  bot.telegram.fail({ method: "sendMessage", network: true, times: Infinity });
  await bot.user().send("/to 101 never");
  await bot.restart({ downtime: 25 * 3_600_000 });
  assert.equal(await failedCount(bot), 1);
});

Deno.test("a module can repair a refused call, which keeps its place", async () => {
  await using bot = await testBot({ modules: [relay] });
  await bot.user().send("/to 101 <oops");
  assert.deepEqual([texts(bot.replies()), await failedCount(bot)], [["<oops"], 0]);
});

Deno.test("failed items are kept, listed, retried and dropped by the task", async () => {
  await using bot = await testBot({ modules: [relay] });
  await bot.user(102).send("hi");
  await bot.user(103).send("hi");
  await bot.user(103).block();
  bot.telegram.fail({ chatId: 102, status: 400, description: "Bad Request: no", times: 2 });
  for (const text of ["/to 102 one", "/to 102 two", "/to 103 blocked", "/to 555 nobody"]) await bot.user().send(text);
  assert.match(await runOutbox(bot, []), /chat\/102\n.*Bad Request: no.*3 failed/s);
  assert.match(await runOutbox(bot, ["retry", "all"]), /3 retried; 1 failed now/);
  assert.deepEqual(texts(bot.replies(102)), ["one", "two"]);
  await assert.rejects(runOutbox(bot, ["drop", "nope"]), /no failed item has the id/);
  await runOutbox(bot, ["drop", (await runOutbox(bot, ["list"])).split(" ")[0]]);
  assert.equal(await failedCount(bot), 0);
});

Deno.test("a bug in a result handler does not repeat the message, even on a retry", async () => {
  await using bot = await testBot({ modules: [relay] });
  await bot.user().send("/to 101 buggy");
  assert.equal(await failedCount(bot), 1);
  await runOutbox(bot, ["retry", "all"], { FIXED: "1" });
  assert.equal(await bot.db("demo").get("sent/buggy"), `${bot.lastReply().message_id}`);
  assert.equal(bot.replies().length, 1);
});

for (const noticed of [true, false]) {
  Deno.test(`sends follow a supergroup migration learned from ${noticed ? "its notice" : "an error"}`, async () => {
    await using bot = await testBot({ modules: [relay] });
    const group = bot.telegram.group({ type: "group" });
    const old = group.id;
    bot.telegram.fail({ chatId: old, status: 429, retryAfter: 5 });
    await bot.user().send(`/to ${old} first`);
    const deliver = bot.telegram.onUpdate;
    if (!noticed) bot.telegram.onUpdate = () => Promise.resolve();
    const moved = await group.migrate(bot.user());
    bot.telegram.onUpdate = deliver;
    await bot.user().send(`/to ${noticed ? moved : old} second`);
    await bot.advance(10_000);
    await bot.restart();
    const refusals = bot.telegram.calls.filter(({ ok }) => !ok).length;
    await bot.user().send(`/to ${old} third`);
    assert.deepEqual(texts(bot.replies(moved)), ["first", "second", "third"]);
    assert.equal(bot.telegram.calls.filter(({ ok }) => !ok).length, refusals);
    assert.deepEqual([...await bot.db("demo").counters("moved/")], [[`${old}/${moved}`, 1]]);
  });
}

Deno.test("a direct call follows a migration too", async () => {
  const direct = demo({ direct: (ctx) => ctx.api.sendMessage(Number(ctx.match), "hi") });
  await using bot = await testBot({ modules: [direct] });
  const group = bot.telegram.group({ type: "group" });
  const old = group.id;
  await group.migrate(bot.user());
  await bot.user().send(`/direct ${old}`);
  assert.equal(bot.lastReply(group.id).text, "hi");
});

Deno.test("a delivery can wait, decide its call late and take several rounds", async () => {
  const late = defineDelivery({
    name: "late",
    data: z.number(),
    async prepare(tx, round) {
      const text = await tx.get("text");
      return text === null
        ? { waitMs: 1000 }
        : { method: "sendMessage", payload: { chat_id: 101, text: `${text} ${round}` } };
    },
    sent: (_tx, round) => round < 2 ? { again: round + 1 } : undefined,
  });
  const go = (ctx) =>
    ctx.db.transaction((
      tx,
    ) => [tx.deliver(101, late.with(1)), tx.send("sendMessage", { chat_id: 101, text: "after" })]);
  await using bot = await testBot({ modules: [demo({ go }, { deliveries: [late] })] });
  await bot.user().send("/go");
  await bot.db("demo").put("text", "round");
  assert.deepEqual(bot.replies(), []);
  await bot.advance(1000);
  assert.deepEqual(texts(bot.replies()), ["round 1", "round 2", "after"]);
});

Deno.test("concurrent senders on two instances keep each one's order in a shared chat", async () => {
  await using bot = await testBot({ modules: [relay] });
  const instances = [bot.app, await bot.addInstance()];
  const group = bot.telegram.group();
  bot.telegram.onUpdate = (update) => bot.post(update, instances[update.update_id % 2]);
  const users = Array.from({ length: 20 }, (_, n) => 200 + n);
  await Promise.all(users.map(async (id) => {
    for (const n of [1, 2, 3]) await bot.user(id).send(`/to ${group.id} ${id}-${n}`);
  }));
  await bot.idle();
  const arrived = texts(bot.replies(group.id));
  for (const id of users) {
    assert.deepEqual(
      arrived.filter((text) => text.startsWith(id)),
      [1, 2, 3].map((n) => `${id}-${n}`),
    );
  }
});
