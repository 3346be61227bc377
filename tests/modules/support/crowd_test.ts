import assert from "node:assert/strict";
import { pause } from "../../../kv/deadline.ts";
import { openBackend } from "../../../kv/open.ts";
import { deskBot, STAFF_CHAT } from "./desk.ts";

const MINUTE = 60_000;
const texts = (messages) => messages.map(({ text }) => text).filter((text) => text && !text.startsWith("#"));
const crowdOf = (size) => Array.from({ length: size }, (_, n) => 1000 + n);
const staffCalls = (bot) => bot.telegram.calls.filter(({ payload }) => payload.chat_id === STAFF_CHAT);
const health = async (bot) => await (await bot.request("/health")).json();
const refuseStaff = (bot, retryAfter = 30) =>
  bot.telegram.fail({ chatId: STAFF_CHAT, status: 429, retryAfter, times: Infinity });

Deno.test("40 new customers on two instances of a distant store get unique numbers, with few refused commits", async () => {
  const store = await openBackend(":memory:");
  let refused = 0;
  const distant = (name) => async (request) => {
    await pause(10);
    const answer = await store[name](request);
    if (answer === null) refused++;
    await pause(10);
    return answer;
  };
  const backend = { read: distant("read"), range: distant("range"), commit: distant("commit"), async sweep() {} };
  {
    await using bot = await deskBot({ backend });
    const instances = [bot.app, await bot.addInstance()];
    bot.telegram.onUpdate = (update) => bot.post(update, instances[update.update_id % 2]);
    await Promise.all(crowdOf(40).map((id) => bot.user(id).send(`from ${id}`)));
    await bot.idle();
    assert.equal(new Set(bot.telegram.topics(STAFF_CHAT).map(({ name }) => name.split(" ")[0])).size, 40);
    assert.equal(texts(bot.replies(STAFF_CHAT)).length, 40);
    assert.ok(bot.statuses.every((status) => status === 200));
    assert.ok(refused <= 2 * 40, `${refused} commits were refused`);
  }
  await store.close();
});

Deno.test("a copy that was sent and at once deleted is not sent again", async () => {
  await using bot = await deskBot();
  const description = "Internal Server Error: sent message was immediately deleted and can't be returned";
  const when = (method, { from_chat_id }) => method === "copyMessage" && from_chat_id === 101;
  bot.telegram.fail({ when, status: 500, description, times: Infinity });
  await bot.customer.send("a");
  await bot.user(102).send("b");
  await bot.advance(60 * MINUTE);
  assert.equal(bot.telegram.calls.filter(({ method, payload }) => when(method, payload)).length, 1);
  assert.deepEqual([texts(bot.seenByStaff(2)), (await health(bot)).outbox], [["b"], { failed: 0, waiting: 0 }]);
});

Deno.test("a message that always gets a 500 holds up only its ticket, and goes another way in the end", async () => {
  await using bot = await deskBot();
  const when = (method, { from_chat_id }) => method === "copyMessage" && from_chat_id === 101;
  bot.telegram.fail({ when, status: 500, times: Infinity });
  await bot.customer.send("a");
  await bot.user(102).send("b");
  assert.deepEqual(texts(bot.seenByStaff(2)), ["b"]);
  await bot.advance(26 * 60 * MINUTE);
  assert.equal(texts(bot.seenByStaff(1))[0], "a");
  assert.ok(bot.telegram.calls.filter(({ method, payload }) => when(method, payload)).length < 50);
});

Deno.test("with General closed and no right to make topics, other tickets go on and the owner is told", async () => {
  await using bot = await deskBot();
  await bot.user(1).send("/help");
  await bot.customer.send("a");
  await bot.chat.setBotRights({ can_manage_topics: false }, bot.staff);
  await bot.chat.closeTopic(1, bot.staff);
  await bot.user(102).send("new");
  await bot.customer.send("b");
  await bot.advance(12 * 60 * MINUTE);
  assert.deepEqual(texts(bot.seenByStaff(1)), ["a", "b"]);
  assert.equal(bot.replies(1).filter(({ text }) => /Manage topics/.test(text)).length, 1);
  assert.equal((await health(bot)).status, "degraded");
  await bot.chat.setBotRights({}, bot.staff);
  await bot.idle();
  assert.deepEqual([bot.threadOf(2) > 1, texts(bot.seenByStaff(2))], [true, ["new"]]);
  await bot.app.runJobs();
  assert.equal((await health(bot)).status, "ok");
});

Deno.test("a ticket that waits for General goes when it is reopened", async () => {
  await using bot = await deskBot();
  await bot.chat.setBotRights({ can_manage_topics: false }, bot.staff);
  await bot.chat.closeTopic(1, bot.staff);
  await bot.customer.send("a");
  await bot.chat.reopenTopic(1, bot.staff);
  await bot.idle();
  assert.deepEqual(texts(bot.replies(STAFF_CHAT)), ["a"]);
});

Deno.test("behind 429s one call probes, an answer goes first, and tickets follow in turn", async () => {
  await using bot = await deskBot();
  const mend = refuseStaff(bot);
  const crowd = crowdOf(40);
  for (const id of crowd) await bot.user(id).send(`from ${id}`);
  await bot.staff.send("/inbox", { chat: bot.chat });
  await bot.advance(MINUTE);
  assert.equal(staffCalls(bot).length, 3);
  mend();
  bot.telegram.floodLimits = true;
  await bot.advance(15 * MINUTE);
  assert.match(staffCalls(bot)[3].payload.text, /#40 /);
  const arrived = texts(bot.replies(STAFF_CHAT)).filter((text) => text.startsWith("from"));
  assert.deepEqual(arrived, crowd.map((id) => `from ${id}`));
  assert.deepEqual((await health(bot)).outbox, { failed: 0, waiting: 0 });
});

Deno.test("behind 429s edits collapse, warnings go first, tickets alternate, and reactions go last", async () => {
  await using bot = await deskBot();
  const first = await bot.customer.send("a");
  for (const id of [102, 103]) await bot.user(id).send("hello");
  await bot.user(103).block();
  const mend = refuseStaff(bot);
  await bot.user(102).send("x1");
  await bot.staff.send("gets a reaction", bot.topic(1));
  for (let n = 1; n <= 60; n++) await bot.customer.edit(first, `a${n}`);
  await bot.user(102).send("x2");
  await bot.staff.send("gets a warning", bot.topic(3));
  await bot.idle();
  mend();
  const before = staffCalls(bot).length;
  await bot.advance(MINUTE);
  assert.deepEqual(staffCalls(bot).slice(before).map(({ method }) => method), [
    "sendMessage",
    "copyMessage",
    "editMessageText",
    "copyMessage",
    // The card shows the first message.
    "editMessageText",
    "setMessageReaction",
  ]);
  assert.equal(texts(bot.seenByStaff(1))[0], "a60");
});

Deno.test("one message that always gets a 429 lets the other tickets by", async () => {
  await using bot = await deskBot();
  bot.telegram.fail({ when: (_, { from_chat_id }) => from_chat_id === 101, status: 429, times: Infinity });
  await bot.customer.send("a");
  await bot.user(102).send("b");
  await bot.advance(MINUTE / 2);
  assert.deepEqual(texts(bot.seenByStaff(2)), ["b"]);
});

Deno.test("a message to staff outlasts reset connections", async () => {
  await using bot = await deskBot();
  await bot.customer.send("a");
  const mend = bot.telegram.fail({ chatId: STAFF_CHAT, reset: true, times: Infinity });
  await bot.customer.send("b");
  await bot.advance(2500);
  mend();
  await bot.advance(10_000);
  assert.deepEqual(texts(bot.seenByStaff()), ["a", "b"]);
});

Deno.test("a reply that Telegram holds for longer than a direct call may take arrives once", async () => {
  await using bot = await deskBot({ timing: { call: 500 } });
  await bot.customer.send("a");
  bot.telegram.fail({ chatId: 101, heldMs: 600 });
  await bot.staff.send("answer", bot.topic());
  await bot.advance(MINUTE);
  assert.equal(texts(bot.replies()).filter((text) => text === "answer").length, 1);
  assert.deepEqual(texts(bot.seenByStaff()), ["a"]);
});

Deno.test("a customer gets at most two copies after 5xx, and one after an outage", async () => {
  await using bot = await deskBot();
  await bot.customer.send("a");
  const copies = (wanted) => texts(bot.replies()).filter((text) => text === wanted).length;
  let mend = bot.telegram.fail({ chatId: 101, status: 502, accepted: true, times: Infinity });
  await bot.staff.send("doubled", bot.topic());
  await bot.advance(60 * MINUTE);
  mend();
  mend = bot.telegram.fail({ status: 502, times: Infinity });
  await bot.staff.send("late", bot.topic());
  await bot.advance(60 * MINUTE);
  mend();
  await bot.advance(5 * MINUTE);
  assert.deepEqual([copies("doubled"), copies("late")], [2, 1]);
});

Deno.test("after a weekend out of the staff chat, what waited goes as soon as the bot is back", async () => {
  await using bot = await deskBot();
  await bot.chat.removeBot(bot.staff);
  assert.equal((await health(bot)).status, "degraded");
  for (const id of [101, 102]) await bot.user(id).send(`from ${id}`);
  await bot.advance(60 * 60 * MINUTE);
  await bot.chat.addBot(bot.staff);
  await bot.idle();
  assert.deepEqual([1, 2].map((ticket) => texts(bot.seenByStaff(ticket))[0]), ["from 101", "from 102"]);
  assert.equal((await health(bot)).outbox.failed, 0);
});

Deno.test("what waited for a refused token goes at the next start", async () => {
  await using bot = await deskBot();
  await bot.customer.send("a");
  const mend = bot.telegram.fail({ status: 401, times: Infinity });
  await bot.staff.send("answer", bot.topic());
  await bot.restart({ downtime: 48 * 60 * MINUTE });
  mend();
  await bot.restart();
  assert.equal(bot.lastReply().text, "answer");
});

Deno.test("a ticket's new messages wait for those in the queue that it shared in release 1", async () => {
  await using bot = await deskBot();
  await bot.customer.send("a");
  await bot.db("support").transaction(async (tx) => {
    tx.putJSON("place/1", { ...await tx.getJSON("place/1"), queue: STAFF_CHAT });
    bot.telegram.fail({ when: (_, { text }) => text === "old", network: true, times: 2 });
    tx.send("sendMessage", { chat_id: STAFF_CHAT, message_thread_id: bot.threadOf(), text: "old" });
  });
  for (const text of ["b", "c"]) await bot.customer.send(text);
  await bot.advance(MINUTE);
  assert.deepEqual(texts(bot.seenByStaff()), ["a", "old", "b", "c"]);
});
