import assert from "node:assert/strict";
import { deskBot } from "./desk.ts";

Deno.test("only the owner makes a group the staff chat, and what waited arrives", async () => {
  await using bot = await deskBot({ env: { SUPPORT_CHAT_ID: "" } });
  const { chat } = bot;
  await bot.customer.send("Early");
  await bot.staff.send("/start", { chat });
  const offer = bot.lastReply(chat.id);
  assert.match(offer.text, new RegExp(`${chat.id}\n.*forum.*\n.*all the rights`));
  await bot.setRole(201, "admin");
  assert.match((await bot.staff.tap(offer, /staff chat/)).text, /not allowed/);
  await bot.user(1).tap(offer, { data: "support:use_chat:-100999" });
  assert.match(bot.replies(chat.id)[0].text, /This is a staff chat/);
  await bot.advance(5 * 60_000);
  assert.equal(bot.seenByStaff().at(-1).text, "Early");
});

Deno.test("/start in a group names the missing rights", async () => {
  await using bot = await deskBot();
  async function warnings(group) {
    const chat = bot.telegram.group(group);
    await bot.staff.send("/start@switchboard_bot", { chat });
    return bot.lastReply(chat.id).text.match(/not an admin|cannot make topics|Privacy mode/g);
  }
  assert.deepEqual(await warnings({ bot: "member" }), ["not an admin", "Privacy mode"]);
  assert.deepEqual(await warnings({ forum: true, rights: { can_manage_topics: false } }), ["cannot make topics"]);
  assert.equal(await warnings({ rights: { can_manage_topics: false } }), null);
});

Deno.test("without an owner, /start gives the variable to set", async () => {
  await using bot = await deskBot({ env: { SUPPORT_CHAT_ID: "", OWNER_ID: "" } });
  await bot.staff.send("/start", { chat: bot.chat, anonymous: true });
  const { text, reply_markup } = bot.lastReply(bot.chat.id);
  assert.ok(text.includes(`SUPPORT_CHAT_ID=${bot.chat.id}`), text);
  assert.equal(reply_markup, undefined);
});
