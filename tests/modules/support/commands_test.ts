import assert from "node:assert/strict";
import { users } from "../../../bot/mod.ts";
import { tickets } from "../../../modules/support/core/records.ts";
import { deskBot } from "./desk.ts";

const NAME = "<b>Kim</b> & Co";
const ticketOf = (bot, id = 1) => tickets.get(bot.db("support"), id);
const roleOf = async (bot, id = 101) => (await users.get(bot.db("support"), id)).role;

async function opened(forum = true) {
  const bot = await deskBot({ forum });
  await bot.user(101, { first_name: NAME }).send("It <i>broke");
  await bot.idle();
  const [card] = bot.seenByStaff();
  const where = forum ? bot.topic() : { chat: bot.chat, replyTo: card };
  /** Sends a command about ticket 1, and resolves to all that the bot then posts in the staff chat. */
  async function run(text, { by = bot.staff, ...options } = {}) {
    const { message_id } = await by.send(text, { ...where, ...options });
    await bot.advance(60_000);
    return bot.replies(bot.chat.id).filter((reply) => reply.message_id > message_id).map(({ text }) => text).join("\n");
  }
  return Object.assign(bot, { card, run, last: () => bot.seenByStaff().at(-1) });
}

for (const forum of [true, false]) {
  const place = forum ? "a forum" : "a plain group";

  Deno.test(`staff change a ticket in ${place}, unseen by the customer`, async () => {
    await using bot = await opened(forum);
    const before = bot.replies().length;
    await bot.user(202, { first_name: "Lee", username: "lee_s" }).send("/help");
    assert.match(await bot.run("/assign"), /assigned to Sasha/);
    assert.match(await bot.run("/assign @lee_s"), /assigned to Lee/);
    assert.match(await bot.run("/assign none"), /unassigned/);
    await bot.run("/assign 202");
    for (const text of ["/tag #Billing", "/tag old", "/untag old", "/priority HIGH"]) await bot.run(text);
    assert.match(await bot.run("/note <secret>\nline"), /^[^\n]*Internal note · Sasha[^\n]*\n<secret>\nline$/);
    assert.match(await bot.run("/note #1 from afar", { thread: undefined, replyTo: undefined }), /note is added/);
    const { assignee, tags, priority } = await ticketOf(bot);
    assert.deepEqual([assignee.id, tags, priority], [202, ["billing"], "high"]);
    const status = await bot.run("/status");
    assert.ok(status.includes(NAME));
    assert.match(status, /waiting for staff.\nSLA: first reply due by 2030-01-08 12:00/);
    assert.match(await bot.run("/history"), /📝 Internal note · Sasha\n<secret>\nline/);
    assert.equal(bot.replies().length, before);

    assert.match(await bot.run("/close spam"), /#1 is closed/);
    assert.match(await bot.run("/close"), /closed already/);
    assert.match(await bot.run("/status"), /Closed: spam/);
    assert.match(await bot.run("/tag"), /one tag/);
    if (forum) assert.ok(bot.telegram.topics(bot.chat.id).find(({ id }) => id === bot.threadOf()).closed);
    assert.match(await bot.run("/reopen"), /#1 is reopened/);
    assert.doesNotMatch(JSON.stringify(bot.replies()), /spam|secret/);
  });

  Deno.test(`bad arguments change nothing in ${place}`, async () => {
    await using bot = await opened(forum);
    const before = [await ticketOf(bot), bot.replies()];
    for (
      const [text, answer] of [
        ["/tag", /one tag/],
        ["/tag a!", /32 letters/],
        ["/priority urgent", /low, normal or high/],
        ["/note", /Write \/note/],
        ["/assign @ghost", /do not know/],
        ["/assign 999", /do not know/],
        ["/close 2", /with a hash/],
        ["/close #9", /no ticket #9/],
        ["/close #1x", /no ticket/],
        ["/status 2", /with a hash/],
        ["/block soon", /duration/],
        ["/macro nope", /no macro/],
        ["/macro save save x", /Placeholders/],
        ["/project", /not allowed/],
      ]
    ) assert.match(await bot.run(text), answer, text);
    assert.match(await bot.run("/close", { thread: undefined, replyTo: undefined }), /Which ticket/);
    assert.deepEqual([await ticketOf(bot), bot.replies()], before);
  });

  Deno.test(`macros are saved, listed, sent and deleted in ${place}`, async () => {
    await using bot = await opened(forum);
    await bot.run("/macro save hi Hello {name},\nabout #{ticket}");
    assert.match(await bot.run("/macro"), /hi — Hello \{name\}/);
    await bot.run("/macro hi");
    assert.equal(bot.lastReply().text, `Hello ${NAME},\nabout #1`);
    assert.match(await bot.run("/status"), /Waiting for the customer.\nSLA: met/);
    await bot.run("/macro delete hi");
    assert.match(await bot.run("/macro"), /no macros/);
  });

  Deno.test(`an anonymous admin works and bans in ${place}`, async () => {
    await using bot = await opened(forum);
    const anonymous = { anonymous: true };
    assert.match(await bot.run("/assign", anonymous), /anonymously/);
    assert.match(await bot.run("/note hm", anonymous), /Internal note · Staff/);
    assert.ok((await bot.run("/block 1h", anonymous)).startsWith(`${NAME} is banned until`));
    assert.equal(await roleOf(bot), "banned");
    await bot.advance(3_600_000);
    assert.equal(await roleOf(bot), "user");
    await bot.run("/block");
    assert.equal(await roleOf(bot), "banned");
    await bot.run("/unblock", anonymous);
    assert.equal(await roleOf(bot), "user");
    await bot.setRole(101, "moderator");
    assert.match(await bot.run("/block"), /below yours/);
  });

  Deno.test(`the card's buttons work in ${place}, and a ban asks first`, async () => {
    await using bot = await opened(forum);
    const tap = async (message, label) => {
      const answer = await bot.staff.tap(message, label);
      await bot.advance(60_000);
      return answer?.text;
    };
    assert.match(await tap(bot.card, "Take"), /assigned to Sasha/);
    assert.match(await tap(bot.card, "High priority"), /high priority/);
    await tap(bot.card, "Ban");
    await tap(bot.last(), "Cancel");
    assert.equal(await roleOf(bot), "user");
    await bot.run("/status");
    await tap(bot.last(), "Normal priority");
    assert.match(bot.last().text, /Priority: normal/);
    assert.match(await tap(bot.card, "Close"), /is closed/);
    assert.match(await tap(bot.card, "Reopen"), /reopened/);
    await tap(bot.card, "Ban");
    await tap(bot.last(), "Yes, ban");
    assert.equal(await roleOf(bot), "banned");
    assert.match(bot.last().text, /is banned/);
    assert.match(await tap(bot.card, { data: "support:card:1:what" }), /no longer works/);
  });

  Deno.test(`history pages both ways in ${place}, with long entries whole`, async () => {
    await using bot = await opened(forum);
    for (const letter of "ab") await bot.run(`/note ${letter.repeat(3000)}`);
    assert.match(await bot.run("/history"), /3–3 of 3[^]*b{3000}/);
    await bot.staff.tap(bot.last(), /Older/);
    assert.match(bot.last().text, /1–2 of 3[^]*It <i>broke[^]*a{3000}/);
    await bot.staff.tap(bot.last(), /Newer/);
    assert.match(bot.last().text, /3–3 of 3/);
  });

  Deno.test(`an admin gives a project its own staff chat, ${place}`, async () => {
    await using bot = await opened(forum);
    const owner = bot.user(1);
    const chat = bot.telegram.group({ id: -1009, forum });
    assert.match(await bot.run("/project create pay billing <Pay> & bills", { by: owner }), /<Pay> & bills \(pay\)/);
    const [, payload] = /bills \(pay\)\nhttps:\/\/t.me\/\w+\?start=(\S+)/.exec(
      await bot.run("/project", { by: owner }),
    );
    await bot.user(102).send(`/start ${payload}`);
    await bot.user(102).send("Refund please");
    assert.deepEqual((await ticketOf(bot, 2)).tags, ["billing"]);
    await owner.send("/project chat pay", { chat });
    await bot.advance(60_000);
    assert.ok(bot.replies(chat.id).some(({ text }) => text?.startsWith("#2 · Refund please")));
    await bot.staff.send("/assign #2", { chat });
    assert.equal((await ticketOf(bot, 2)).assignee.id, 201);
    await bot.run("/project chat pay off", { by: owner });
    await bot.staff.send("/close #2", { chat });
    assert.match(bot.lastReply(chat.id).text, /not allowed/);
    assert.match(await bot.run("/project archive pay", { by: owner }), /Archived/);
    assert.match(await bot.run("/project restore pay", { by: owner }), /start=/);
  });
}

Deno.test("outsiders' commands and forged taps are refused", async () => {
  await using bot = await opened();
  const before = await ticketOf(bot);
  const chat = bot.telegram.group({ id: -1009 });
  const outsider = bot.user(300);
  const names = "reopen assign tag untag priority note status history macro block unblock inbox bulk project".split(
    " ",
  );
  for (const name of [...names, "close"]) {
    await outsider.send(`/${name} #1`, { chat });
    assert.match(bot.lastReply(chat.id).text, /not allowed/, name);
  }
  await outsider.send("/close #1");
  await bot.customer.send("/history");
  assert.match(bot.lastReply().text, /not allowed/);
  for (const data of ["card:1:close", "card:1:block", "history:1:below:9", "inbox:1:own:close"]) {
    assert.match((await bot.customer.tap(bot.lastReply(), { data: `support:${data}` })).text, /not allowed/);
  }
  await bot.user(1).send("/history #1", { chat });
  assert.match(bot.lastReply(chat.id).text, /only in the staff chat/);
  assert.deepEqual(await ticketOf(bot), before);
});

Deno.test("in private, /close is the customer's own unless a moderator names a ticket", async () => {
  await using bot = await opened();
  await bot.setRole(400, "moderator");
  const moderator = bot.user(400, { language_code: "ru" });
  await moderator.send("My own question");
  await moderator.send("/close #1");
  assert.equal(bot.lastReply(400).text, "Обращение #1 закрыто.");
  assert.equal((await ticketOf(bot, 2)).status, "open");
  await moderator.send("/close");
  assert.equal((await ticketOf(bot, 2)).status, "closed");
});
