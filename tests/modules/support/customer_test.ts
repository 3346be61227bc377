import assert from "node:assert/strict";
import { createProject, editProject } from "../../../modules/support/core/projects.ts";
import { tickets } from "../../../modules/support/core/records.ts";
import { deskBot } from "./desk.ts";

const OWNER = { id: 1, role: "owner", surface: "bot" };
const ticket = (bot, id) => tickets.get(bot.db("support"), id);
const last = (bot) => bot.lastReply(101);

async function withTwoTickets() {
  const bot = await deskBot();
  await bot.db("support").transaction((tx) => createProject(tx, OWNER, { slug: "billing", name: "Billing" }));
  for (const text of ["Hello", "/start billing", "My <b>invoice</b>"]) await bot.customer.send(text);
  return bot;
}

Deno.test("/start welcomes without opening a ticket, and tells a restricted user to wait", async () => {
  await using bot = await deskBot({ env: { SUPPORT_WELCOME: "Hi <there>" } });
  await bot.customer.send("/start");
  assert.equal(last(bot).text, "Hi <there>");
  assert.equal(await ticket(bot, 1), undefined);
  await bot.setRole(101, "restricted");
  await bot.customer.send("/start");
  assert.match(last(bot).text, /approve you first.*101/);
});

Deno.test("a deep link chooses the project, unless it is unknown or archived", async () => {
  await using bot = await withTwoTickets();
  assert.equal((await ticket(bot, 2)).project, "billing");
  await bot.db("support").transaction((tx) => editProject(tx, OWNER, "billing", { archived: true }));
  for (const slug of ["billing", "nope", "x".repeat(64)]) {
    await bot.user(102).send(`/start ${slug}`);
    assert.match(bot.lastReply(102).text, /not an open project/);
  }
  await bot.user(102).send("Anyone?");
  assert.equal((await ticket(bot, 3)).project, "general");
});

Deno.test("only the first /start is relayed, and the phone number is asked for once each time", async () => {
  await using bot = await deskBot({ env: { SUPPORT_FORWARD_START: "true", SUPPORT_CONTACT: "ask" } });
  for (const times of [1, 2]) {
    await bot.customer.send("/start");
    assert.equal(bot.replies(101).filter(({ text }) => /your phone number/.test(text)).length, times);
  }
  assert.equal(bot.seenByStaff().filter(({ text }) => text === "/start").length, 1);
  assert.ok(bot.telegram.replyKeyboard(101).keyboard[0][0].request_contact);
});

Deno.test("/tickets chooses the ticket or project of the next message", async () => {
  await using bot = await withTwoTickets();
  await bot.customer.send("/tickets");
  const list = last(bot);
  assert.match(list.text, /#2 .* Billing\nMy <b>invoice<\/b>.*#1 .*goes to #2/s);
  await bot.customer.tap(list, /#1/);
  await bot.customer.send("For the first");
  await bot.customer.tap(list, "Choose a project");
  await bot.customer.tap(list, "Billing");
  await bot.customer.send("For the second");
  assert.deepEqual([1, 2].map((id) => bot.seenByStaff(id).at(-1).text), ["For the first", "For the second"]);
});

Deno.test("/tickets pages through closed tickets", async () => {
  await using bot = await deskBot({ env: { SUPPORT_REOPEN_HOURS: "0" } });
  for (let n = 1; n <= 9; n++) for (const text of [`Question ${n}`, "/close"]) await bot.customer.send(text);
  await bot.customer.send("/tickets");
  const numbers = () => last(bot).text.match(/#\d/g).join("");
  assert.equal(numbers(), "#9#8#7#6#5#4#3#2");
  await bot.customer.tap(last(bot), /Older/);
  assert.equal(numbers(), "#1");
  await bot.customer.tap(last(bot), /Newest/);
  assert.match(numbers(), /^#9/);
});

Deno.test("/close asks which of several, and a closed ticket is rated once", async () => {
  await using bot = await withTwoTickets();
  await bot.customer.send("/close");
  await bot.customer.tap(last(bot), /#1/);
  assert.deepEqual([(await ticket(bot, 1)).status, (await ticket(bot, 2)).status], ["closed", "open"]);
  const question = last(bot);
  await bot.customer.tap(question, "4 ★");
  assert.match(last(bot).text, /★★★★☆/);
  assert.match((await bot.customer.tap(question, "1 ★")).text, /rated this ticket already/);
  assert.equal((await ticket(bot, 1)).rating, 4);
  await bot.customer.send("/close");
  await bot.customer.send("/close");
  assert.equal(last(bot).text, "You have no open ticket.");
});

Deno.test("forged data reaches nobody else's ticket", async () => {
  await using bot = await withTwoTickets();
  await bot.customer.send("/close 1");
  const before = [await ticket(bot, 1), await ticket(bot, 2)];
  const other = bot.user(102);
  await other.send("/tickets");
  for (const data of ["own_pick:2", "own_close:2", "own_close:NaN", "rate:1:5", "rate:1:9", "rate:", "own_project:?"]) {
    assert.match((await other.tap(bot.lastReply(102), { data: `support:${data}` })).text, /There is no|1 to 5/);
  }
  await other.tap(bot.lastReply(102), { data: "support:own_page:3" });
  assert.match(bot.lastReply(102).text, /no tickets/);
  await other.send("/close 2");
  assert.equal(bot.lastReply(102).text, "There is no ticket #2.");
  assert.deepEqual([await ticket(bot, 1), await ticket(bot, 2)], before);
});
