import assert from "node:assert/strict";
import { contextOf, groups, personalData, users } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import { modules } from "../../../modules/mod.ts";
import { doctor } from "../../../modules/stats/doctor.ts";
import { countedGroups, keepCounting, packs } from "../../../modules/stats/records.ts";
import { observedBackend } from "../../support/backends.ts";
import { apiBot, client } from "../api/client.ts";

const DAY = 86_400_000;
const OWNER = { id: 1, role: "owner", surface: "system" };

async function statsBot({ env, group, ...options } = {}) {
  const bot = await testBot({
    modules: { stats: modules.stats, api: modules.api },
    env: { OWNER_ID: "1", ...env },
    ...options,
  });
  const chat = bot.telegram.group(group);
  const as = async (id) => client(bot, { "x-telegram-init-data": await bot.user(id).initData() });
  return Object.assign(bot, {
    chat,
    as,
    say: (id, content = "hello", where = {}) => bot.user(id).send(content, { chat, ...where }),
    ask: (id, text) => bot.say(id, text).then(() => bot.lastReply(chat.id).text),
    report: async (days = 30) => (await (await as(1)).get(`/stats/groups/${chat.id}?days=${days}`)).body,
    stored: async () =>
      JSON.stringify([
        [...await bot.db("stats").counters("")],
        (await packs.page(bot.db("stats"))).items,
        await bot.db("stats").list(),
      ]),
  });
}

Deno.test("counts talk once, by person and kind, and stores no text", async () => {
  await using bot = await statsBot({ group: { admins: [103] } });
  const { chat } = bot;
  const first = await bot.say(101, "a secret");
  await bot.post(bot.telegram.lastUpdate);
  await bot.user(101).edit(first, "another secret");
  await bot.user(101).sendAlbum([{ kind: "photo" }, { kind: "photo" }], { chat });
  await bot.user(102).sendFile({ kind: "sticker" }, { chat });
  await bot.say(103, "hi", { anonymous: true });
  const senderChat = { id: -1009, type: "channel", title: "News" };
  await bot.say(102, "hi", { senderChat });
  await bot.say(102, { text: "post", is_automatic_forward: true }, { senderChat });
  await bot.say(102, { text: "beep", from: { id: 9, is_bot: true, first_name: "Bot" } });
  await bot.say(102, "/other");
  await bot.say(102, { new_chat_title: "Group" });
  await bot.user(101).send("in private");
  for (const emoji of ["👍", "🔥"]) await bot.user(102).react(first, emoji);
  for (const emoji of ["👍", null]) await bot.user(101).react(first, emoji);
  for (const move of ["join", "leave", "join"]) await bot.user(104)[move](chat);
  await bot.db("stats").transaction((tx) => groups.setModule(tx, OWNER, chat.id, "stats", false));
  await bot.say(101);

  const { totals, kinds, members, heat, counting } = await bot.report();
  assert.deepEqual(totals, { messages: 5, reactions: 1, joins: 2, leaves: 1 });
  assert.deepEqual([kinds.text, kinds.photo, kinds.sticker, heat[0][12], counting], [3, 1, 1, 5, false]);
  assert.deepEqual(members.map(({ id, messages, reactions }) => [id, messages, reactions]), [[101, 2, 0], [102, 1, 1]]);
  assert.doesNotMatch(await bot.stored(), /secret/);
});

Deno.test("40 writers on two instances cost one commit each, and a racing copy counts once", async () => {
  await using backend = await observedBackend();
  await using bot = await statsBot({ backend });
  const instances = [bot.app, await bot.addInstance()];
  const writers = Array.from({ length: 40 }, (_, at) => 200 + at);
  for (const id of writers) await bot.say(id);
  await bot.advance(DAY);
  const updates = [];
  bot.telegram.onUpdate = (update) => void updates.push(update);
  for (const id of [...writers, 200]) await bot.say(id);
  const last = updates.pop();
  const commits = [];
  backend.around = (kind, run, commit) => {
    if (kind === "commit" && commit.writes.some(({ key }) => /update\/|stats\//.test(key))) {
      commits.push(commit.writes.length);
    }
    return run();
  };
  await Promise.all(updates.map((update, at) => bot.post(update, instances[at % 2])));
  assert.deepEqual(commits, writers.map(() => 4));
  await Promise.all(instances.map((instance) => bot.post(last, instance)));
  assert.equal((await bot.report()).totals.messages, 81);
});

Deno.test("a message whose commit fails is delivered again and counted once", async () => {
  await using backend = await observedBackend();
  await using bot = await statsBot({ backend });
  await bot.say(101);
  backend.around = (kind, run) => kind === "commit" ? Promise.reject(new Error("down")) : run();
  await bot.say(101);
  assert.notEqual(bot.statuses.at(-1), 200);
  backend.around = (_, run) => run();
  await bot.post(bot.telegram.lastUpdate);
  assert.equal((await bot.report()).totals.messages, 2);
});

Deno.test("/stats fits a phone and pings nobody; /mystats gives rank and streak", async () => {
  await using bot = await statsBot();
  bot.user(102, { first_name: "<b>@everyone</b> with a very long name" });
  assert.match(await bot.ask(101, "/stats"), /Nothing has been counted/);
  for (let day = 0; day < 11; day++) {
    if (day !== 1) await bot.say(101);
    for (let n = 0; n < 2; n++) await bot.say(102);
    await bot.advance(DAY);
  }
  for (const period of ["7d", "90d", "30d"]) {
    const text = await bot.ask(101, `/stats ${period}`);
    const { entities } = bot.lastReply(bot.chat.id);
    assert.deepEqual([...new Set(entities.map(({ type }) => type))], ["bold", "pre"]);
    const lines = entities.flatMap(({ type, offset, length }) =>
      type === "pre" ? text.substr(offset, length).split("\n") : []
    );
    assert.ok(lines.every((line) => line.length <= 26), text);
    assert.match(lines[0], /^1\. \d+ <b>@everyone/);
  }
  assert.match(await bot.ask(101, "/mystats 30d"), /Messages: 10 .*\n.*\nRank: 2 of 2\nStreak: 9 days/);
  assert.match(await bot.ask(101, "/stats year"), /Choose 7d, 30d or 90d/);
});

Deno.test("hours follow daylight saving", async () => {
  await using bot = await statsBot({ env: { STATS_TIME_ZONE: "Europe/Berlin" } });
  await bot.restart({ downtime: Date.UTC(2030, 2, 30, 22, 30) - bot.clock.now() });
  await bot.say(101);
  await bot.advance(DAY);
  await bot.say(101);
  const { heat, days } = await bot.report(3);
  assert.deepEqual([heat[5][23], heat[0][0], days.map(({ messages }) => messages)], [1, 1, [1, 0, 1]]);
});

Deno.test("counts follow a migration, are erased for one person, and expire with their job", async () => {
  await using bot = await statsBot({ group: { type: "group" }, env: { STATS_RETENTION_DAYS: "7" } });
  const db = bot.db("stats");
  for (const id of [777001, 102]) await bot.say(id);
  await bot.advance(4 * DAY);
  await bot.say(777001);
  await bot.chat.migrate(bot.user(102));
  await bot.say(777001);
  await bot.idle();
  assert.equal((await bot.report()).members[0].messages, 3);
  assert.match(JSON.stringify(await personalData.collect(db, 777001)), /"2030-01-11":{"messages":2/);
  await db.transaction((tx) => personalData.erase(tx, 777001));
  await bot.advance(1000);
  assert.doesNotMatch(await bot.stored(), /777001/);
  const { totals, members } = await bot.report();
  assert.deepEqual([totals.messages, members.map(({ id }) => id)], [4, [102]]);
  await bot.advance(9 * DAY);
  assert.deepEqual([(await db.counters("")).size, (await packs.page(db)).items, (await countedGroups.page(db)).items], [
    0,
    [],
    [],
  ]);
  assert.deepEqual((await bot.db("$").list()).keys.filter((key) => key.includes("upkeep")), []);
});

Deno.test("a day of 5,000 writers is packed into a few records, and reads the same", async () => {
  await using bot = await statsBot();
  const db = bot.db("stats");
  await bot.say(101);
  const day = Math.floor(bot.clock.now() / DAY);
  for (let from = 0; from < 5000; from += 500) {
    await db.transaction((tx) => {
      for (let at = from; at < from + 500; at++) tx.increment(`${bot.chat.id}/${day}/messages/${7e9 + at}`, at + 1);
      return keepCounting(tx, bot.chat.id);
    });
  }
  const before = await bot.report();
  await bot.advance(4 * DAY);
  const after = await bot.report();
  assert.deepEqual([after.writers, after.members], [5001, before.members]);
  assert.deepEqual([(await db.counters("")).size, (await packs.page(db)).items.length], [0, 11]);
});

Deno.test("viewing and exporting need their features, and names are no formulas", async () => {
  await using bot = await statsBot({ group: { admins: [103] }, env: { STATS_PUBLIC: "no" } });
  bot.user(101, { first_name: "=1+1" });
  await bot.say(101);
  const path = `/stats/groups/${bot.chat.id}`;
  const api = await bot.as(101);
  const statuses = async () => [(await api.get(path)).status, (await api.get(`${path}/export`)).status];
  const grant = (feature) => bot.db("stats").transaction((tx) => users.grant(tx, OWNER, 101, feature));
  assert.match(await bot.ask(101, "/stats"), /not allowed/);
  assert.match(await bot.ask(103, "/stats"), /Top members/);
  assert.deepEqual(await statuses(), [403, 403]);
  await grant("stats_view");
  assert.match(await bot.ask(101, "/stats"), /Top members/);
  assert.deepEqual(await statuses(), [200, 403]);
  await grant("stats_export");
  assert.match((await api.get(`${path}/export`)).body, /\r\n1,101,"'=1\+1",1,0\r\n$/);
  assert.match((await api.get(`${path}/export?table=hours`)).body, /"Monday",12,1\r/);
  assert.equal((await api.get("/stats/groups/-5")).status, 404);
});

Deno.test("the staff chat is counted only on request", async () => {
  for (const wanted of [false, true]) {
    await using bot = await apiBot({ extra: { stats: modules.stats }, env: { STATS_STAFF_CHATS: `${wanted}` } });
    await bot.user(1).send("hello", { chat: Number(bot.env.SUPPORT_CHAT_ID) });
    assert.equal((await bot.db("stats").counters("")).size > 0, wanted);
  }
});

Deno.test("doctor says what privacy mode hides", async () => {
  await using bot = await statsBot();
  const check = async () => (await doctor(contextOf(bot.db("stats"), "stats")))[0];
  assert.match((await check()).text, /Privacy mode is on/);
  await bot.say(101);
  assert.equal((await check()).ok, true);
  bot.chat.configure({ bot: "member" });
  assert.match((await check()).text, /Privacy mode hides most messages in "Group".*reactions/);
});
