import assert from "node:assert/strict";
import { absenceAt, parseHours } from "../../../modules/support/core/hours.ts";
import { history } from "../../../modules/support/core/inbox.ts";
import { deskBot } from "./desk.ts";

const HOUR = 3_600_000;
const card = (user_id) => ({ contact: { user_id, first_name: "K", phone_number: "+4470" } });
const photos = (count) => Array.from({ length: count }, (_, n) => ({ kind: "photo", caption: `${n}` }));
const relayed = (bot) => bot.seenByStaff().slice(1).map(({ text, caption }) => text ?? caption);
const told = (bot, pattern) => bot.replies().filter(({ text }) => pattern.test(text)).length;

Deno.test("office hours follow the zone's wall clock, through daylight saving", () => {
  const weekdays = "Mon-Fri 09:00-18:00";
  for (
    const [time, hours, zone, opens] of [
      ["2030-03-29T07:30Z", weekdays, "Europe/Berlin", "2030-03-29 09:00"],
      ["2030-03-29T17:00Z", weekdays, "Europe/Berlin", "2030-04-01 09:00"],
      ["2030-03-31T12:00Z", weekdays, "Europe/Berlin", "2030-04-01 09:00"],
      ["2030-04-01T07:30Z", weekdays, "Europe/Berlin", undefined],
      ["2030-11-04T13:30Z", weekdays, "America/New_York", "2030-11-04 09:00"],
      ["2030-01-06T20:00Z", weekdays, "Pacific/Auckland", undefined],
      ["2030-01-06T18:30Z", weekdays, "Asia/Kolkata", "2030-01-07 09:00"],
      ["2030-01-07T01:00Z", "Sun 22:00-02:00", "UTC", undefined],
    ]
  ) assert.equal(absenceAt(Date.parse(time), { office_hours: hours, holidays: "", time_zone: zone }), opens, time);
  for (const bad of ["9-5", "Mon 25:00-26:00", "Foo 09:00-10:00"]) assert.equal(parseHours(bad), undefined);
});

Deno.test("the away message comes once per absence", async () => {
  await using bot = await deskBot({
    env: { SUPPORT_OFFICE_HOURS: "Mon-Fri 09:00-18:00", SUPPORT_TIME_ZONE: "Asia/Tokyo" },
  });
  const counts = [];
  for (const hours of [0, 6, 7, 10]) {
    await bot.advance(hours * HOUR);
    await bot.customer.send("hello");
    counts.push(told(bot, /away until/));
  }
  assert.deepEqual(counts, [1, 1, 1, 2]);
});

Deno.test("asking for a number holds nothing back", async () => {
  await using bot = await deskBot({ env: { SUPPORT_CONTACT: "ask" } });
  await bot.customer.send("a");
  await bot.customer.send(card(999));
  assert.equal(bot.seenByStaff().at(-1).contact.user_id, 999);
  assert.doesNotMatch(bot.seenByStaff()[0].text, /4470/);
  await bot.customer.send(card(101));
  assert.match(bot.seenByStaff()[0].text, /4470/);
  assert.deepEqual([told(bot, /Would you share/), told(bot, /someone else/)], [1, 1]);
});

Deno.test("a required number holds ten messages, edits included, for as long as it takes", async () => {
  await using bot = await deskBot({ env: { SUPPORT_CONTACT: "require", SUPPORT_FLOOD_LIMIT: "4" } });
  await bot.customer.edit(await bot.customer.send("tpyo"), "typo");
  await bot.customer.sendAlbum(photos(9));
  await bot.customer.send("one too many");
  await bot.customer.send(card(999));
  assert.deepEqual([told(bot, /is kept/), told(bot, /not kept/), bot.replies(bot.chat.id)], [2, 1, []]);
  await bot.restart({ downtime: 30 * 24 * HOUR });
  await bot.customer.send(card(101));
  await bot.advance(2000);
  assert.deepEqual(relayed(bot), ["typo", ..."012345678"]);
  assert.ok(bot.seenByStaff().at(-1).media_group_id);
  assert.equal((await history(bot.db("support"), 1, { after: 0 })).items[0].content.text, "typo");
});

Deno.test("held messages go first once the number is no longer required", async () => {
  await using bot = await deskBot({ env: { SUPPORT_CONTACT: "require" } });
  await bot.customer.send("a");
  await bot.restart({ env: { SUPPORT_CONTACT: "off" } });
  await bot.customer.send("b");
  assert.deepEqual(relayed(bot), ["a", "b"]);
});

Deno.test("the flood limit counts an album as one, and tells staff once", async () => {
  await using bot = await deskBot({ env: { SUPPORT_FLOOD_LIMIT: "2" } });
  await bot.customer.send("a");
  await bot.customer.sendAlbum(photos(3));
  await bot.customer.sendAlbum(photos(2));
  await bot.customer.send("over");
  await bot.advance(61_000);
  await bot.customer.send("b");
  assert.match(relayed(bot).join("|"), /^a\|0\|1\|2\|[^|]*over the limit[^|]*\|b$/);
  assert.equal(told(bot, /not delivered/), 0);
});
