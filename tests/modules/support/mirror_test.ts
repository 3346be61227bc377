import assert from "node:assert/strict";
import { deskBot } from "./desk.ts";

for (const forum of [true, false]) {
  const test = (name, run, env = {}) =>
    Deno.test(`${forum ? "forum" : "plain group"}: ${name}`, async () => {
      await using bot = await deskBot({ forum, env });
      const question = await bot.customer.send("my order is late");
      const copy = bot.seenByStaff().at(-1);
      const where = { ...bot.topic(), replyTo: copy };
      const answer = await bot.staff.send("it ships today", where);
      const emojiOn = ({ chat, message_id }) =>
        bot.telegram.messages(chat.id).find((message) => message.message_id === message_id).reactions[0]?.emoji;
      await run(bot, { question, copy, where, answer, emojiOn });
    });

  test("edits of texts and captions go both ways, keeping the footer", async (bot, { question, answer, where }) => {
    await bot.customer.edit(question, "very late");
    await bot.staff.edit(answer, "tomorrow");
    assert.deepEqual([bot.seenByStaff().at(-1).text, bot.lastReply().text], ["very late", "tomorrow\n\nBye"]);
    for (const kind of ["photo", "voice"]) {
      await bot.customer.edit(await bot.customer.sendFile({ kind, caption: "a" }), "b");
      await bot.staff.edit(await bot.staff.sendFile({ kind, caption: "a" }, where), "c");
      assert.deepEqual([bot.seenByStaff().at(-1).caption, bot.lastReply().caption], ["b", "c\n\nBye"]);
    }
  }, { SUPPORT_FOOTER: "Bye" });

  test("quotes go both ways, and a stale one is given up", async (bot, { question, answer, where }) => {
    await bot.customer.send("when?", { replyTo: bot.lastReply(), quote: "today" });
    await bot.staff.send("which?", { ...where, quote: "order" });
    const quoted = (message) => [message.reply_to_message.message_id, message.quote?.text];
    assert.deepEqual(quoted(bot.seenByStaff().at(-1)), [answer.message_id, "today"]);
    assert.deepEqual(quoted(bot.lastReply()), [question.message_id, "order"]);
    bot.telegram.fail({ chatId: 101, status: 400, description: "Bad Request: QUOTE_TEXT_INVALID" });
    await bot.staff.send("again", { ...where, quote: "order" });
    assert.deepEqual(quoted(bot.lastReply()), [question.message_id, undefined]);
  });

  test("reactions go both ways, anonymous ones too", async (bot, { question, copy, answer, emojiOn }) => {
    assert.equal(emojiOn(answer), "👌");
    await bot.customer.react(bot.lastReply(), "🔥");
    await bot.staff.react(copy, "👀");
    assert.deepEqual([emojiOn(answer), emojiOn(question)], ["🔥", "👀"]);
    await bot.customer.react(bot.lastReply(), null);
    await bot.staff.react(copy, null);
    assert.deepEqual([emojiOn(answer), emojiOn(question)], ["👌", undefined]);
    await bot.chat.reactAnonymously(copy, "👍", 2);
    assert.equal(emojiOn(question), "👍");
  });

  test("edits, quotes and reactions wait behind a queued message", async (bot, { where, answer, emojiOn }) => {
    for (const chatId of [101, bot.chat.id]) bot.telegram.fail({ chatId, status: 429, retryAfter: 5 });
    const mine = await bot.customer.send("tpyo");
    await bot.customer.edit(mine, "typo");
    await bot.customer.send("this", { replyTo: mine, quote: "typo" });
    await bot.customer.react(bot.lastReply(), "🔥");
    await bot.staff.edit(await bot.staff.send("sonn", where), "soon");
    await bot.advance(6000);
    const seen = bot.seenByStaff().slice(2);
    assert.deepEqual(seen.map(({ text, quote }) => [text, quote?.text]), [["typo", undefined], ["this", "typo"]]);
    assert.deepEqual([bot.lastReply().text, emojiOn(answer)], ["soon", "🔥"]);
  });

  test("an edit into a command is kept from the customer, even while queued", async (bot, { where, answer }) => {
    await bot.staff.edit(answer, "/note secret");
    bot.telegram.fail({ chatId: 101, status: 429, retryAfter: 5 });
    await bot.staff.edit(await bot.staff.send("secret", where), "/note secret");
    await bot.advance(6000);
    assert.equal(bot.lastReply().text, "it ships today");
    assert.match(bot.seenByStaff().slice(-2).map(({ text }) => text).join(), /does not see this edit.*Not sent/);
  });

  test("an edit whose copy is gone is posted afresh", async (bot, { question }) => {
    bot.telegram.fail({ method: "editMessageText", status: 400, description: "message to edit not found" });
    await bot.customer.edit(question, "order 77");
    assert.deepEqual(bot.seenByStaff().slice(1).map(({ text }) => text), ["my order is late", "order 77"]);
  });
}

Deno.test("editing a caption keeps the copy's picture under its spoiler", async () => {
  await using bot = await deskBot();
  const photo = await bot.customer.sendFile({ kind: "photo", caption: "before" });
  await bot.post({ update_id: 9000, edited_message: { ...photo, caption: "after", has_media_spoiler: true } });
  assert.equal(bot.telegram.callsTo("editMessageMedia")[0].media.has_spoiler, true);
});
