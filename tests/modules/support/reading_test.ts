import assert from "node:assert/strict";
import { history } from "../../../modules/support/core/inbox.ts";
import { tickets } from "../../../modules/support/core/records.ts";
import { namedFile } from "../../../modules/support/core/file_names.ts";
import { contentOf } from "../../../modules/support/telegram/content.ts";
import { MAX_RICH_TEXT, readRich } from "../../../modules/support/telegram/rich.ts";
import { deskBot } from "./desk.ts";

const paragraph = (text) => ({ type: "paragraph", text });
const checklist = { title: "Steps", tasks: [{ id: 1, text: "Restart" }] };
const texts = (messages) => messages.map((message) => message.text ?? message.caption ?? "").join("\n");
const refuse = (bot, method, why) =>
  bot.telegram.fail({ method, status: 400, description: `Bad Request: ${why}`, times: Infinity });
const desk = (bot) => bot.db("support");

function test(name, run, env = {}) {
  Deno.test(name, async () => {
    await using bot = await deskBot({ env });
    await bot.customer.send("help");
    await bot.idle();
    await run(bot);
  });
}

Deno.test("rich blocks are read as text, within bounds", () => {
  const blocks = [
    { type: "heading", text: "Order" },
    {
      type: "list",
      items: [{ label: "1.", blocks: [paragraph(["a ", { type: "url", text: "link", url: "https://a.example" }])] }],
    },
    { type: "table", cells: [[{ text: "x" }, { text: "y" }], [{ text: "1" }, { text: "2" }]] },
    { type: "photo", photo: [], caption: { text: "shot" } },
    { type: "novelty", text: "new" },
  ];
  assert.deepEqual(readRich({ blocks }), {
    text: "Order\n1. a link\nx | y\n1 | 2\n[photo]\nshot\nnew",
    format: [{ type: "bold", offset: 0, length: 5 }, {
      type: "text_link",
      offset: 11,
      length: 4,
      url: "https://a.example",
    }],
  });
  let deep = paragraph("core");
  for (let level = 0; level < 50_000; level++) deep = { type: "blockquote", blocks: [deep] };
  assert.equal(readRich({ blocks: [paragraph("top"), deep] }).text, "top…");
  assert.ok(readRich({ blocks: Array(9000).fill(paragraph("ten chars.")) }).text.length <= MAX_RICH_TEXT);
});

Deno.test("a service message says nothing, and files get a name and a type", () => {
  const read = (fields) => contentOf({ chat: { type: "private" }, ...fields });
  for (const key of ["pinned_message", "forum_topic_closed", "gift", "write_access_allowed", "new_chat_title"]) {
    assert.equal(read({ [key]: {} }), undefined);
  }
  const file = { file_id: "f" };
  const names = [{ photo: [file] }, { photo: [file], live_photo: file }, { voice: file }, { video_note: file }, {
    sticker: { ...file, is_video: true },
  }].map((fields) => namedFile(1, 2, read(fields)).name);
  assert.deepEqual(names, [
    "photo-1-2.jpg",
    "live_photo-1-2.jpg",
    "voice-1-2.ogg",
    "video_note-1-2.mp4",
    "sticker-1-2.webm",
  ]);
});

test("a rich message's words are the subject and preview, and follow an edit", async (bot) => {
  const lee = bot.user(102);
  const sent = await lee.sendRich(["Broken", "screen"]);
  assert.equal((await tickets.get(desk(bot), 2)).subject, "Broken screen");
  await lee.edit(sent, { rich_message: { blocks: [paragraph("Cracked")] } });
  await bot.idle();
  assert.partialDeepStrictEqual(await tickets.get(desk(bot), 2), { subject: "Cracked", preview: "Cracked" });
  const [remark, copy] = bot.seenByStaff(2).slice(-2);
  assert.match(remark.text, /Edited/);
  assert.equal(copy.rich_message.blocks[0].text, "Cracked");
});

test("a kind that nobody has heard of goes both ways", async (bot) => {
  const content = { hologram: { id: "h" }, caption: "look" };
  await bot.customer.send(content);
  await bot.staff.send(content, bot.topic());
  assert.partialDeepStrictEqual(bot.seenByStaff().at(-1), content);
  assert.partialDeepStrictEqual(bot.lastReply(), content);
  assert.partialDeepStrictEqual((await history(desk(bot), 1, { limit: 1 })).items[0].content, {
    kind: "hologram",
    text: "look",
  });
});

test("what cannot be copied is forwarded to staff, and described to a customer", async (bot) => {
  await bot.customer.send({ checklist });
  assert.deepEqual(bot.seenByStaff().at(-1).checklist, checklist);
  await bot.staff.send({ checklist }, bot.topic());
  assert.match(bot.lastReply().text, /Steps\n☐ Restart/);
  assert.doesNotMatch(JSON.stringify(bot.replies()), /Sasha/);
});

test("where staff are named, it is forwarded to the customer too", async (bot) => {
  await bot.staff.send({ checklist }, bot.topic());
  assert.deepEqual(bot.lastReply().checklist, checklist);
}, { SUPPORT_SHOW_STAFF_NAMES: "true" });

test("long words are split, in both directions and in /history", async (bot) => {
  refuse(bot, "copyMessage", "the message can't be copied");
  refuse(bot, "forwardMessage", "the message can't be forwarded");
  const count = (text) => text.match(/ж/g)?.length ?? 0;
  await bot.customer.sendRich(["ж".repeat(32_768)]);
  await bot.idle();
  assert.equal(count(texts(bot.seenByStaff().slice(1))), 32_768);
  await bot.staff.sendRich(["ж".repeat(9000)], bot.topic());
  await bot.idle();
  assert.equal(count(texts(bot.replies())), 9000);

  await bot.staff.send("/history", bot.topic());
  let seen = 0;
  for (let older = true; older;) {
    const page = bot.seenByStaff().at(-1);
    seen += count(page.text);
    older = page.reply_markup?.inline_keyboard[0]?.find((button) => button.callback_data.includes("below"));
    if (older) await bot.staff.tap(page, older.text);
  }
  assert.equal(seen, 41_768);
});

test("staff see whose words they are, and what they answer", async (bot) => {
  await bot.customer.forward("Pay me", "A Stranger");
  assert.match(bot.seenByStaff().at(-1).text, /Forwarded from A Stranger\nPay me/);
  const origin = { type: "channel", date: 1, message_id: 1, chat: { id: -5, type: "channel", title: "News" } };
  await bot.customer.send({ text: "True?", external_reply: { origin }, quote: { text: "All free", position: 0 } });
  assert.match(bot.seenByStaff().at(-1).text, /News: All free\nTrue\?/);
  await bot.customer.send({ location: { latitude: 1, longitude: 2, live_period: 900 } });
  assert.match(bot.seenByStaff().at(-2).text, /not followed/);
  await bot.staff.send("/history", bot.topic());
  assert.match(bot.seenByStaff().at(-1).text, /A Stranger[^]*All free/);
});

test("an album to someone who blocked the bot says so", async (bot) => {
  await bot.customer.block();
  await bot.staff.sendAlbum([{ kind: "photo" }, { kind: "photo" }], bot.topic());
  await bot.advance(2000);
  assert.match(bot.seenByStaff().at(-1).text, /blocked the bot/);
});
