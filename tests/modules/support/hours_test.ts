import assert from "node:assert/strict";
import { execute } from "../../../modules/support/core/desk.ts";
import { summarize } from "../../../modules/support/core/figures.ts";
import { absenceAt, afterWorkingTime, parseHolidays } from "../../../modules/support/core/hours.ts";
import { countTickets } from "../../../modules/support/core/inbox.ts";
import { tickets } from "../../../modules/support/core/records.ts";
import { apiBot } from "../api/client.ts";
import { deskBot } from "./desk.ts";

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const DAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const ticket = (bot, id = 1) => tickets.get(bot.db("support"), id);
const alarms = (bot) => bot.seenByStaff().flatMap(({ text }) => text.match(/^[⏰🚨].*next/u)?.[0].split(" ")[0] ?? []);
const dateOf = (time) => new Date(time).toISOString().slice(0, 10);

// A zone, and a day on which its clocks change: by half an hour, at midnight, by two hours, by a whole day.
const CHANGES = [
  ["Europe/Berlin", "2027-03-28"],
  ["America/New_York", "2027-11-07"],
  ["Australia/Lord_Howe", "2027-04-03"],
  ["America/Santiago", "2027-04-04"],
  ["America/Havana", "2027-03-14"],
  ["America/St_Johns", "2006-10-29"],
  ["Antarctica/Troll", "2027-10-31"],
  ["Pacific/Chatham", "2027-09-25"],
  ["Pacific/Apia", "2011-12-30"],
  ["Asia/Kathmandu", "2027-12-31"],
];

Deno.test("working time agrees with a clock read minute by minute", () => {
  let seed = 18;
  const random = (below) => (seed = seed * 48271 % 2147483647) % below;
  const hhmm = (minute) => `${Math.floor(minute / 60)}:${`${minute % 60}`.padStart(2, "0")}`;
  for (const [time_zone, change] of CHANGES) {
    const start = Date.parse(change) - 2 * DAY;
    const clock = new Intl.DateTimeFormat("sv", { timeZone: time_zone, dateStyle: "short", timeStyle: "short" });
    const walls = Array.from({ length: 5 * 1440 }, (_, minute) => {
      const [date, time] = clock.format(start + minute * MINUTE).split(" ");
      return { date, day: new Date(date).getUTCDay(), minute: time.slice(0, 2) * 60 + Number(time.slice(3)) };
    });
    for (let round = 0; round < 40; round++) {
      const shifts = Array.from({ length: random(9) }, () => [random(7), random(1440), random(1440)]);
      const off = Array.from({ length: random(3) }, () => dateOf(start + random(6) * DAY).slice(random(2) * 5));
      const office_hours = shifts.map(([day, opens, closes]) => `${DAYS[day]} ${hhmm(opens)}-${hhmm(closes)}`).join(
        ";",
      );
      const calendar = { office_hours, holidays: off.join(";"), time_zone };
      const isOpen = ({ date, day, minute }) =>
        !off.some((each) => date.endsWith(each)) &&
        (shifts.length === 0 || shifts.some(([on, opens, closes]) =>
          opens < closes
            ? day === on && minute >= opens && minute < closes
            : (day === on && minute >= opens) || (day === (on + 1) % 7 && minute < closes)
        ));
      const from = random(3 * 1440);
      const open = walls.flatMap((wall, minute) => minute >= from && isOpen(wall) ? [minute] : []);
      const [now, about] = [start + from * MINUTE, JSON.stringify({ ...calendar, from })];
      assert.equal(absenceAt(now + random(MINUTE), calendar) === undefined, open[0] === from, about);
      for (const index of open.length > 0 ? [0, random(open.length), open.length - 1] : []) {
        assert.equal(afterWorkingTime(now, (index + 1) * MINUTE, calendar), start + (open[index] + 1) * MINUTE, about);
      }
    }
  }
});

Deno.test("a year of working time is counted, and hours that never open end after ten years", () => {
  const from = Date.parse("2027-01-04T00:00Z");
  const calendar = { office_hours: "Mon-Fri 09:00-17:00", holidays: "", time_zone: "Europe/London" };
  assert.equal(afterWorkingTime(from, 365 * DAY, calendar), from + (218 * 7 + 4) * DAY + 17 * 60 * MINUTE);
  assert.equal(afterWorkingTime(from, MINUTE, { ...calendar, holidays: "01-01..12-31" }), from + 3653 * DAY);
  assert.ok(absenceAt(from, { ...calendar, holidays: "01-01..12-31" }));
});

Deno.test("holidays are real dates, in order unless they are yearly", () => {
  assert.deepEqual(parseHolidays("02-29, 12-31..01-02"), [["02-29", "02-29"], ["12-31", "12-31"], ["01-01", "01-02"]]);
  for (const text of ["2027-02-29", "13-01", "2027-05-02..2027-05-01", "2027-05-01..05-03", "Easter"]) {
    assert.equal(parseHolidays(text), undefined, text);
  }
});

for (const working of [true, false]) {
  Deno.test(`on a holiday the desk is away, and the SLA ${working ? "waits" : "runs"}`, async () => {
    await using bot = await deskBot({
      env: { SUPPORT_SLA_MINUTES: "60", SUPPORT_SLA_WORKING_HOURS: `${working}`, SUPPORT_AWAY: "Back soon" },
    });
    const today = dateOf(bot.clock.now());
    await bot.user(1).send(`/config support.holidays ${today}`);
    await bot.customer.send("help");
    await bot.customer.send("please");
    assert.equal(bot.replies(101).filter(({ text }) => text === "Back soon").length, 1);
    const { sla, createdAt } = await ticket(bot);
    assert.equal(sla.dueAt, (working ? Date.parse(today) + DAY : createdAt) + 60 * MINUTE);
  });
}

Deno.test("each next reply has a clock of its own", async () => {
  await using bot = await deskBot({ env: { SUPPORT_NEXT_SLA_MINUTES: "60" } });
  const overdue =
    async () => [(await countTickets(bot.db("support"))).overdue, /Overdue/.test(bot.seenByStaff()[0].text)];
  await bot.customer.send("help");
  await bot.customer.send("hello?");
  assert.equal((await ticket(bot)).nextSla, undefined);
  await bot.staff.send("here", bot.topic());
  await bot.customer.send("more");
  await bot.advance(30 * MINUTE);
  await bot.customer.send("and more");
  await bot.staff.send("/status", bot.topic());
  await bot.advance(31 * MINUTE);
  assert.ok(bot.seenByStaff().some(({ text }) => text.includes("next reply due by")));
  assert.deepEqual([alarms(bot), await overdue()], [["⏰", "🚨"], [1, true]]);
  await bot.staff.send("sorry", bot.topic());
  await bot.advance(MINUTE);
  assert.deepEqual(await overdue(), [0, false]);
  await bot.customer.send("one more");
  await bot.staff.send("quick", bot.topic());
  await bot.advance(MINUTE);
  await bot.customer.send("thanks");
  await bot.customer.send("/close");
  await bot.advance(120 * MINUTE);
  const { sla, nextSla } = await ticket(bot);
  assert.deepEqual([sla.state, nextSla.state, alarms(bot).length], ["met", "void", 2]);
  const { total } = await summarize(bot.db("support"), bot.clock.now(), 2);
  assert.deepEqual([total.sla.met, total.sla.missed, total.next_sla], [1, 0, { met: 1, missed: 1, compliance: 0.5 }]);
});

Deno.test("a project sets the time for next replies by API", async () => {
  await using bot = await apiBot();
  const api = await bot.withKey();
  assert.equal((await api.patch("/projects/general", { next_sla_minutes: 5 })).body.next_sla_minutes, 5);
  await bot.customer.send("help");
  await api.post("/tickets/1/reply", { message: "here" });
  await bot.customer.send("more");
  await bot.advance(6 * MINUTE);
  const { items } = (await api.get("/tickets?view=overdue")).body;
  assert.deepEqual(items.map((each) => [each.sla_state, each.next_sla_state]), [["met", "breached"]]);
});

Deno.test("the next reply's clock follows a move, and runs again when its reply is taken back", async () => {
  await using bot = await apiBot();
  const api = await bot.withKey();
  await api.post("/projects", { slug: "vip", next_sla_minutes: 5 });
  await bot.customer.send("help");
  await api.post("/tickets/1/move", { project: "vip" });
  await api.post("/tickets/1/reply", { message: "here" });
  await bot.customer.send("more");
  await api.post("/tickets/1/reply", { message: "wrong" });
  await bot.advance(MINUTE);
  const { nextSla: { metBy: { seq } } } = await ticket(bot);
  const actor = { id: 1, role: "admin", surface: "api" };
  await bot.db("support").transaction((tx) =>
    execute(tx, { action: "take_back", params: { seq }, ticket: 1, actor, origin: "api" })
  );
  await bot.advance(5 * MINUTE);
  const { total } = await summarize(bot.db("support"), bot.clock.now(), 2);
  assert.deepEqual(total.next_sla, { met: 0, missed: 1, compliance: 0 });
});
