import assert from "node:assert/strict";
import * as z from "zod";
import { defineModule, settings } from "../../../bot/mod.ts";
import { entries, tickets } from "../../../modules/support/core/records.ts";
import { deskBot } from "./desk.ts";

const OWNER = { id: 1, role: "owner", surface: "bot" };
const HOUR = 3_600_000;
const ticket = (bot, id = 1) => tickets.get(bot.db("support"), id);
const staffSaw = (bot, id = 1) => bot.seenByStaff(id).map(({ text }) => text);
const told = (bot, pattern) => bot.replies(101).filter(({ text }) => pattern.test(text)).length;
const WITH_GAMES = { MODULES: "util,admin,misc,support,wordle,loldle" };

Deno.test("a customer's words reach staff, whatever command they start with", async () => {
  await using bot = await deskBot({ env: { ...WITH_GAMES, SUPPORT_FLOOD_LIMIT: "0" } });
  for (
    const text of [
      "/refund order 55 never came",
      "/refund",
      "/tmp is full",
      "/x@other_bot",
      "/close my account please",
      "/start my refund",
      "/tickets where is mine",
      "/help me please",
      "/info about my order",
      "/ping me later",
      "/wstats are wrong",
      "/status of my order",
      "/block my card",
      "/note the address",
      "/ban this seller",
      "/settings are broken, help",
      "/settings notifications never come",
      "/settings reset by themselves",
      "/lang is wrong on my invoice",
      "/mydata has a typo",
    ]
  ) {
    await bot.customer.send(text);
    assert.equal(staffSaw(bot).at(-1), text);
  }
  assert.equal((await ticket(bot)).status, "open");
});

Deno.test("a try at a setting or a language is answered, and its value never reaches staff", async () => {
  const userSettings = { token: { schema: z.string().optional(), label: "Token", secret: true } };
  const env = { MODULES: "admin,support,api,web,notes" };
  await using bot = await deskBot({ env, extra: { notes: defineModule({ name: "notes", userSettings }) } });
  const tries = ["notes.token s3cret", "notes.tokn s3cret", "token my s3cret", "broadcasts off"];
  for (const text of [...tries.map((words) => `/settings ${words}`), "/lang klingon", "/lang en", "/mydata", "/app"]) {
    const before = bot.replies(101).length;
    await bot.customer.send(text);
    assert.ok(bot.replies(101).length > before, text);
    assert.equal(await ticket(bot), undefined, text);
  }
  await bot.customer.send("/app crashes at start");
  assert.equal(staffSaw(bot).at(-1), "/app crashes at start");
});

Deno.test("without the desk an unknown command is ignored, and a forbidden one refused", async () => {
  await using bot = await deskBot({ env: { MODULES: "util,admin" } });
  await bot.customer.send("/refund order 55");
  assert.deepEqual(bot.replies(101), []);
  await bot.customer.send("/ban this seller");
  assert.equal(bot.replies(101).length, 1);
});

for (const [role, words] of [["banned", /blocked here/], ["restricted", /do not reach us/]]) {
  Deno.test(`a ${role} customer is told so once a minute, for messages and edits`, async () => {
    await using bot = await deskBot();
    const first = await bot.customer.send("Hello");
    await bot.setRole(101, role);
    for (const text of ["/refund me", "Anyone?"]) await bot.customer.send(text);
    assert.equal(told(bot, words), 1);
    await bot.advance(61_000);
    await bot.customer.edit(first, "Hello!");
    assert.equal(told(bot, words), 2);
    assert.equal(staffSaw(bot).at(-1), "Hello");
  });
}

Deno.test("a staff chat is on whatever the switches say", async () => {
  await using bot = await deskBot({ env: { BOT_NEW_GROUPS: "false" } });
  await bot.customer.send("Hello");
  await bot.staff.send("Hi", bot.topic());
  assert.equal(bot.lastReply(101).text, "Hi");
});

Deno.test("a backlog is judged by its own dates", async () => {
  await using bot = await deskBot();
  const { chat, from, date } = await bot.customer.send("/start");
  for (let n = 0; n < 22; n++) {
    const message = { message_id: 500 + n, chat, from, date: date - (22 - n) * 300, text: `late ${n}` };
    await bot.post({ update_id: 9000 + n, message });
  }
  await bot.advance(60_000);
  assert.equal(staffSaw(bot).filter((text) => /^late/.test(text)).length, 22);
});

Deno.test("past the flood limit messages go in the history, and far past it the customer is told", async () => {
  await using bot = await deskBot({ env: { SUPPORT_FLOOD_LIMIT: "2" } });
  for (let n = 1; n <= 104; n++) await bot.customer.send(`m${n}`);
  assert.deepEqual(staffSaw(bot).slice(1, 3), ["m1", "m2"]);
  assert.match(staffSaw(bot).slice(3).join(), /^[^,]*over the limit[^,]*$/);
  assert.equal((await entries.get(bot.db("support"), [1, 102])).content.text, "m102");
  assert.equal((await ticket(bot)).length, 102);
  assert.equal(told(bot, /not delivered/), 1);
});

for (
  const [how, lift] of Object.entries({
    setting: (bot) => bot.db("support").transaction((tx) => settings.set(tx, OWNER, "support.contact", "off")),
    variable: (bot) => bot.restart({ env: { SUPPORT_CONTACT: "off" } }),
  })
) {
  Deno.test(`held messages go, as edited, when a ${how} stops requiring the phone number`, async () => {
    await using bot = await deskBot({ env: how === "variable" ? { SUPPORT_CONTACT: "require" } : {} });
    if (how === "setting") {
      await bot.db("support").transaction((tx) => settings.set(tx, OWNER, "support.contact", "require"));
    }
    await bot.customer.edit(await bot.customer.send("Helo"), "Hello");
    assert.equal(await ticket(bot), undefined);
    await lift(bot);
    await bot.advance(1000);
    assert.equal(staffSaw(bot).at(-1), "Hello");
  });
}

Deno.test("an edit of a message that staff never got is answered", async () => {
  await using bot = await deskBot();
  await bot.customer.edit(await bot.customer.send("/tickets"), "Where is my order?");
  assert.equal(told(bot, /edit did not reach/), 1);
});

Deno.test("the desk answers in the customer's topic, or outside it once it is gone", async () => {
  await using bot = await deskBot();
  const thread = await bot.customer.createTopic("Order");
  await bot.customer.send("Hello", { thread });
  assert.equal(bot.lastReply(101).message_thread_id, thread);
  await bot.staff.send("Hi", bot.topic());
  assert.equal(bot.lastReply(101, thread).text, "Hi");
  bot.telegram.fail({ chatId: 101, status: 400, description: "Bad Request: message thread not found" });
  await bot.staff.send("Still there?", bot.topic());
  assert.deepEqual([bot.lastReply(101).text, bot.lastReply(101).message_thread_id], ["Still there?", undefined]);
});

Deno.test("a bare word is a guess only while the board is the last thing said", async () => {
  await using bot = await deskBot({ env: WITH_GAMES });
  for (const text of ["/wordle", "crane"]) await bot.customer.send(text);
  assert.match(bot.lastReply(101).text, /C R A N E/);
  for (const text of ["/loldle", "ahri"]) await bot.customer.send(text);
  assert.match(bot.lastReply(101).text, /Ahri/);
  assert.equal(await ticket(bot), undefined);
  for (const text of ["/wordle", "My order is late", "hello", "/wordle"]) await bot.customer.send(text);
  await bot.staff.send("Which one?", bot.topic());
  await bot.customer.send("table");
  assert.deepEqual(staffSaw(bot).slice(1), ["My order is late", "hello", "table"]);
});

Deno.test("a message soon after a close rejoins the ticket, and a later one opens another", async () => {
  await using bot = await deskBot();
  await bot.customer.send("Hello");
  for (const text of ["/assign me", "/close"]) await bot.staff.send(text, bot.topic());
  assert.match(bot.lastReply(101).text, /within 24 h to reopen/);
  await bot.advance(23 * HOUR);
  await bot.customer.send("One more thing");
  const { status, assignee } = await ticket(bot);
  assert.deepEqual([status, assignee.id, staffSaw(bot).at(-1)], ["open", 201, "One more thing"]);
  await bot.customer.send("/close");
  await bot.advance(24 * HOUR);
  await bot.customer.send("Something else");
  assert.equal((await ticket(bot, 2)).subject, "Something else");
});

Deno.test("with reopen_hours at 0 a close is final, and says so", async () => {
  await using bot = await deskBot({ env: { SUPPORT_REOPEN_HOURS: "0" } });
  for (const text of ["Hello", "/close"]) await bot.customer.send(text);
  assert.match(bot.lastReply(101).text, /open a new one/);
  await bot.customer.send("Again");
  assert.equal((await ticket(bot, 2)).subject, "Again");
});

Deno.test("a reply that fails after its ticket was closed is reported, and the topic is shut again", async () => {
  await using bot = await deskBot();
  await bot.customer.send("Hello");
  await bot.idle();
  bot.telegram.fail({ chatId: 101, times: 1, status: 429, retryAfter: 30 });
  await bot.staff.send("Solved", bot.topic());
  await bot.staff.send("/close", bot.topic());
  await bot.customer.block();
  await bot.advance(60_000);
  assert.match(staffSaw(bot).at(-1), /Not delivered/);
  assert.equal(bot.telegram.topics(bot.chat.id).find(({ id }) => id === bot.threadOf()).closed, true);
});
