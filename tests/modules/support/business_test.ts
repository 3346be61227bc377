import assert from "node:assert/strict";
import { Database } from "../../../kv/database.ts";
import { deskBot } from "./desk.ts";

const HOUR = 3_600_000;
const words = (messages) => messages.map(({ text, caption }) => text ?? caption ?? "");
const photo = (caption) => ({ kind: "photo", bytes: new Uint8Array([1, 2, 3]), caption });

/** A desk whose owner has connected their account. */
async function firmBot({ env = {}, connect = {} } = {}) {
  const bot = await deskBot({ env: { MODULES: "util,admin,support,api", ...env } });
  const owner = bot.user(1, { first_name: "Olga" });
  const firm = bot.telegram.business(owner);
  await firm.connect(connect);
  let key;
  async function api(path, body) {
    if (!key) {
      await owner.send("/apikey create admin:full");
      [key] = /xtv_[\w-]{40}/.exec(words(bot.replies(1)).join());
    }
    const json = body && !(body instanceof FormData);
    const response = await bot.request(`/api/v1${path}`, {
      method: body ? "POST" : "GET",
      headers: { authorization: `Bearer ${key}`, ...json && { "content-type": "application/json" } },
      body: json ? JSON.stringify(body) : body,
    });
    assert.ok(response.ok, await response.clone().text());
    await bot.idle();
    return await response.json();
  }
  return Object.assign(bot, {
    owner,
    firm,
    api,
    write: (written, options) => firm.receive(bot.customer, written, options),
    async answer(text, where) {
      const message = await bot.staff.send(text, { ...bot.topic(), ...where });
      await bot.idle();
      return message;
    },
    inChat: () => firm.messages(bot.customer),
    inTopic: () => words(bot.seenByStaff()).join("\n"),
  });
}

Deno.test("a customer writes to the account, and staff answer as it", async () => {
  await using bot = await firmBot({ env: { SUPPORT_FOOTER: "— Acme" } });
  assert.match(words(bot.replies(1)).at(-1), /Your account is connected/);
  const question = await bot.write("/close is just a word here");
  await bot.write(photo("The box"));
  assert.match(bot.inTopic(), /\/close is just a word here\nThe box/);
  assert.ok(bot.seenByStaff().at(-1).photo);

  const entities = [{ type: "bold", offset: 0, length: 5 }];
  await bot.answer({ text: "Sorry about that", entities }, { replyTo: bot.seenByStaff().at(-2) });
  const reply = bot.inChat().at(-1);
  assert.partialDeepStrictEqual(reply, { text: "Sorry about that\n\n— Acme", entities, from: { id: 1 } });
  assert.equal(reply.reply_to_message.message_id, question.message_id);
  assert.doesNotMatch(bot.inTopic(), /Sorry|we have your message/);
  assert.deepEqual(bot.telegram.messages(101), []);
  assert.partialDeepStrictEqual(await bot.api("/tickets/1"), { status: "waiting", channel: "business", user_id: 101 });
});

Deno.test("files, albums and uploads are rebuilt", async () => {
  await using bot = await firmBot({ env: { SUPPORT_HEADER: "Acme" } });
  await bot.write("Show me");
  await bot.staff.sendAlbum([photo("Front"), photo("Back")], bot.topic());
  await bot.advance(2000);
  const [header, front, back] = bot.inChat().slice(-3);
  assert.deepEqual(words([header, front, back]), ["Acme", "Front", "Back"]);
  assert.ok(front.media_group_id && front.media_group_id === back.media_group_id);

  await bot.staff.sendFile({ kind: "voice", size: 9 }, bot.topic());
  assert.ok(bot.inChat().at(-1).voice);
  await bot.answer({ location: { latitude: 52.5, longitude: 13.4 } });
  assert.deepEqual(bot.inChat().at(-1).location, { latitude: 52.5, longitude: 13.4 });

  const form = new FormData();
  form.set("file", new File(["a manual"], "manual.txt", { type: "text/plain" }));
  await bot.api("/tickets/1/attachments", form);
  const { document } = bot.inChat().at(-1);
  assert.equal(new TextDecoder().decode(bot.telegram.file(document.file_id).bytes), "a manual");
  assert.deepEqual(bot.telegram.messages(101), []);
});

Deno.test("a reply goes the way that they last wrote, and is corrected where it went", async () => {
  await using bot = await firmBot({ env: { SUPPORT_BUSINESS_TEXTS: "false" } });
  const atFirm = await bot.write("At the firm");
  const first = await bot.answer("First");
  const atBot = await bot.customer.send("At the bot");
  assert.equal(atFirm.message_id, atBot.message_id);
  await bot.answer("Second");
  await bot.staff.edit(first, "First, corrected");
  await bot.firm.edit(atFirm, "At the firm, edited");
  assert.deepEqual(words(bot.inChat()), ["At the firm, edited", "First, corrected"]);
  assert.deepEqual(words(bot.telegram.messages(101)), ["At the bot", "Second"]);
  assert.match(bot.inTopic(), /At the firm, edited\nAt the bot/);

  await bot.firm.type(bot.customer, "Typed");
  await bot.owner.send("/takeback", { ...bot.topic(), replyTo: first });
  await bot.idle();
  assert.deepEqual(words(bot.inChat()), ["At the firm, edited", "Typed"]);
  assert.deepEqual(words(bot.telegram.messages(101)), ["At the bot", "Second"]);
  assert.doesNotMatch(bot.inTopic(), /⚠️|🗑/);
});

Deno.test("blocking or flooding the bot's own chat is nothing to the account's", async () => {
  await using bot = await firmBot();
  await bot.customer.send("Hello");
  bot.telegram.fail({ status: 429, retryAfter: 600, when: (_, { chat_id }) => chat_id === 101 });
  await bot.answer("Held up");
  await bot.customer.block();
  await bot.write("Here instead");
  await bot.answer("Got you");
  assert.equal(words(bot.inChat()).at(-1), "Got you");
});

Deno.test("writing to the account does not open the bot's own chat", async () => {
  await using bot = await firmBot();
  await bot.write("Hello");
  await bot.owner.send("/close", bot.topic());
  await bot.owner.send("/newticket 101 Any news?", { chat: bot.chat });
  assert.equal(words(bot.inChat()).at(-1), "Any news?");
  assert.deepEqual(
    bot.telegram.calls.filter(({ payload }) => payload.chat_id === 101 && !payload.business_connection_id),
    [],
  );
});

Deno.test("what the holder types is a reply that counts, and is not sent again", async () => {
  await using bot = await firmBot({ env: { SUPPORT_BUSINESS_TEXTS: "false" } });
  const friend = bot.user(102);
  await friend.send("A question for the bot");
  await bot.firm.type(friend, "Dinner tonight?");
  await bot.firm.type(bot.user(103), "A private word");
  await bot.write("Hello");
  await bot.firm.type(bot.customer, { text: "We are away", is_from_offline: true });
  assert.equal((await bot.api("/tickets/2")).status, "open");

  const typed = await bot.firm.type(bot.customer, "On my way");
  await bot.firm.edit(typed, "On my way now");
  await bot.idle();
  assert.match(words(bot.seenByStaff(2)).at(-1), /Olga[^]*On my way now/);
  assert.deepEqual(words(bot.inChat()), ["Hello", "We are away", "On my way now"]);
  assert.partialDeepStrictEqual(await bot.api("/tickets/2"), { status: "waiting", sla_state: "met" });
  assert.equal((await bot.api("/tickets")).items.length, 2);
  assert.doesNotMatch(words(bot.telegram.messages(bot.chat.id)).join(), /Dinner|private word/);
});

Deno.test("deletions are shown to staff, once for each ticket", async () => {
  await using bot = await firmBot();
  const [one, ...rest] = [await bot.write("One"), await bot.write("Two"), await bot.write("Three")];
  await bot.firm.delete(one);
  assert.match(bot.seenByStaff().at(-1).text, /This message was deleted/);
  assert.equal(bot.seenByStaff().at(-1).reply_to_message.text, "One");
  await bot.firm.delete(...rest);
  assert.match(bot.seenByStaff().at(-1).text, /2 messages/);
  await bot.owner.send("/history", bot.topic());
  assert.match(bot.inTopic(), /Messages deleted in the business chat: 2/);
});

for (
  const [name, spoil, told] of [
    ["24 hours have passed", (bot) => bot.advance(25 * HOUR), /Not delivered: .*24 hours/],
    ["the right is missing", (bot) => bot.firm.connect({ rights: {} }), /Not delivered: .*right to reply/],
    ["the account is disconnected", (bot) => bot.firm.disconnect(), /Not delivered: .*no longer connected/],
    ["it went unannounced", (bot) => bot.firm.disconnect({ quietly: true }), /Not delivered: .*no longer connected/],
  ]
) {
  Deno.test(`staff are told, and the reply does not count, when ${name}`, async () => {
    await using bot = await firmBot();
    await bot.write("Hello");
    await spoil(bot);
    await bot.answer("An answer");
    assert.match(bot.inTopic(), told);
    assert.ok(!words(bot.inChat()).includes("An answer"));
    assert.equal((await bot.api("/tickets/1")).status, "open");

    await bot.firm.connect();
    await bot.write("Still there?");
    await bot.answer("Yes");
    assert.equal(words(bot.inChat()).at(-1), "Yes");
  });
}

Deno.test("a reply that may not be deleted is reported", async () => {
  await using bot = await firmBot({ connect: { rights: { can_reply: true } } });
  await bot.write("Hello");
  await bot.owner.send("/takeback", { ...bot.topic(), replyTo: await bot.answer("Oops") });
  assert.match(bot.inTopic(), /still has this reply: .*right to delete/);
});

Deno.test("a stranger's and a demoted admin's chats are neither read nor stored", async () => {
  await using bot = await firmBot();
  const [stranger, admin] = [bot.user(301), bot.user(302)];
  const friend = bot.user(303, { first_name: "Zebedee" });
  await admin.send("/help");
  await bot.owner.send("/role 302 admin");
  for (const holder of [stranger, admin]) await bot.telegram.business(holder).connect();
  assert.match(words(bot.replies(301)).at(-1), /Only this bot's owner or an admin/);
  assert.match(words(bot.replies(302)).at(-1), /is connected/);
  await bot.owner.send("/role 302 user");
  await bot.owner.send("/role 301 admin");
  for (const holder of [stranger, admin]) {
    const account = bot.telegram.business(holder);
    await account.edit(await account.receive(friend, "A secret"), "A bigger secret");
  }
  assert.deepEqual((await bot.api("/tickets")).items, []);
  assert.doesNotMatch(JSON.stringify(await bot.api("/users")), /Zebedee/);
});

Deno.test("a connection that is first seen on a message is looked up once", async () => {
  await using bot = await firmBot({ connect: { quietly: true } });
  await bot.write("One");
  await bot.write("Two");
  await bot.firm.receive(bot.user(777000), "Login code: 12345");
  assert.match(bot.inTopic(), /One\nTwo/);
  assert.equal(bot.telegram.topics(bot.chat.id).length, 1);
  assert.equal(bot.telegram.callsTo("getBusinessConnection").length, 1);
});

Deno.test("a customer rates in the chat, even a day later, and a ban holds", async () => {
  await using bot = await firmBot();
  await bot.write("Hello");
  await bot.owner.send("/close", bot.topic());
  await bot.advance(25 * HOUR);
  assert.match((await bot.firm.tap(bot.inChat().at(-1), "4 ★")).text, /★★★★☆/);
  assert.equal((await bot.api("/tickets/1")).rating, 4);

  await bot.write("Again");
  await bot.owner.send("/close", bot.topic(2));
  await bot.firm.tap(bot.inChat().at(-1), "5 ★");
  assert.match(bot.inChat().at(-1).text, /★★★★★/);
  await bot.owner.send("/ban 101");
  await bot.write("Let me in");
  assert.doesNotMatch(words(bot.telegram.messages(bot.chat.id)).join(), /Let me in/);
});

Deno.test("erasure leaves nothing of a business chat", async () => {
  await using bot = await firmBot();
  const zed = bot.user(103, { first_name: "Zqname" });
  await bot.firm.delete(await bot.firm.receive(zed, "zqwords"));
  await bot.firm.type(zed, "zqtyped");
  await bot.answer("zqanswer");
  await zed.send("/mydata");
  await zed.tap(bot.lastReply(103), /Erase/i);
  await zed.tap(bot.lastReply(103), /Erase|Yes/i);
  await bot.advance(HOUR);
  const rows = await Array.fromAsync(new Database(bot.backend, () => bot.clock.now()).scanAll({ prefix: "main/" }));
  assert.deepEqual(
    rows.filter(({ key, value }) => /zq[nwta]/i.test(value) || /support\/k\/(link\/103|spot)\//.test(key)),
    [],
  );
});

Deno.test("each of two accounts answers those who wrote to it, with the header and every piece", async () => {
  await using bot = await firmBot({ env: { SUPPORT_BUSINESS_TEXTS: "false", SUPPORT_HEADER: "Acme" } });
  await bot.setRole(302, "admin");
  const other = bot.telegram.business(bot.user(302));
  await other.connect();
  await bot.write("To the first");
  const long = await bot.answer("x".repeat(4096));
  assert.deepEqual(words(bot.inChat()).map(({ length }) => length), [12, 4, 4096]);
  await other.receive(bot.customer, "To the second");
  await bot.answer("Here", { replyTo: long });
  await bot.owner.send("/takeback", { ...bot.topic(), replyTo: long });
  assert.deepEqual(words(bot.inChat()), ["To the first"]);
  assert.deepEqual(words(other.messages(bot.customer)), ["To the second", "Acme\nHere"]);
  assert.equal(other.messages(bot.customer)[1].reply_to_message, undefined);
});

Deno.test("the flood limit and approval hold, and the customer is told", async () => {
  await using bot = await firmBot({ env: { SUPPORT_FLOOD_LIMIT: "1" } });
  for (const text of ["One", "Two"]) await bot.write(text);
  assert.match(bot.inTopic(), /One\n.*over the limit/);
  await bot.setRole(101, "restricted");
  await bot.write("Three");
  assert.match(words(bot.inChat()).at(-1), /approv/i);
  assert.doesNotMatch(JSON.stringify(await bot.api("/tickets/1")), /Three/);
});
