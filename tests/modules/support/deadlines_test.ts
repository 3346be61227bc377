import assert from "node:assert/strict";
import { countTickets } from "../../../modules/support/core/inbox.ts";
import { tickets } from "../../../modules/support/core/records.ts";
import { deskBot } from "./desk.ts";

const MINUTE = 60_000;
const alarms = (bot) => bot.seenByStaff().flatMap(({ text }) => text.match(/^[⏰🚨]/u) ?? []).join("");
const ticket = (bot) => tickets.get(bot.db("support"), 1);

for (const [minutes, expected, state] of [[44, "", "met"], [45, "⏰", "met"], [61, "⏰🚨", "missed"]]) {
  Deno.test(`a first reply after ${minutes} of 60 minutes stops the SLA as ${state}`, async () => {
    await using bot = await deskBot({ env: { SUPPORT_SLA_MINUTES: "60" } });
    await bot.customer.send("help");
    await bot.advance(minutes * MINUTE);
    assert.equal((await countTickets(bot.db("support"))).overdue, state === "met" ? 0 : 1);
    await bot.staff.send("here", bot.topic());
    await bot.advance(120 * MINUTE);
    assert.deepEqual([alarms(bot), (await ticket(bot)).sla.state], [expected, state]);
    assert.doesNotMatch(bot.seenByStaff()[0].text, /Overdue/);
  });
}

Deno.test("a deadline that passed while the bot was down is reported once", async () => {
  await using bot = await deskBot({ forum: false, env: { SUPPORT_SLA_MINUTES: "60" } });
  await bot.customer.send("help");
  await bot.restart({ downtime: 90 * MINUTE });
  await bot.advance(90 * MINUTE);
  assert.equal(alarms(bot), "🚨");
});

Deno.test("a ticket closes an idle spell after its last message, and again after reopening", async () => {
  await using bot = await deskBot({ env: { SUPPORT_IDLE_HOURS: "1" } });
  await bot.customer.send("help");
  for (let round = 0; round < 2; round++) {
    await bot.advance(40 * MINUTE);
    await bot.staff.send("here", bot.topic());
    await bot.advance(59 * MINUTE);
    assert.equal((await ticket(bot)).status, "waiting");
    await bot.advance(MINUTE);
    assert.equal((await ticket(bot)).closeReason, "idle");
    assert.match(bot.lastReply().text, /is closed/);
    assert.ok(bot.telegram.topics(bot.chat.id)[0].closed);
  }
});
