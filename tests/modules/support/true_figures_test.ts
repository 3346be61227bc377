import assert from "node:assert/strict";
import { summarize } from "../../../modules/support/core/figures.ts";
import { tickets } from "../../../modules/support/core/records.ts";
import { rate } from "../../../modules/support/core/desk.ts";
import { deskBot } from "./desk.ts";

const MINUTE = 60_000;
const env = { SUPPORT_SLA_MINUTES: "10", SUPPORT_IDLE_HOURS: "1" };

/** Status, SLA, replies counted, and whether a first response was timed. */
async function state(bot) {
  const { status, sla } = await tickets.get(bot.db("support"), 1);
  const { total } = await summarize(bot.db("support"), bot.clock.now(), 2);
  return [status, sla.state, total.replied, total.first_response.median !== null];
}

async function asked(more = {}) {
  const bot = await deskBot({ env: { ...env, ...more } });
  await bot.customer.send("Help");
  return bot;
}

const delay = (bot, minutes) => bot.telegram.fail({ chatId: 101, status: 429, retryAfter: minutes * 60 });

Deno.test("a refused reply leaves the ticket open and the clock running", async () => {
  await using bot = await asked();
  bot.telegram.fail({ chatId: 101, status: 403 });
  await bot.staff.send("Lost", bot.topic());
  assert.deepEqual(await state(bot), ["open", "running", 0, false]);
  await bot.staff.send("Arrives", bot.topic());
  bot.telegram.fail({ chatId: 101, status: 403 });
  await bot.staff.send("Lost too", bot.topic());
  assert.deepEqual(await state(bot), ["waiting", "met", 1, true]);
});

Deno.test("a reply that is withdrawn into a note is no reply", async () => {
  await using bot = await asked();
  delay(bot, 1);
  await bot.staff.edit(await bot.staff.send("Oops", bot.topic()), "/note Oops");
  await bot.advance(2 * MINUTE);
  assert.deepEqual(await state(bot), ["open", "running", 0, false]);
});

Deno.test("a reply that is still queued does not meet the SLA", async () => {
  await using bot = await asked();
  delay(bot, 20);
  await bot.staff.send("Slow", bot.topic());
  await bot.advance(11 * MINUTE);
  assert.deepEqual(await state(bot), ["open", "breached", 0, false]);
  await bot.advance(10 * MINUTE);
  assert.deepEqual(await state(bot), ["waiting", "missed", 1, true]);
});

Deno.test("a reply that arrives after its ticket has closed still counts", async () => {
  await using bot = await asked();
  delay(bot, 1);
  for (const text of ["Done", "/close"]) await bot.staff.send(text, bot.topic());
  await bot.advance(2 * MINUTE);
  assert.deepEqual(await state(bot), ["closed", "met", 1, true]);
});

Deno.test("only a waiting ticket goes idle", async () => {
  await using bot = await asked();
  await bot.advance(180 * MINUTE);
  assert.equal((await state(bot))[0], "open");
  await bot.staff.send("Sorry", bot.topic());
  await bot.advance(61 * MINUTE);
  assert.equal((await state(bot))[0], "closed");
});

Deno.test("a rating is refused while ratings are off", async () => {
  await using bot = await asked({ SUPPORT_RATING: "false" });
  await bot.staff.send("/close", bot.topic());
  await assert.rejects(bot.db("support").transaction((tx) => rate(tx, 101, 1, 5)), { text: "rating-off" });
  assert.equal((await tickets.get(bot.db("support"), 1)).rating, undefined);
});
