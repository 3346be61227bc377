import assert from "node:assert/strict";
import { history } from "../../../modules/support/core/inbox.ts";
import { execute } from "../../../modules/support/core/desk.ts";
import { deskBot, STAFF_CHAT } from "./desk.ts";

const words = (message) => message.text ?? message.caption;
const notes = async (bot, ticket = 1) =>
  (await history(bot.db("support"), ticket)).items.filter(({ kind }) => kind === "note").map(({ content }) =>
    content.text
  ).reverse();
const heard = (bot, id = 101) => bot.replies(id).slice(1).map(words);
const last = (bot) => bot.lastReply(STAFF_CHAT);

for (const forum of [true, false]) {
  const test = (name, run) =>
    Deno.test(`${forum ? "forum" : "plain group"}: ${name}`, async () => {
      await using bot = await deskBot({ forum });
      await bot.customer.send("help");
      await bot.idle();
      await run(bot, forum ? bot.topic() : { chat: bot.chat, replyTo: bot.seenByStaff().at(-1) });
    });

  test("the tail of a long note joins it, follows edits, and the next message is a reply", async (bot, where) => {
    await bot.staff.send(`/note ${"a".repeat(4090)}`, where);
    const tail = await bot.staff.send("b".repeat(410), { ...where, replyTo: undefined });
    await bot.staff.send("hello", where);
    assert.deepEqual([await notes(bot), heard(bot)], [["a".repeat(4090) + "b".repeat(410)], ["hello"]]);
    await bot.staff.edit(tail, "c");
    assert.deepEqual(await notes(bot), [`${"a".repeat(4090)}c`]);
  });

  test("the tail of a long reply reaches the customer", async (bot, where) => {
    await bot.staff.send("a".repeat(4096), where);
    await bot.staff.send("tail", { ...where, replyTo: undefined });
    assert.deepEqual(heard(bot), ["a".repeat(4096), "tail"]);
  });

  test(
    "/note makes a note of a rich message, a caption, an album and what is forwarded with it",
    async (bot, where) => {
      await bot.staff.send({ rich_message: { blocks: [{ type: "paragraph", text: "/note rich" }] } }, where);
      await bot.staff.sendAlbum([{ kind: "photo", caption: "/note one" }, { kind: "photo", caption: "two" }], where);
      await bot.staff.send("/note see", where);
      const forward_origin = { type: "hidden_user", sender_user_name: "X", date: 1 };
      await bot.staff.send({ text: "theirs", forward_origin }, where);
      await bot.advance(5000);
      assert.deepEqual([await notes(bot), heard(bot)], [["rich", "one", "two", "see", "theirs"], []]);
    },
  );

  test("a reply to a note or its echo is a note, and an edit changes the note", async (bot, where) => {
    const note = await bot.staff.send("/note first", where);
    const echo = last(bot);
    await bot.user(51).send("second", { ...where, replyTo: echo });
    await bot.user(51).send("third", { ...where, replyTo: note });
    await bot.staff.edit(note, "/note changed");
    assert.deepEqual([await notes(bot), heard(bot)], [["changed", "second", "third"], []]);
    assert.match(bot.telegram.message(STAFF_CHAT, echo.message_id).text, /changed$/);
  });

  test("a doubtful message is kept, and goes once to where its author says", async (bot, where) => {
    const doubtful = await bot.staff.send("/etc/hosts is the file", where);
    const question = last(bot);
    await bot.staff.edit(doubtful, "/etc/hosts is it");
    assert.match((await bot.user(51).tap(question, /^Send/)).text, /Only its author/);
    assert.deepEqual(heard(bot), []);
    await bot.staff.tap(question, /^Send to Kim/);
    assert.match((await bot.staff.tap(question, /^Send/)).text, /decided already/);
    await bot.advance(6000);
    await bot.staff.send("/ntoe careful", where);
    await bot.staff.tap(last(bot), "Keep as a note");
    assert.deepEqual([await notes(bot), heard(bot)], [["/ntoe careful"], ["/etc/hosts is it"]]);
  });

  test("whoever writes to a banned customer is told, and the card shows the ban", async (bot, where) => {
    await bot.user(1).send("/ban 101");
    await bot.user(51).send("which order?", where);
    await bot.idle();
    assert.match(last(bot).text, /banned, so they cannot answer/);
    assert.match(bot.seenByStaff()[0].text, /customer is banned/);
  });

  test("a banned agent, and one who writes in the old staff chat, are told", async (bot, where) => {
    await bot.setRole(51, "banned");
    await bot.user(51).send("one", where);
    assert.match(last(bot).text, /you are banned/);
    await bot.user(1).send(`/config support.chat_id ${bot.telegram.group().id}`);
    await bot.staff.send("two", where);
    assert.match(last(bot).text, /no longer a staff chat/);
    assert.deepEqual(heard(bot), []);
  });
}

Deno.test("a reply to another ticket's card in a topic is kept, and can go to either customer", async () => {
  await using bot = await deskBot();
  for (const id of [101, 102]) await bot.user(id).send("help");
  await bot.staff.send("/status #2", bot.topic(1));
  await bot.staff.send("for two", { ...bot.topic(1), replyTo: last(bot) });
  assert.deepEqual([heard(bot), heard(bot, 102)], [[], []]);
  await bot.staff.tap(last(bot), /#2/);
  assert.deepEqual([heard(bot), heard(bot, 102)], [[], ["for two"]]);
});

Deno.test("in a moderator's own chat, a reply to a card answers its customer and a long note stays whole", async () => {
  await using bot = await deskBot();
  await bot.customer.send("help");
  await bot.setRole(201, "moderator");
  await bot.staff.send("/status #1");
  const reply = await bot.staff.send("from afar", { replyTo: bot.lastReply(201) });
  await bot.staff.edit(reply, "from here");
  await bot.staff.send(`/note #1 ${"a".repeat(4087)}`);
  await bot.staff.send("b");
  await bot.idle();
  assert.deepEqual([await notes(bot), heard(bot)], [[`${"a".repeat(4087)}b`], ["from here"]]);
  assert.equal(bot.telegram.topics(STAFF_CHAT).length, 1);
});

Deno.test("a reply that starts with /note is a note from any surface", async () => {
  await using bot = await deskBot();
  await bot.customer.send("help");
  const by = { actor: { id: 1, role: "owner", surface: "api" }, origin: "api", ticket: 1 };
  await bot.db("support").transaction((tx) => execute(tx, { ...by, action: "reply", params: { text: "/note a" } }));
  await bot.staff.send("/bulk reply 1 /note b", { chat: bot.chat });
  await bot.idle();
  assert.deepEqual([await notes(bot), heard(bot)], [["a", "b"], []]);
});

Deno.test("a topic closed by hand is reopened when its customer writes", async () => {
  await using bot = await deskBot();
  await bot.customer.send("a");
  await bot.chat.closeTopic(bot.threadOf(), bot.staff);
  await bot.customer.send("b");
  assert.deepEqual([bot.telegram.topics(STAFF_CHAT)[0].closed, last(bot).text], [false, "b"]);
});
