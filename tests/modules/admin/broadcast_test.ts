import assert from "node:assert/strict";
import * as broadcasts from "../../../modules/admin/broadcasts.ts";
import { users } from "../../../bot/mod.ts";
import { ACTIVE, broadcastRecords } from "../../../modules/admin/broadcast_records.ts";
import { advance, recipient } from "../../../modules/admin/broadcast_sending.ts";
import { adminBot, ask, BOB, OWNER } from "./support.ts";

async function crowdedBot() {
  const bot = await adminBot();
  for (let id = 1000; id < 1058; id++) await bot.user(id).send("hi");
  return bot;
}

async function start(bot, content = "/broadcast News", where = {}) {
  await bot.user(OWNER).send(content, where);
  const panel = bot.lastReply(OWNER);
  await Promise.all([bot.user(OWNER).tap(panel, "Send"), bot.user(OWNER).tap(panel, "Send")]);
  await bot.advance(0);
  return panel;
}

const textOf = (bot, panel) => bot.replies(OWNER).find(({ message_id }) => message_id === panel.message_id).text;
/** Leaves out the preview. */
const delivered = (bot) =>
  bot.telegram.calls.filter(({ ok, payload }) => ok && payload.text === "News").slice(1)
    .map(({ payload }) => payload.chat_id);

Deno.test("a broadcast is paced, survives a restart and reaches each user once", async () => {
  await using bot = await crowdedBot();
  const panel = await start(bot);
  assert.equal(delivered(bot).length, 25);
  await bot.advance(1000);
  assert.equal(delivered(bot).length, 50);
  await bot.restart({ downtime: 60_000 });
  await bot.advance(10_000);
  assert.deepEqual([delivered(bot).length, new Set(delivered(bot)).size], [60, 60]);
  assert.equal(textOf(bot, panel), "Broadcast finished.\nSent: 60. Failed: 0. Skipped: 0.");
});

Deno.test("it keeps formatting, skips the unwilling and counts refusals", async () => {
  await using bot = await adminBot();
  for (const id of [2, 3, 4, 5]) await bot.user(id).send("hi");
  await bot.setRole(2, "banned");
  await bot.user(3).block();
  await ask(bot, 4, "/settings admin.broadcasts off");
  await bot.user(6).send("hi", { chat: bot.telegram.group() });
  bot.telegram.fail({ method: "sendMessage", chatId: 5, status: 403 });
  const entities = [{ type: "bot_command", offset: 0, length: 10 }, { type: "bold", offset: 14, length: 3 }];
  const panel = await start(bot, { text: "/broadcast\n😀 <b>", entities });
  await bot.advance(10_000);
  const { text, entities: kept } = bot.lastReply(BOB);
  assert.deepEqual([text, kept], ["😀 <b>", [{ type: "bold", offset: 3, length: 3 }]]);
  assert.match(textOf(bot, panel), /Sent: 2. Failed: 1. Skipped: 4/);
  assert.equal((await (await bot.request("/health")).json()).outbox.failed, 0);
});

Deno.test("a replied-to message is copied as it was previewed", async () => {
  await using bot = await adminBot();
  const replyTo = await bot.user(OWNER).sendFile({ kind: "photo", size: 10, caption: "Look" });
  await bot.user(OWNER).send("/broadcast", { replyTo });
  await bot.user(OWNER).edit(replyTo, "Changed");
  await bot.user(OWNER).tap(bot.lastReply(OWNER), "Send");
  await bot.advance(10_000);
  assert.equal(bot.lastReply(BOB).caption, "Look");
});

Deno.test("it waits while Telegram pushes back, and stopping drops what is queued", async () => {
  await using bot = await crowdedBot();
  const when = (_, { text, chat_id }) => text === "News" && chat_id !== OWNER;
  const recover = bot.telegram.fail({ when, status: 429, retryAfter: 30, times: Infinity });
  const panel = await start(bot);
  await bot.advance(10_000);
  const { items: [{ queued, sent }] } = await broadcasts.page(bot.db("admin"), { role: "admin", surface: "api" });
  assert.deepEqual([queued, sent], [26, 1]);

  await ask(bot, OWNER, "/broadcast Other");
  assert.match((await bot.user(OWNER).tap(bot.lastReply(OWNER), "Send")).text, /Another broadcast/);
  await ask(bot, OWNER, "/broadcast");
  await bot.user(OWNER).tap(bot.lastReply(OWNER), "Stop sending");
  recover();
  await bot.advance(60_000);
  assert.deepEqual(delivered(bot), [OWNER]);
  assert.match(textOf(bot, panel), /cancelled.\nSent: 1\./);
  assert.match(await ask(bot, OWNER, "/audit"), /broadcast\.cancel.*broadcast\.start/s);
});

Deno.test("the functions check authority and size for any caller", async () => {
  await using bot = await adminBot();
  const run = (name, role, ...args) =>
    bot.db("admin").transaction((tx) => broadcasts[name](tx, { role, surface: "api" }, ...args));
  const { id } = await run("draft", "admin", { text: "x" });
  for (const name of Object.keys(broadcasts)) await assert.rejects(run(name, "moderator", id), { kind: "forbidden" });
  for (const text of [" ", "x".repeat(4097)]) {
    await assert.rejects(run("draft", "admin", { text }), { kind: "invalid" });
  }
  await bot.advance(86_400_001);
  await assert.rejects(run("get", "admin", id), { kind: "not_found" });
});

Deno.test("a paused broadcast waits through a restart, and resumes from its panel", async () => {
  await using bot = await crowdedBot();
  const { message_id } = await start(bot);
  const panel = () => bot.replies(OWNER).find((message) => message.message_id === message_id);
  await bot.user(OWNER).tap(panel(), "Pause");
  await bot.restart({ downtime: 60_000 });
  await bot.advance(10_000);
  assert.equal(delivered(bot).length, 25);
  assert.match(panel().text, /paused.\nSent: 25\./);
  await bot.user(OWNER).tap(panel(), "Resume");
  await bot.advance(10_000);
  assert.deepEqual([delivered(bot).length, new Set(delivered(bot)).size], [60, 60]);
  assert.match(await ask(bot, OWNER, "/audit"), /broadcast\.resume.*broadcast\.pause/s);
});

for (const limit of [25, 100]) {
  Deno.test(`a broadcast finishes that release 1 left after a page of ${limit}`, async () => {
    await using bot = await crowdedBot();
    const [db, id] = [bot.db("admin"), "old"];
    const { items, cursor } = await users.page(db, { sort: "oldest", limit });
    await db.transaction(async (tx) => {
      const walk = { queued: items.length, skipped: 0, cursor, allQueued: !cursor };
      await broadcastRecords.put(tx, {
        id,
        status: "sending",
        content: { text: "Old" },
        createdAt: 1,
        startedAt: 1,
        ...walk,
      });
      tx.put(ACTIVE, id);
      for (const { id: userId } of items) tx.deliver(userId, recipient.with({ id, userId }));
      tx.schedule(advance, id, tx.now() + 1000);
    });
    await bot.advance(10_000);
    const chats = bot.telegram.calls.filter(({ payload }) => payload.text === "Old").map(({ payload }) =>
      payload.chat_id
    );
    assert.deepEqual([chats.length, new Set(chats).size], [60, 60]);
    const found = await broadcasts.get(db, { role: "admin", surface: "api" }, id);
    assert.partialDeepStrictEqual(found, { status: "done", queued: 60, sent: 60 });
    assert.ok(!await db.get(ACTIVE));
  });
}
