import assert from "node:assert/strict";
import * as z from "zod";
import { defineJob, defineModule, on, personalData } from "../../../bot/mod.ts";
import { Database } from "../../../kv/database.ts";
import { modules } from "../../../modules/mod.ts";
import { entries, tickets } from "../../../modules/support/core/records.ts";
import { ticketEvents } from "../../../modules/support/mod.ts";
import { deskBot, STAFF_CHAT } from "./desk.ts";

const later = defineJob({ name: "later", data: z.object({ text: z.string() }), run() {} });
/** An outside module that knows nothing of the sweep. */
const diary = defineModule({
  name: "diary",
  commands: [{
    name: "diary",
    visibility: "public",
    description: "Keeps a line",
    handler: (ctx) =>
      ctx.db.transaction((tx) => {
        tx.put(`line/${ctx.from.id}`, ctx.match);
        tx.schedule(later, { text: ctx.match }, tx.now() + 30 * 86_400_000);
        return ctx.match;
      }),
  }, {
    name: "stall",
    visibility: "public",
    description: "Answers directly",
    handler: (ctx) => ctx.reply("stalled"),
  }],
  jobs: [later],
  events: [on(ticketEvents.message, () => assert.fail("a broken subscriber"))],
  userData: { export: (ctx, id) => ctx.db.get(`line/${id}`), erase: (ctx, id) => ctx.db.delete(`line/${id}`) },
});

/** Every live key and value, which is what a backup holds. */
async function traces(bot, pattern) {
  const rows = await Array.fromAsync(new Database(bot.backend, () => bot.clock.now()).scanAll({ prefix: "main/" }));
  return rows.map(({ key, value }) => `${key} ${value}`).filter((row) => pattern.test(row));
}

const fullBot = () =>
  deskBot({
    extra: { diary },
    env: { MODULES: [...Object.keys(modules), "diary"].join(","), SUPPORT_FLOOD_LIMIT: "0" },
  });

Deno.test("nothing of an erased customer is left, whatever was queued, kept or failed", async () => {
  await using bot = await fullBot();
  const zed = bot.user(103, { first_name: "Zqname", last_name: "Zqfamily", username: "zquser" });
  const first = await zed.send("zqone is <broken> & lost");
  await bot.user(102).send("Somebody else's words");
  await bot.user(104).forward("zqtwo", zed);
  await zed.edit(first, "zqedited");
  await zed.sendFile({ kind: "document", name: "zqfile.pdf", caption: "zqcaption" });
  await zed.send({ contact: { phone_number: "+15550001111", first_name: "Zqname", user_id: 103 } });
  await zed.send("/diary zqdiary of mine");
  await zed.send("zqtwo");
  await zed.send("/wordle");
  await zed.send("zqzqz");
  const copy = bot.seenByStaff().at(-1);
  for (const text of ["Hello Zqname", "/note zqnote", "/close zqreason", "/reopen"]) {
    await bot.staff.send(text, bot.topic());
  }
  const mend = bot.telegram.fail({ method: "sendMessage", chatId: STAFF_CHAT, status: 400, times: Infinity });
  for (const text of ["/history", "/inbox"]) await bot.staff.send(text, bot.topic());
  mend();
  await bot.advance(600_000);
  const stall = (chatId) => bot.telegram.fail({ chatId, status: 429, retryAfter: 3000, times: Infinity });
  const mends = [stall(STAFF_CHAT)];
  await bot.staff.send("/stall", { ...bot.topic(), replyTo: copy });
  await bot.staff.send("/history", bot.topic());
  await zed.send("/stall zqkept", bot.topic());
  await zed.send("zqqueued");
  for (const kind of ["c/failed", "k/item", "k/timer", "k/step", "c/audit", "c/topics"]) {
    assert.ok((await traces(bot, /zq/i)).some((row) => row.startsWith(`main/$/${kind}`)), kind);
  }

  await zed.send("/mydata");
  await zed.tap(bot.lastReply(103), /erase/i);
  await zed.tap(bot.lastReply(103), { data: bot.lastReply(103).reply_markup.inline_keyboard[0][0].callback_data });
  await bot.idle();
  assert.deepEqual(await traces(bot, /zq|15550001111/i), []);

  await bot.user(202).send("/stall", bot.topic());
  assert.deepEqual(await traces(bot, /zq/i), []);
  mends.forEach((mend) => mend());
  await bot.advance(4_000_000);
  await bot.staff.send("Anyone here?", bot.topic());
  assert.deepEqual(await traces(bot, /zq/i), []);
  assert.deepEqual(await traces(bot, /^main\/\$\/k\/lane\//), []);
  assert.equal((await tickets.get(bot.db("support"), 2)).subject, "Somebody else's words");
  assert.ok((await traces(bot, /c\/failed.*Somebody else's words/)).length > 0);
});

Deno.test("an erased agent leaves other people's tickets, and a replay applies nothing twice", async () => {
  await using bot = await fullBot();
  const agent = bot.user(203, { first_name: "Zqagent" });
  await bot.customer.send("My own words");
  for (const text of ["/assign me", "zqreply to you", "/note zqnote on this", "/close zqreason given"]) {
    await agent.send(text, bot.topic());
  }
  const update = { update_id: 9_000_000, message: { ...await agent.send("/diary zqdiary line"), message_id: 99 } };
  await bot.post(update);
  await bot.db("support").transaction((tx) => personalData.erase(tx, 203));
  await bot.idle();
  assert.deepEqual(await traces(bot, /zq/i), []);
  assert.equal((await entries.get(bot.db("support"), [1, 1])).content.text, "My own words");

  await bot.db("$").delete("update/123456/9000000");
  assert.equal((await bot.post(update)).status, 200);
  assert.equal(await bot.db("diary").get("line/203"), null);
});

Deno.test("a send that is under way during the erasure does not put the words back", async () => {
  await using bot = await deskBot();
  await bot.customer.send("zqwords of mine");
  const [begun, erased] = [Promise.withResolvers(), Promise.withResolvers()];
  const { telegram } = bot;
  const fetch = telegram.fetch.bind(telegram);
  telegram.fetch = async (input, init) => {
    if (`${init?.body}`.includes("zqwords")) await (begun.resolve(), erased.promise);
    return fetch(input, init);
  };
  telegram.fail({ when: (_, { text }) => /zqwords/.test(text), status: 400 });
  const asked = bot.staff.send("/history", bot.topic());
  await begun.promise;
  await bot.db("support").transaction((tx) => personalData.erase(tx, 101));
  for (let looks = 0; looks < 500 && (await traces(bot, /zq|Kim/)).length > 0; looks++) {
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  erased.resolve();
  await asked;
  await bot.idle();
  assert.deepEqual(await traces(bot, /zq|Kim/), []);
});
