import assert from "node:assert/strict";
import { deskBot } from "./desk.ts";

const TOKEN = "654321:SIMULATED-token-0000000000000000000";

/** The simulator keeps its messages, so an old one stands for whatever has that id for the new bot. */
async function changeBot(bot) {
  const { telegram } = bot;
  const fetch = telegram.fetch.bind(telegram);
  telegram.fetch = (input, init) => fetch(`${input}`.replace(TOKEN, telegram.token), init);
  await bot.restart({ env: { TELEGRAM_BOT_TOKEN: TOKEN } });
  await bot.advance(1000);
}

for (const release of [1, 2]) {
  Deno.test(`in a basic group, ids that another bot stored route nothing (release ${release})`, async () => {
    await using bot = await deskBot({ env: { SUPPORT_CHAT_ID: "-4001" } });
    const chat = bot.telegram.group({ id: -4001, type: "group" });
    await bot.customer.send("Help");
    const old = bot.lastReply(chat.id);
    if (release === 1) await bot.db("$").delete("bots");
    await changeBot(bot);
    const card = bot.lastReply(chat.id);
    assert.notEqual(card.message_id, old.message_id);

    await bot.staff.send("Staff talk", { chat, replyTo: old });
    await bot.advance(600_000);
    await bot.staff.send("An answer", { chat, replyTo: card });
    assert.deepEqual(bot.replies(101).slice(1).map(({ text }) => text), ["An answer"]);
  });
}

Deno.test("under another bot, a topic still leads to its customer", async () => {
  await using bot = await deskBot();
  await bot.customer.send("Help");
  await changeBot(bot);
  await bot.staff.send("An answer", bot.topic());
  assert.equal(bot.lastReply(101).text, "An answer");
});

Deno.test("a message that another bot held is not copied by its id", async () => {
  await using bot = await deskBot({ env: { SUPPORT_CONTACT: "require" } });
  const held = await bot.customer.send("Waiting");
  await changeBot(bot);
  await bot.customer.send({ contact: { phone_number: "+15550001111", first_name: "Kim", user_id: 101 } });
  assert.ok(bot.seenByStaff().some(({ text }) => text === "Waiting"));
  assert.ok(bot.telegram.callsTo("copyMessage").every(({ message_id }) => message_id !== held.message_id));
});
