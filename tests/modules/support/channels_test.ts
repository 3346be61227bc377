import assert from "node:assert/strict";
import { defineModule, personalData, users } from "../../../bot/mod.ts";
import { ChannelError, loadDesk, ticketChannel } from "../../../modules/support/mod.ts";
import { deskBot } from "./desk.ts";
import { ABLE, pager } from "./pager.ts";

const kim = { id: "kim", name: "Kim" };
const lee = { id: "lee", name: "Lee" };

/** Kim has written ticket 1 through the pager. */
async function desk({ can, env, ...options } = {}) {
  const channel = pager(can, options);
  const bot = await deskBot({ extra: { pager: channel.module }, env });
  let count = 0;
  const settled = async (work) => [await work, await bot.advance(2000)][0];
  const call = (name, from, details) => settled(channel.call(bot, name, from, details));
  const write = (from, text, rest) => call("receive", from, { text, once: `m${++count}`, ...rest });
  await write(kim, "Hello");
  return Object.assign(bot, {
    call,
    write,
    hooks: channel.hooks,
    got: (id = "kim") => channel.screen(id).filter(({ kind }) => kind === "reply"),
    say: (content, ticket = 1) => settled(bot.staff.send(content, bot.topic(ticket))),
    sendFile: (file) => settled(bot.staff.sendFile(file, bot.topic())),
    seen: (ticket = 1) => bot.seenByStaff(ticket).map(({ text, caption }) => text ?? caption).join("\n"),
    view: async (id = 1) => await bot.db("pager").transaction(async (tx) => (await loadDesk()).ticket(tx, id)),
    read: async (id, options) => (await loadDesk()).conversation(bot.db("pager"), { channel: "pager", id }, options),
  });
}

Deno.test("a customer who must wait holds up no other, loses no tries, and their reply counts when it arrives", async () => {
  await using bot = await desk();
  await bot.write(lee, "Me too");
  const keys = [];
  bot.hooks.before = ({ to, key, text }) => {
    if (to === "kim" && text === "First" && keys.push(key) <= 60) {
      throw new ChannelError({ reason: "slow down", retryAfterMs: 3_600_000 });
    }
  };
  const first = await bot.say("First");
  await bot.say("Second");
  await bot.say("For Lee", 2);
  assert.deepEqual([bot.got().length, bot.got("lee").length, keys.length], [0, 1, 1]);
  assert.equal((await bot.view()).first_reply_at, null);
  await bot.advance(61 * 3_600_000);
  assert.deepEqual(bot.got().map(({ text }) => text), ["First", "Second"]);
  assert.equal(new Set(keys).size, 1);
  assert.ok((await bot.view()).first_reply_at);
  assert.equal(bot.telegram.message(bot.chat.id, first.message_id).reactions[0].emoji, "👌");
});

Deno.test("a reply that cannot go is reported, and does not count", async () => {
  await using bot = await desk({ env: { SUPPORT_IDLE_HOURS: "0" } });
  const faults = [
    [new ChannelError({ reason: "messages are closed", final: true }), 0],
    [new Error("a bug"), 0],
    [new ChannelError({ reason: "the service is down" }), 25 * 3_600_000],
  ];
  for (const [fault, patience] of faults) {
    bot.hooks.before = () => Promise.reject(fault);
    await bot.say("Anyone?");
    assert.equal(bot.seen().includes(fault.message), patience === 0);
    await bot.advance(patience);
    assert.match(bot.seen(), new RegExp(`Not delivered: .*${fault.message}`));
  }
  const { status, first_reply_at } = await bot.view();
  assert.deepEqual([status, first_reply_at], ["open", null]);
  await bot.restart({ env: { MODULES: "support" } });
  await bot.say("Still there?");
  assert.match(bot.seen(), /“pager”, whose module is off/);
});

Deno.test("the desk fits a reply to the channel, and says what it could not carry", async () => {
  await using bot = await desk({ can: { files: 1000, length: 100 } });
  const entities = [{ type: "text_link", offset: 4, length: 4, url: "https://example.com/a" }];
  await bot.say({ text: "See this page", entities });
  await bot.say({ location: { latitude: 1, longitude: 2 } });
  assert.deepEqual(bot.got().map(({ text }) => text), ["See this (https://example.com/a) page", "1, 2"]);
  assert.match(bot.seen(), /\(location\), so the customer got it as text/);
  await bot.sendFile({ kind: "document", size: 2 ** 21, caption: "Attached" });
  assert.match(bot.seen(), /Not delivered: the file is 2 MB/);
  await bot.say("😀".repeat(2048).replace(/(.{30})./gu, "$1 "));
  await bot.say("x".repeat(4096), 1);
  await bot.advance(5000);
  const parts = bot.got().slice(2).map(({ text }) => text);
  assert.ok(parts.every((text) => text.length <= 100 && text.isWellFormed()));
  assert.equal(parts.join("").match(/x/g).length, 4096);
});

Deno.test("an edit changes the message where it can, and is a correction where it cannot", async () => {
  await using bot = await desk({ can: { ...ABLE, length: 100 } });
  const reply = await bot.say("Ten");
  await bot.staff.edit(reply, "Twenty");
  await bot.advance(2000);
  assert.deepEqual(bot.got().map(({ text }) => text), ["Twenty"]);
  await bot.staff.edit(reply, "long ".repeat(25));
  await bot.advance(2000);
  assert.match(bot.got()[1].text, /Edited/);
  await bot.staff.send("/takeback", { ...bot.topic(), replyTo: reply });
  await bot.advance(2000);
  assert.deepEqual(bot.got(), []);
});

Deno.test("pictures, long captions and edits reach staff, and bad input is refused in words", async () => {
  await using bot = await desk({ env: { SUPPORT_CONTACT: "require" } });
  const file = { bytes: new Uint8Array(99), name: "shot.png", type: "image/png" };
  await bot.write(kim, "why ".repeat(500), { file });
  assert.ok(bot.seenByStaff().some(({ photo }) => photo));
  assert.equal(bot.seen().match(/why/g).length, 500);
  assert.deepEqual(await bot.call("editReceived", kim, { once: "m1", text: "Hello there" }), { ok: true });
  assert.match(bot.seen(), /^Hello there$/m);
  const refusals = [
    await bot.write(kim, " "),
    await bot.write(kim, "x".repeat(16_001)),
    await bot.write(kim, "", { file: { ...file, bytes: new Uint8Array(21 << 20) } }),
    await bot.write(lee, "Hi", { project: "nowhere" }),
    await bot.call("editReceived", lee, { once: "m1", text: "Not mine" }),
    await bot.call("press", lee, { action: "close:1" }),
    await bot.call("press", kim, { action: "ban:1" }),
  ];
  const reasons = ["empty", "too_long", "too_large", "not_found", "not_found", "not_found", "invalid"];
  assert.deepEqual(refusals.map(({ reason }) => reason), reasons);
  assert.ok(refusals.every(({ text }) => text.includes(" ")));
  assert.equal(await users.outside(bot.db("pager"), "pager", "lee"), undefined);
  assert.equal((await bot.call("press", kim, { action: "close:1" })).ok, true);
  assert.equal((await bot.view()).status, "closed");
});

Deno.test("a page's cursor follows edits, and a stranger reads nothing", async () => {
  await using bot = await desk({ can: { files: 1000 }, sends: false });
  const reply = await bot.say("Ten");
  const { cursor, unread } = await bot.read("kim");
  assert.equal(unread, 1);
  assert.equal((await bot.read("kim", { after: cursor })).messages, undefined);
  await bot.staff.edit(reply, "Twenty");
  assert.deepEqual((await bot.read("kim", { after: cursor })).messages.map(({ text }) => text), ["Hello", "Twenty"]);
  await (await loadDesk()).markRead({ db: bot.db("pager") }, { channel: "pager", id: "kim" });
  assert.equal((await bot.read("kim")).unread, 0);
  assert.deepEqual((await bot.read("lee")).messages, []);
  await bot.sendFile({ kind: "document", size: 2000 });
  assert.match(bot.seen(), /Not delivered: the file is/);
});

Deno.test("erasure takes the handles with it", async () => {
  await using bot = await desk();
  await bot.say("Hi");
  const keys = async () => (await bot.db("support").list()).keys.filter((key) => /^(copy|arrival)\//.test(key));
  assert.equal((await keys()).length, 2);
  const { user_id } = await bot.view();
  await bot.db("pager").transaction((tx) => personalData.erase(tx, user_id));
  await bot.advance(2000);
  assert.deepEqual(await keys(), []);
});

Deno.test("a channel can carry out intents itself, and one that is ill declared is refused", async () => {
  const carryOut = async (tx, intents) => {
    for (const { type, ticket, entry } of intents) {
      if (type !== "send_customer" || ticket.channel !== "pager") continue;
      tx.put(`for/${ticket.via[0].id}`, entry.content.text);
      await (await loadDesk()).settleReply(tx, ticket.id, entry.seq);
    }
  };
  await using bot = await desk({ sends: false, carryOut });
  await bot.say("Hi");
  assert.equal(await bot.db("pager").get("for/kim"), "Hi");
  assert.ok((await bot.view()).first_reply_at);
  assert.throws(() => ticketChannel({ name: "web", label: "Web" }), /the desk's own/);
  assert.throws(() => ticketChannel({ name: "a", label: "A", can: { edits: true }, send() {} }), /needs an edit/);
  const twin = defineModule({ name: "twin", requires: ["support"], provides: pager().module.provides });
  await assert.rejects(deskBot({ extra: { pager: pager().module, twin } }), /both provide the channel "pager"/);
});

Deno.test("a joined visitor hears in Telegram too, and reads none of the account's other tickets", async () => {
  await using bot = await desk({ can: {}, sends: false, fallback: "telegram" });
  await bot.say("/close");
  await bot.customer.sendFile({ kind: "document", size: 9, caption: "Private, in Telegram" });
  const { user_id } = await bot.view();
  await bot.db("pager").transaction(async (tx) => (await loadDesk()).join(tx, user_id, 101));
  await bot.advance(2000);
  const read = async () => (await bot.read("kim")).messages.map(({ text }) => text);
  assert.deepEqual(await read(), ["Hello"]);
  assert.equal((await bot.call("press", kim, { action: "close:2" })).reason, "not_found");

  await bot.say("For Telegram alone", 2);
  await bot.say("/close", 2);
  await bot.say("For both");
  assert.deepEqual(await read(), ["Hello", "For both"]);
  assert.equal(bot.lastReply(101).text, "For both");
  const file = await (await loadDesk()).attachment({ db: bot.db("pager") }, { channel: "pager", id: "kim" }, 2, 1);
  assert.equal(file.status, 404);

  await bot.setRole(101, "banned");
  const found = [await users.get(bot.db("pager"), user_id), ...await users.getMany(bot.db("pager"), [user_id])];
  assert.deepEqual(found.map(({ role }) => role), ["banned", "banned"]);
});
