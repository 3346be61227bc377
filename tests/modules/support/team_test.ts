import assert from "node:assert/strict";
import { settings, users } from "../../../bot/mod.ts";
import { Database } from "../../../kv/database.ts";
import { observedBackend, roundTrips } from "../../support/backends.ts";
import { apiBot } from "../api/client.ts";

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

/** Ann (301) and Bob (302) are moderators who have started the bot. Bob reads Russian. */
async function teamBot(options = {}) {
  const bot = await apiBot(options);
  const ann = bot.user(301, { first_name: "Ann", username: "ann" });
  const bob = bot.user(302, { first_name: "Bob", username: "bob", language_code: "ru" });
  for (const agent of [ann, bob]) {
    await agent.send("/info");
    await bot.setRole(agent.id, "moderator");
  }
  const api = await bot.withKey();
  const seen = new Set();
  return Object.assign(bot, {
    ann,
    bob,
    api,
    owner: bot.user(1, { first_name: "Owner" }),
    /** The notices that an agent has had since the last call. */
    async notices(id) {
      await bot.advance(15_000);
      const fresh = bot.replies(id).filter(({ text, message_id }) =>
        /^[👤📝💬⏰🔔] .*#\d/u.test(text) && !seen.has(`${id}/${message_id}`)
      );
      for (const { message_id } of fresh) seen.add(`${id}/${message_id}`);
      return fresh;
    },
    assignees: async () => (await api.get("/tickets?limit=100")).body.items.map((each) => each.assignee_id).reverse(),
  });
}

const marks = (notices) => notices.map(({ text }) => [...text][0]).join("");

Deno.test("an agent hears of an assignment, a burst and the SLA, with links, and can turn each off", async () => {
  await using bot = await teamBot({
    env: { SUPPORT_SLA_MINUTES: "60", PUBLIC_URL: "https://desk.example" },
    extra: { web: () => import("../../../modules/web/mod.ts") },
  });
  await bot.customer.send("help");
  await bot.ann.send("/assign me", bot.topic());
  assert.deepEqual(await bot.notices(301), []);
  await bot.ann.send("/assign @bob", bot.topic());
  const [assigned] = await bot.notices(302);
  assert.match(assigned.text, /Вам назначено обращение #1. Кем: Ann.\nKim: help/);
  assert.deepEqual(assigned.reply_markup.inline_keyboard[0].map(({ url, web_app }) => url ?? web_app.url), [
    `https://t.me/c/1234567890/${bot.threadOf()}`,
    "https://desk.example/app/admin/inbox/1",
  ]);
  for (const text of ["one", "two", "three"]) await bot.customer.send(text);
  assert.equal(marks(await bot.notices(302)), "💬");
  await bot.advance(45 * MINUTE);
  assert.equal(marks(await bot.notices(302)), "⏰");
  await bot.bob.send("here", bot.topic());
  await bot.customer.send("thanks");
  assert.equal(marks(await bot.notices(302)), "💬");

  await bot.db("support").transaction((tx) => settings.setForUser(tx, 302, "support.notice_reply", false));
  await bot.bob.send("welcome", bot.topic());
  await bot.customer.send("bye");
  assert.deepEqual(await bot.notices(302), []);
  const offered = async (id) =>
    (await settings.listForUser(bot.db("support"), await users.get(bot.db("support"), id)))
      .some(({ name }) => name === "support.notice_reply");
  assert.deepEqual([await offered(302), await offered(101)], [true, false]);
});

Deno.test("a reply to a notice reaches the customer only when its author says so", async () => {
  await using bot = await teamBot();
  await bot.customer.send("help");
  await bot.api.post("/tickets/1/assign", { assignee_id: 301 });
  await bot.ann.send("on it", { replyTo: (await bot.notices(301))[0] });
  assert.match(JSON.stringify(bot.lastReply(301).reply_markup), /Kim/);
  await bot.bob.send("/note @ann a secret", bot.topic());
  await bot.ann.send("another secret", { replyTo: (await bot.notices(301))[0] });
  await bot.idle();
  assert.equal((await bot.api.get("/tickets/1/history")).body.items[0].kind, "note");
  assert.doesNotMatch(JSON.stringify(bot.replies(101)), /on it|secret/);
});

Deno.test("only agents are mentioned, once each, from any surface", async () => {
  await using bot = await teamBot();
  await bot.user(101, { first_name: "Kim", username: "kim" }).send("help");
  const note = await bot.staff.send("/note @Ann and @kim, mail x@bob.com", bot.topic());
  assert.deepEqual([marks(await bot.notices(301)), await bot.notices(302), await bot.notices(101)], ["📝", [], []]);
  await bot.staff.edit(note, "/note @ann and @bob");
  assert.deepEqual([await bot.notices(301), marks(await bot.notices(302))], [[], "📝"]);
  const entities = [{ type: "text_mention", offset: 6, length: 3, user: { id: 302, is_bot: false, first_name: "B" } }];
  await bot.staff.send({ text: "/note Bob", entities }, bot.topic());
  assert.equal(marks(await bot.notices(302)), "📝");

  assert.equal((await bot.api.post("/tickets/1/notes", { text: "x", mention_ids: [101] })).status, 422);
  await bot.api.post("/tickets/1/notes", { text: "look", mention_ids: [301, 302] });
  await bot.setRole(302, "user");
  assert.deepEqual([marks(await bot.notices(301)), await bot.notices(302)], ["📝", []]);
});

Deno.test("a mention stays in the view until its agent reads or answers", async () => {
  await using bot = await teamBot();
  await bot.customer.send("help");
  const [ann, bob] = [await bot.as(301), await bot.as(302)];
  const mentions = async (who) => [
    (await who.get("/tickets?view=mentions")).body.items.length,
    (await who.get("/tickets/stats")).body.mentions,
  ];
  await bot.staff.send("/note @ann @bob", bot.topic());
  assert.deepEqual([await mentions(ann), await mentions(bot.api)], [[1, 1], [0, 0]]);
  await bot.ann.send("/inbox mentions");
  assert.match(bot.lastReply(301).text, /#1 Kim/);
  await ann.post("/tickets/1/read", { seq: 1 });
  assert.deepEqual(await mentions(ann), [1, 1]);
  await ann.post("/tickets/1/read", {});
  assert.deepEqual([await mentions(ann), await mentions(bob)], [[0, 0], [1, 1]]);
  await bot.bob.send("hello", bot.topic());
  assert.deepEqual(await mentions(bob), [0, 0]);
});

Deno.test("notify reaches a person or a role, and those out of reach fail nothing", async () => {
  await using bot = await teamBot();
  await bot.customer.send("help");
  await bot.staff.send("hi", bot.topic());
  await bot.setRole(201, "moderator");
  bot.telegram.fail({ method: "sendMessage", chatId: 302, status: 403 });
  for (const body of [{}, { user_id: 101 }, { role: "user" }, { user_id: 301, role: "admin" }]) {
    assert.equal((await bot.api.post("/tickets/1/notify", body)).status, 422);
  }
  await bot.api.post("/tickets/1/notify", { role: "moderator", text: "Urgent" });
  assert.match((await bot.notices(301))[0].text, /Asked by Owner.*Urgent/s);
  assert.deepEqual(bot.telegram.callsTo("sendMessage").filter(({ chat_id }) => chat_id === 201), []);
  assert.deepEqual(await rows(bot, /\/failed/), []);
});

async function rows(bot, pattern) {
  const all = await Array.fromAsync(new Database(bot.backend, () => bot.clock.now()).scanAll({ prefix: "main/" }));
  return all.map(({ key, value }) => `${key} ${value}`).filter((row) => pattern.test(row));
}

Deno.test("notices, sent or waiting, store none of the customer's words", async () => {
  await using bot = await teamBot();
  await bot.customer.send("zebra");
  await bot.api.post("/tickets/1/assign", { assignee_id: 301 });
  assert.match((await bot.notices(301))[0].text, /zebra/);
  bot.telegram.fail({ method: "sendMessage", chatId: 301, status: 429, retryAfter: 600 });
  await bot.customer.send("zebra again");
  assert.deepEqual(await bot.notices(301), []);
  assert.ok((await rows(bot, /to_agent/)).length > 0);
  assert.deepEqual(await rows(bot, /(to_agent|notices\/).*zebra|zebra.*to_agent/), []);
});

Deno.test("an assigned ticket's relay takes no more round trips", async () => {
  await using backend = await observedBackend();
  await using bot = await teamBot({ backend, env: { SUPPORT_ASSIGN_ON_REPLY: "true" } });
  await bot.customer.send("help");
  await bot.ann.send("hello", bot.topic());
  await bot.bob.send("me too", bot.topic());
  await bot.idle();
  const { reads, commits } = await roundTrips(backend, () => bot.customer.send("more"));
  assert.ok(reads <= 3 && commits <= 2, `${reads} reads, ${commits} commits`);
  assert.deepEqual([await bot.assignees(), marks(await bot.notices(301))], [[301], "💬"]);
});

Deno.test("a crowd is shared by turn, and those away or demoted are skipped", async () => {
  await using bot = await teamBot();
  await bot.owner.send("/project members general @ann, @bob");
  await bot.owner.send("/project assign general round_robin");
  assert.match(bot.lastReply(1).text, /Members: Ann, Bob\n.*by turn/);
  await Promise.all([1, 2, 3, 4, 5, 6].map((n) => bot.user(500 + n).send("help")));
  assert.deepEqual((await bot.assignees()).sort(), [301, 301, 301, 302, 302, 302]);
  assert.equal(marks(await bot.notices(301)), "👤👤👤");
  await bot.ann.send("/away");
  for (const id of [511, 512]) await bot.user(id).send("help");
  const agents = (await bot.api.get("/agents")).body.items;
  assert.deepEqual(agents.map(({ username, away, load }) => [username, away, load]).slice(0, 2), [
    ["ann", true, 3],
    ["bob", false, 5],
  ]);
  await bot.setRole(302, "user");
  await bot.user(513).send("help");
  assert.deepEqual((await bot.assignees()).slice(6), [302, 302, null]);
});

Deno.test("least load evens the agents out, and only they or an admin say who is away", async () => {
  await using bot = await teamBot();
  assert.equal((await bot.api.patch("/projects/general", { members: [999] })).status, 422);
  const { body } = await bot.api.patch("/projects/general", { members: [301, 302, 301], assignment: "least_load" });
  assert.deepEqual(body.member_names, ["Ann", "Bob"]);
  const bob = await bot.as(302);
  assert.equal((await bob.put("/agents/301/away", { away: true })).status, 403);
  await bob.put("/agents/302/away", { away: true });
  for (const id of [501, 502]) await bot.user(id).send("help");
  await bot.api.put("/agents/302/away", { away: false });
  for (const id of [503, 504]) await bot.user(id).send("help");
  assert.deepEqual(await bot.assignees(), [301, 301, 302, 302]);
});

Deno.test("the digest comes on Mondays at nine in the desk's zone, while it is on", async () => {
  await using bot = await teamBot({ env: { SUPPORT_TIME_ZONE: "Asia/Tokyo" } });
  const digests = () => bot.replies(bot.chat.id).filter(({ text }) => text?.startsWith("📊"));
  assert.deepEqual(await rows(bot, /"digest"/), []);
  await bot.owner.send("/config support.weekly_digest on");
  await bot.customer.send("help");
  await bot.ann.send("hello", bot.topic());
  await bot.restart();
  await bot.advance(14 * DAY);
  assert.deepEqual(
    digests().map(({ date }) => new Date(date * 1000).toUTCString().replace(/,.* (\d\d:\d\d).*/, " $1")),
    [
      "Mon 00:00",
      "Mon 00:00",
    ],
  );
  assert.match(digests()[0].text, /opened: 1.*Ann — replies: 1/s);
  await bot.owner.send("/config support.weekly_digest off");
  await bot.advance(8 * DAY);
  assert.equal(digests().length, 2);
});
