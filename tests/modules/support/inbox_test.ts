import assert from "node:assert/strict";
import * as z from "zod";
import { defineModule, Refusal } from "../../../bot/mod.ts";
import { tickets } from "../../../modules/support/core/records.ts";
import { ticketAction } from "../../../modules/support/mod.ts";
import { deskBot } from "./desk.ts";

const crm = defineModule({
  name: "crm",
  requires: ["support"],
  locales: { ru: "action-escalate = Передать выше" },
  provides: [
    ticketAction({
      name: "escalate",
      label: "Escalate",
      params: z.object({ level: z.int().default(1) }),
      async run(tx, { level }, { ticket, origin }) {
        if (ticket.id === 2) throw new Refusal("conflict", "Not this one");
        tx.put(`t/${ticket.id}`, `${await tx.get(`t/${ticket.id}`) ?? ""}${origin} ${level};`);
      },
    }),
    ticketAction({ name: "link", label: "Link", params: z.object({ url: z.string() }), run() {} }),
  ],
});

async function desk(forum, count) {
  const bot = await deskBot({ forum, extra: { crm: () => Promise.resolve({ default: crm }) } });
  for (let n = 1; n <= count; n++) await bot.user(1000 + n, { first_name: `<b>${n}` }).send(`Question ${n}`);
  await bot.advance(300_000);
  const latest = (pattern) => bot.replies(bot.chat.id).findLast(({ text }) => pattern.test(text));
  return Object.assign(bot, {
    latest,
    list: () => latest(/^(Inbox|Входящие)/),
    labels: () => bot.list().reply_markup.inline_keyboard.flat().map(({ text }) => text),
    ticket: (id) => tickets.get(bot.db("support"), id),
    async run(text, options = {}) {
      await bot.staff.send(text, { chat: bot.chat, ...options });
      await bot.advance(60_000);
      return latest(/./).text;
    },
  });
}

for (const forum of [true, false]) {
  const place = forum ? "a forum" : "a plain group";

  Deno.test(`the inbox pages, selects and acts in ${place}`, async () => {
    await using bot = await desk(forum, 10);
    const tap = async (label) => (await bot.staff.tap(bot.list(), label))?.text;
    assert.match(await bot.run("/inbox"), /#10 <b>10: Question 10[^]*#3 /);
    assert.deepEqual(bot.labels().slice(0, 5), ["Mine 0", "Unassigned 10", "Overdue 0", "High 0", "• All 10"]);
    for (const label of ["☐ #10", "☐ #9", "☑ #9", /Next/, "Select page"]) await tap(label);
    assert.match(bot.list().text, /Selected: 10,2,1$/);
    assert.ok(!bot.labels().includes("Link"));
    const stale = bot.list();
    await tap("Escalate");
    await bot.advance(60_000);
    assert.equal(bot.latest(/^Done/).text, "Done: 2 of 3.\n✅ #10: Done.\n⚠️ #2: Not this one\n✅ #1: Done.");
    assert.match((await bot.staff.tap(stale, "Escalate")).text, /Select some/);
    assert.equal(await bot.db("crm").get("t/10"), "bulk 1;");

    for (const label of ["Select page", "Close"]) await tap(label);
    assert.match(bot.list().text, /#10 /, "an emptied page gives way to the one before");
    for (const label of ["☐ #5", "Take", "Mine 1"]) await tap(label);
    assert.match(bot.list().text, /Mine\n\n🟢 #5 <b>5: Question 5 → Sasha$/);
    assert.match((await bot.user(202).tap(bot.list(), "☐ #5")).text, /someone else's/);
    await bot.advance(3_600_001);
    assert.match(await tap("☐ #5"), /expired/);
  });

  Deno.test(`/bulk runs any action in ${place}, once`, async () => {
    await using bot = await desk(forum, 3);
    assert.match(await bot.run("/bulk tag 1, 3-4 vip"), /2 of 3[^]*⚠️ There is no ticket #4/);
    await bot.run("/bulk assign #1 #2");
    await bot.run('/bulk set_priority 1 {"priority":"high"}', { anonymous: true });
    const { tags, assignee, priority } = await bot.ticket(1);
    assert.deepEqual([tags, assignee.id, priority], [["vip"], 201, "high"]);
    await bot.run("/bulk escalate 1-3 5");
    await bot.post(bot.telegram.lastUpdate);
    assert.equal(await bot.db("crm").get("t/3"), "bulk 5;");
    for (
      const [text, answer] of [
        ["/bulk", /escalate/],
        ["/bulk nope 1", /no action/],
        ["/bulk close 1-999999999999", /up to 50/],
        ["/bulk close 1 2 3", /commas/],
        ["/bulk tag 1 {tag}", /valid JSON/],
        ["/bulk link 1", /url/],
        ["/bulk reopen 1 x", /no bare/],
      ]
    ) assert.match(await bot.run(text), answer, text);
    assert.equal((await bot.ticket(1)).status, "open");
    assert.equal(bot.replies(1001).length, 1);
  });
}

Deno.test("an anonymous admin's inbox goes to whoever taps it, in their language", async () => {
  await using bot = await desk(true, 1);
  await bot.run("/inbox unassigned", { anonymous: true });
  const olga = bot.user(203, { language_code: "ru" });
  await olga.tap(bot.list(), "☐ #1");
  assert.ok(bot.labels().includes("Передать выше"));
  const data = bot.list().reply_markup.inline_keyboard[0][0].callback_data.replace(/view:.*/, "added:reply");
  assert.match((await olga.tap(bot.list(), { data })).text, /не работает/);
});
