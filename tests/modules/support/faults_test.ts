import assert from "node:assert/strict";
import { createProject, editProject } from "../../../modules/support/core/projects.ts";
import { receive } from "../../../modules/support/core/desk.ts";
import { deskBot, STAFF_CHAT } from "./desk.ts";

const MINUTE = 60_000;
const texts = (messages) => messages.map(({ text }) => text).filter((text) => text && !text.startsWith("#"));

async function answerIn(bot, chat) {
  await bot.staff.send("answer", { chat, replyTo: bot.lastReply(chat.id) });
  assert.equal(bot.lastReply().text, "answer");
}

for (const forum of [true, false]) {
  const test = (name, run, env = {}) =>
    Deno.test(`${forum ? "forum" : "plain group"}: ${name}`, async () => {
      await using bot = await deskBot({ forum, env });
      await run(bot);
    });

  const setUps = {
    "/config": (bot) => bot.user(1).send(`/config support.chat_id ${STAFF_CHAT}`),
    "a restart": (bot) => bot.restart({ env: { SUPPORT_CHAT_ID: `${STAFF_CHAT}` } }),
  };
  for (const [how, setUp] of Object.entries(setUps)) {
    test(`messages before set-up by ${how} arrive in order`, async (bot) => {
      for (const text of ["a", "b", "c"]) await bot.user(text === "b" ? 102 : 101).send(text);
      await setUp(bot);
      await bot.customer.send("d");
      await bot.idle();
      const arrived = texts(bot.replies(STAFF_CHAT));
      assert.deepEqual([arrived.length, arrived.filter((text) => text !== "b")], [4, ["a", "c", "d"]]);
    }, { SUPPORT_CHAT_ID: undefined });
  }

  test("a new staff chat gets what waited, and edits, at once", async (bot) => {
    const first = await bot.customer.send("a");
    await bot.chat.removeBot(bot.staff);
    await bot.customer.send("b");
    const next = bot.telegram.group({ forum });
    await bot.user(1).send(`/config support.chat_id ${next.id}`);
    await bot.customer.edit(first, "a2");
    await bot.idle();
    assert.deepEqual(texts(bot.replies(next.id)), ["b", "a2"]);
    await answerIn(bot, next);
  });

  test("a project's tickets go to its own chat", async (bot) => {
    const own = bot.telegram.group({ forum });
    await bot.db("support").transaction(async (tx) => {
      await createProject(tx, { role: "owner", surface: "system" }, { slug: "vip", staffChatId: own.id });
      const customer = { id: 101, name: "Kim" };
      await receive(tx, { customer, channel: "web", project: "vip", content: { kind: "text", text: "a" } });
    });
    await bot.customer.send("b");
    await bot.idle();
    assert.deepEqual([texts(bot.replies(own.id)), bot.replies(STAFF_CHAT)], [["a", "b"], []]);
    await answerIn(bot, own);
    await bot.db("support").transaction((tx) =>
      editProject(tx, { role: "owner", surface: "system" }, "vip", { staffChatId: undefined })
    );
    await bot.idle();
    assert.match(bot.lastReply(STAFF_CHAT).text, /^#1 /);
  });

  test("while the bot is kicked messages wait, and the owner is told", async (bot) => {
    await bot.user(1).send("/help");
    await bot.chat.removeBot(bot.staff);
    for (const text of ["a", "b"]) await bot.customer.send(text);
    await bot.advance(30 * MINUTE);
    assert.equal(bot.replies(1).filter(({ text }) => /cannot write/.test(text)).length, 1);
    await bot.chat.addBot(bot.staff);
    await bot.advance(10 * MINUTE);
    assert.deepEqual(texts(bot.seenByStaff()), ["a", "b"]);
  });

  test("a bot that may not write waits, however Telegram words it", async (bot) => {
    await bot.customer.send("start");
    const reasons = [
      "not enough rights to send text messages to the chat",
      "have no rights to send a message",
      "have no write access to the chat",
    ];
    for (const reason of reasons) {
      const description = `Bad Request: ${reason}`;
      const mend = bot.telegram.fail({ chatId: STAFF_CHAT, status: 400, description, times: Infinity });
      await bot.customer.send(reason);
      mend();
      await bot.advance(10 * MINUTE);
    }
    assert.deepEqual(texts(bot.seenByStaff()), ["start", ...reasons]);
  });

  test("a group that forbids photos gets the words, and what follows", async (bot) => {
    bot.telegram.fail({
      when: (method) => ["copyMessage", "sendPhoto"].includes(method),
      status: 400,
      description: "Bad Request: not enough rights to send photos to the chat",
      times: 2,
    });
    await bot.customer.sendFile({ kind: "photo", caption: "look" });
    await bot.customer.send("b");
    assert.deepEqual(texts(bot.seenByStaff()), ["[photo]\nlook", "b"]);
  });

  test("429s at every step lose and reorder nothing", async (bot) => {
    let calls = 0;
    bot.telegram.fail({ chatId: STAFF_CHAT, when: () => calls++ % 2 === 0, status: 429, times: Infinity });
    for (const text of ["a", "b", "c"]) await bot.customer.send(text);
    await bot.advance(MINUTE);
    assert.deepEqual(texts(bot.seenByStaff()), ["a", "b", "c"]);
  });

  test("a customer who blocked the bot is still heard, and staff learn that a reply failed", async (bot) => {
    bot.telegram.fail({ method: "copyMessage", status: 403 });
    await bot.customer.send("a");
    await bot.customer.block();
    await bot.staff.send("hello", { ...bot.topic(), replyTo: bot.seenByStaff().at(-1) });
    await bot.advance(30 * MINUTE);
    assert.match(texts(bot.seenByStaff()).join(), /^a,.*blocked the bot\.$/);
    assert.equal(bot.telegram.calls.filter(({ ok, payload }) => !ok && payload.chat_id === 101).length, 1);
  });

  test("a message that can be sent in no way goes on the failed list", async (bot) => {
    await bot.customer.send("a");
    const mend = bot.telegram.fail({ chatId: STAFF_CHAT, status: 400, times: Infinity });
    await bot.customer.send("b");
    mend();
    await bot.customer.send("c");
    assert.deepEqual(texts(bot.seenByStaff()), ["a", "c"]);
    assert.match(await (await bot.request("/health")).text(), /"failed":1/);
  });
}

Deno.test("a group that becomes a supergroup keeps its tickets, after a restart too", async () => {
  await using bot = await deskBot({ env: { SUPPORT_CHAT_ID: "-42" } });
  const group = bot.telegram.group({ id: -42, type: "group" });
  await bot.customer.send("a");
  await group.migrate(bot.staff);
  await bot.customer.send("b");
  await bot.restart();
  assert.deepEqual(texts(bot.replies(group.id)), ["b"]);
  await answerIn(bot, group);
});

Deno.test("a deleted topic is replaced by one that holds the message", async () => {
  await using bot = await deskBot();
  await bot.customer.send("a");
  bot.chat.deleteTopic(bot.threadOf());
  await bot.customer.send("b");
  assert.deepEqual([bot.telegram.topics(STAFF_CHAT).length, texts(bot.seenByStaff())], [1, ["b"]]);
});

Deno.test("three messages while the topic is slow to come make one ticket and one topic", async () => {
  await using bot = await deskBot();
  bot.telegram.fail({ method: "createForumTopic", delayMs: 100 });
  await Promise.all(["a", "b", "c"].map((text) => bot.customer.send(text)));
  await bot.idle();
  assert.deepEqual([bot.telegram.topics(STAFF_CHAT).length, texts(bot.seenByStaff()).sort()], [1, ["a", "b", "c"]]);
});

Deno.test("without the right to make topics, a forum works as a plain group", async () => {
  await using bot = await deskBot();
  bot.chat.configure({ rights: { can_manage_topics: false } });
  await bot.customer.send("a");
  assert.deepEqual(texts(bot.replies(STAFF_CHAT, 1)), ["a"]);
  await answerIn(bot, bot.chat);
});
