import assert from "node:assert/strict";
import { history } from "../../../modules/support/core/inbox.ts";
import { execute } from "../../../modules/support/core/desk.ts";
import { deskBot } from "./desk.ts";

const bold = [{ type: "bold", offset: 0, length: 2 }];
const photos = (...captions) => captions.map((caption) => ({ kind: "photo", caption }));
const words = (message) => message.text ?? message.caption;
const file = (id) => ({ file_id: id, file_unique_id: id });
const location = { latitude: 1, longitude: 2 };
const KINDS = {
  text: { text: "Order (no. 5) - late! <b>", entities: bold },
  ...Object.fromEntries(
    ["document", "video", "audio", "voice", "animation"].map((kind) => [kind, {
      [kind]: file(kind),
      caption: "my file",
      caption_entities: bold,
    }]),
  ),
  photo: { photo: [file("photo")], caption: "my file", caption_entities: bold },
  sticker: { sticker: file("sticker") },
  video_note: { video_note: file("round") },
  location: { location },
  venue: { location, venue: { location, title: "Shop", address: "High St" } },
  contact: { contact: { first_name: "Lee", phone_number: "+1" } },
  poll: { poll: { question: "Which?", options: [{ text: "a" }, { text: "b" }] } },
  dice: { dice: { emoji: "🎲", value: 3 } },
};

for (const forum of [true, false]) {
  const test = (name, run, env = {}) =>
    Deno.test(`${forum ? "forum" : "plain group"}: ${name}`, async () => {
      await using bot = await deskBot({ forum, env });
      await bot.customer.send("help");
      await bot.idle();
      await run(bot, forum ? bot.topic() : { chat: bot.chat, replyTo: bot.seenByStaff().at(-1) });
    });

  test("every kind of message goes both ways as it is", async (bot, where) => {
    for (const content of Object.values(KINDS)) {
      await bot.customer.send(content);
      await bot.staff.send(content, where);
      assert.partialDeepStrictEqual(bot.seenByStaff().at(-1), content);
      assert.partialDeepStrictEqual(bot.lastReply(), content);
    }
    assert.doesNotMatch(JSON.stringify(bot.replies()), /Sasha/);
  });

  const dressed = { SUPPORT_HEADER: "Hi {first_name}", SUPPORT_FOOTER: "Bye", SUPPORT_SHOW_STAFF_NAMES: "true" };
  test("header, name and footer join a reply, or go round one that has no room", async (bot, where) => {
    const long = { long: { text: "x".repeat(4096) }, caption: { ...KINDS.photo, caption: "x".repeat(1024) } };
    for (const [kind, content] of Object.entries({ ...KINDS, ...long })) {
      const before = bot.replies().length;
      await bot.staff.send(content, where);
      const got = bot.replies().slice(before);
      if (words(content) && !(kind in long)) {
        assert.deepEqual(got.map(words), [`Hi Kim\nSasha:\n${words(content)}\n\nBye`]);
        assert.deepEqual(got[0].entities ?? got[0].caption_entities, [{ ...bold[0], offset: 14 }]);
      } else {
        assert.deepEqual(got.map(words), ["Hi Kim\nSasha:", words(content), "Bye"]);
        assert.partialDeepStrictEqual(got[1], content);
      }
    }
    await bot.staff.sendAlbum(photos("a", "b"), where);
    await bot.advance(2000);
    assert.deepEqual(bot.replies().slice(-4).map(words), ["Hi Kim\nSasha:", "a", "b", "Bye"]);
  }, dressed);

  test("albums stay together round other messages, and a late part follows", async (bot, where) => {
    for (const [sender, to, seen] of [[bot.customer, {}, bot.seenByStaff], [bot.staff, where, () => bot.replies()]]) {
      const part = (caption) => sender.send({ photo: [file(caption)], caption, media_group_id: "g" }, to);
      await part("a");
      await sender.send("between", to);
      await part("b");
      await bot.advance(2000);
      await part("late");
      await bot.advance(2000);
      const got = seen().slice(-4);
      assert.deepEqual(got.map(words), ["a", "b", "between", "late"]);
      assert.ok(got[0].media_group_id && got[0].media_group_id === got[1].media_group_id);
    }
  });

  test("an album that cannot be copied arrives part by part", async (bot) => {
    bot.telegram.fail({ method: "copyMessages", status: 400 });
    await bot.customer.sendAlbum(photos("a", "b", "c"));
    await bot.advance(2000);
    assert.deepEqual(bot.seenByStaff().slice(-3).map(words), ["a", "b", "c"]);
  });

  test("staff hear of a part that Telegram skipped", async (bot) => {
    const [{ message_id }] = await bot.customer.sendAlbum(photos("a", "b", "c"));
    await bot.telegram.fetch(
      `https://telegram.test/bot${bot.telegram.token}/deleteMessage?chat_id=101&message_id=${message_id}`,
    );
    await bot.advance(2000);
    assert.match(bot.seenByStaff().slice(-3).map(words).join(), /^b,c,.*left out/);
  });

  test("notes and mistyped commands never reach the customer", async (bot, where) => {
    const before = bot.replies().length;
    for (const text of ["/ntoe x", " /note x", "\\note x", "／note x", "\u200e/note x", "/note@other_bot x"]) {
      await bot.staff.send(text, where);
    }
    await bot.staff.sendFile(photos("/ntoe x")[0], where);
    await bot.staff.sendAlbum(photos("/ntoe x", undefined), where);
    await bot.staff.sendAlbum(photos(undefined, "/ntoe x", undefined), where);
    const note = { action: "add_internal_note", params: { text: "n".repeat(4096) } };
    const actor = { id: 1, role: "owner", surface: "api" };
    await bot.db("support").transaction((tx) => execute(tx, { ...note, ticket: 1, actor, origin: "api" }));
    await bot.advance(5000);
    assert.equal(bot.seenByStaff().at(-1).text, note.params.text);
    assert.equal(bot.replies().length, before);
    assert.ok((await history(bot.db("support"), 1)).items.every(({ kind }) => kind !== "staff"));
  });

  test("chatter gets the hint and goes nowhere", async (bot) => {
    await bot.staff.send("lunch?", { chat: bot.chat });
    assert.equal(bot.lastReply(bot.chat.id).text, "Reply to a ticket");
    assert.equal(bot.replies().length, 1);
  }, { SUPPORT_CHATTER_HINT: "Reply to a ticket" });

  test("a reply to a hidden author's forward is delivered, as the first update after a restart", async (bot) => {
    await bot.customer.send({ text: "fwd", forward_origin: { type: "hidden_user", sender_user_name: "X", date: 1 } });
    await bot.restart();
    await bot.staff.send("got it", { ...bot.topic(), replyTo: bot.seenByStaff().at(-1) });
    assert.equal(bot.lastReply().text, "got it");
  });

  test("a document and a 30 MB video are copied and described in the history", async (bot) => {
    await bot.customer.sendFile({ kind: "document", name: "a.pdf", caption: "my bill", caption_entities: bold });
    await bot.customer.sendFile({ kind: "video", size: 30 << 20 });
    const [document, video] = bot.seenByStaff().slice(-2);
    assert.deepEqual([document.document.file_name, video.video.file_size], ["a.pdf", 30 << 20]);
    assert.partialDeepStrictEqual((await history(bot.db("support"), 1)).items.map(({ content }) => content), [
      { attachment: { size: 30 << 20 } },
      { text: "my bill", format: bold, attachment: { name: "a.pdf" } },
    ]);
  });

  test("service messages are not relayed, and a plain answer is no quote", async (bot, where) => {
    const pin = { pinned_message: bot.seenByStaff()[0] };
    for (const service of [pin, { forum_topic_edited: { name: "x" } }, { new_chat_members: [bot.staff.profile] }]) {
      await bot.staff.send(service, where);
    }
    await bot.staff.send("hello", forum ? where : { chat: bot.chat, replyTo: bot.seenByStaff()[0] });
    assert.deepEqual(bot.replies().slice(1).map((got) => [got.text, got.reply_to_message]), [["hello", undefined]]);
    assert.doesNotMatch(bot.logs.join(), / (ERROR|WARN) /);
  });

  test("a name with markup is shown as typed", async (bot) => {
    await bot.user(102, { first_name: "<Sam/> & co" }).send("Order (no. 5) - late!");
    assert.ok(bot.seenByStaff(2).at(-2).text.startsWith("#2 · Order (no. 5) - late!\n<Sam/> & co"));
  });
}

Deno.test("a message that another module takes, such as a game reply, opens no ticket", async () => {
  const game = { name: "game", messages: [{ handler: (ctx) => ctx.message.text === "crane" && ctx.reply("🟩") }] };
  await using bot = await deskBot({ extra: { game: () => Promise.resolve({ default: game }) } });
  await bot.customer.send("crane");
  assert.deepEqual([bot.lastReply().text, bot.replies(bot.chat.id)], ["🟩", []]);
});
