import assert from "node:assert/strict";
import { personalData, settings } from "../../../bot/mod.ts";
import { entries, tickets } from "../../../modules/support/core/records.ts";
import { searchTickets } from "../../../modules/support/core/search.ts";
import { ticketSearch } from "../../../modules/support/core/search_index.ts";
import support from "../../../modules/support/mod.ts";
import { apiBot } from "../api/client.ts";
import { deskBot } from "./desk.ts";

const OWNER = { id: 1, role: "owner", surface: "system" };
const indexed = async (bot) => JSON.stringify(await Array.fromAsync(ticketSearch.documents.all(bot.db("support"))));

async function searchBot() {
  const bot = await apiBot();
  const api = await bot.withKey();
  const find = async (words, more = "") => (await api.get(`/tickets?search=${encodeURIComponent(words)}${more}`)).body;
  const ids = async (...query) => (await find(...query)).items.map(({ id }) => id);
  return Object.assign(bot, { api, find, ids });
}

Deno.test("a ticket is found by its messages, notes, name, username, user id and number", async () => {
  await using bot = await searchBot();
  const jose = bot.user(555, { first_name: "José", username: "big_j" });
  await jose.send("Hello");
  await jose.send("Both deliveries to the café were running late");
  await bot.customer.send("Где моя посылка? Ещё жду");
  await bot.customer.send("我的包裹在哪里 พัสดุของฉัน");
  await bot.staff.send("/note chargeback risk", bot.topic(2));
  await bot.api.post("/tickets/1/close");
  for (
    const [words, expected] of [
      ...["DELIVERY", "cafe runs", "jose", "hel", "@big_j", "big_j late", "555", "#1"].map((words) => [words, [1]]),
      ...["посылки", "еще", "包裹", "里", "ของ", "chargeb", "2"].map((words) => [words, [2]]),
      ...["cafe risk", "55", "裹包", "?!"].map((words) => [words, []]),
    ]
  ) assert.deepEqual(await bot.ids(words), expected, words);
  assert.deepEqual([await bot.ids("cafe", "&view=all"), await bot.ids("cafe", "&status=closed")], [[], [1]]);
  assert.deepEqual((await bot.find("risks")).items[0].match, { seq: 3, kind: "note", snippet: "chargeback risk" });
  assert.equal((await bot.find("jose")).items[0].match, null);
  assert.equal((await bot.api.get("/tickets?search=cafe&cursor=x")).status, 422);
  assert.match((await bot.api.get("/tickets/export?search=cafe")).body, /\r\n1,[^\n]*\n$/);
});

Deno.test("the index follows messages within seconds, edits, the setting and erasure", async () => {
  await using bot = await searchBot();
  await bot.customer.send("Hello");
  const message = await bot.customer.send("zebra");
  await bot.advance(3000);
  assert.match(await indexed(bot), /zebra/);
  await bot.customer.edit(message, "giraffe");
  assert.deepEqual([await bot.ids("zebra"), await bot.ids("giraffe")], [[], [1]]);
  for (const [scope, expected] of [["subjects", []], ["all", [1]]]) {
    await bot.db("support").transaction((tx) => settings.set(tx, OWNER, "support.search_scope", scope));
    await bot.advance(2000);
    assert.deepEqual([await bot.ids("giraffe"), await bot.ids("hello")], [expected, [1]]);
  }
  await bot.db("support").transaction((tx) => personalData.erase(tx, 101));
  await bot.idle();
  assert.equal(await indexed(bot), "[]");
});

Deno.test("/search pages through results with links, for staff alone", async () => {
  await using bot = await deskBot();
  for (let id = 1; id <= 7; id++) await bot.user(500 + id).send(`<b>printer ${id}`);
  await bot.staff.send("/search printers", { chat: bot.chat });
  const shown = () => bot.replies(bot.chat.id).findLast(({ text }) => text?.startsWith("Search"));
  assert.deepEqual(shown().text.match(/#\d/g), ["#7", "#6", "#5", "#4", "#3", "#2"]);
  assert.match(shown().text, /<b>printer 7/);
  assert.ok(shown().entities[0].url.startsWith(`https://t.me/c/1234567890/${bot.threadOf(7)}/`));
  await bot.staff.tap(shown(), /Next/);
  assert.deepEqual(shown().text.match(/#\d/g), ["#1"]);
  await bot.customer.send("/search printers");
  assert.doesNotMatch(JSON.stringify(bot.replies(101)), /printer 7/);
});

Deno.test("release 1's tickets answer by subject at once, and by message after the backfill", async () => {
  await using bot = await deskBot();
  const db = bot.db("support");
  const old = { customerName: "Ann", preview: "", project: "general", status: "closed", priority: "normal", tags: [] };
  const rest = { ...old, openedVia: "web", channel: "web", createdAt: 0, activeAt: 0, length: 1, subject: "Refund" };
  const entry = { seq: 1, at: 0, kind: "customer", origin: "bot", content: { kind: "text", text: "Refund my kettle" } };
  await db.transaction(async (tx) => {
    for (let id = 1; id <= 30; id++) {
      await tickets.insert(tx, { ...rest, id, customerId: id });
      await entries.insert(tx, { ...entry, ticket: id });
    }
  });
  async function count(search) {
    let [total, cursor] = [0, undefined];
    do {
      const page = await searchTickets({ db, settings: { search_scope: "all" } }, { search, cursor, limit: 10 });
      [total, cursor] = [total + page.items.length, page.cursor];
    } while (cursor);
    return total;
  }
  assert.deepEqual([await count("ref an"), await count("kettle")], [30, 0]);
  // The bot's own backfill ended before these tickets were put there.
  let cursor;
  do {
    cursor = await db.transaction((tx) => support.backfills.find(({ name }) => name === "search").run(tx, cursor));
    assert.equal(await count("ref an"), 30);
  } while (cursor);
  assert.deepEqual([await count("ref an"), await count("kettle")], [30, 30]);
  assert.deepEqual((await tickets.page(db, { index: "word" })).items, []);
});
