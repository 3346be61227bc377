import assert from "node:assert/strict";
import { personalData } from "../../../bot/mod.ts";
import { countTickets } from "../../../modules/support/core/inbox.ts";
import { customers, entries } from "../../../modules/support/core/records.ts";
import { deskBot } from "./desk.ts";

const exported = async (bot) => (await personalData.collect(bot.db("support"), 101)).modules.support;

async function erase(bot) {
  await bot.db("support").transaction((tx) => personalData.erase(tx, 101));
  await bot.advance(1000);
}

Deno.test("the export has the conversation, without notes or staff names", async () => {
  await using bot = await deskBot();
  await bot.customer.send("Help");
  for (const text of ["On it", "/note difficult", "/tag difficult", "/close difficult"]) {
    await bot.staff.send(text, bot.topic());
  }
  const data = await exported(bot);
  assert.deepEqual(data.tickets[0].messages.map(({ text }) => text), ["Help", "On it"]);
  assert.doesNotMatch(JSON.stringify(data), /Sasha|difficult/);
  const figures = await personalData.activity(bot.db("support"), 101);
  assert.deepEqual(figures.map(({ label, value }) => `${label} ${value}`), ["Tickets 1", "Open tickets 0"]);
});

Deno.test("erasure removes a long history and its routes, and leaves other customers whole", async () => {
  await using bot = await deskBot({ env: { SUPPORT_FLOOD_LIMIT: "0", SUPPORT_REOPEN_HOURS: "0" } });
  const db = bot.db("support");
  const routes = async () => (await db.list()).keys.filter((key) => /^(link|spot|topic|place|album)\//.test(key));
  await bot.user(102).send("Somebody else");
  const others = await routes();
  for (const text of ["First", "/close"]) await bot.customer.send(text);
  for (let n = 0; n < 110; n++) await bot.customer.send(`Message ${n}`);
  await bot.staff.send("An answer", bot.topic(3));

  await erase(bot);
  await erase(bot);
  assert.deepEqual(await routes(), others);
  assert.deepEqual((await entries.page(db)).items.map(({ ticket }) => ticket), [1]);
  assert.equal(await customers.get(db, 101), undefined);
  const { all, unassigned, open, waiting, closed } = await countTickets(db);
  assert.deepEqual([all, unassigned, open, waiting, closed], [1, 1, 1, 0, 0]);
  assert.match(bot.seenByStaff(3).at(-1).text, /#3 was erased/);
  await bot.customer.send("Back again");
  assert.equal(bot.seenByStaff(4).at(-1).text, "Back again");
});

Deno.test("messages held for a phone number are exported and erased", async () => {
  await using bot = await deskBot({ env: { SUPPORT_CONTACT: "require" } });
  await bot.customer.send("Waiting");
  assert.equal((await exported(bot)).held[0].text, "Waiting");
  await erase(bot);
  assert.deepEqual((await exported(bot)).held, []);
});
