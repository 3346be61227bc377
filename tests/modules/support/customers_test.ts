import assert from "node:assert/strict";
import { keysUnder, on, personalData } from "../../../bot/mod.ts";
import { contactShared } from "../../../modules/support/mod.ts";
import { apiBot } from "../api/client.ts";

const DAY = 86_400_000;
const texts = (messages) => messages.map(({ text }) => text);
const stored = (bot, prefix) => Array.fromAsync(keysUnder(bot.db("support"), prefix));

function test(name, run, env = {}) {
  Deno.test(name, async () => {
    await using bot = await apiBot({ env });
    await run(bot, await bot.withKey());
  });
}

test("staff start a ticket, with no receipt, SLA or response time", async (bot, api) => {
  await bot.user(102, { first_name: "Lee", username: "lee_lee" }).send("/start");
  const { status, body } = await api.post("/tickets", { user_id: 102, message: "It has shipped", subject: "Order 7" });
  assert.deepEqual([status, body.subject, body.sla_state, body.created], [201, "Order 7", null, true]);
  await bot.staff.send("/newticket @lee_lee And here is the code", { chat: bot.chat });
  await bot.idle();
  assert.deepEqual(texts(bot.replies(102)).slice(1), ["It has shipped", "And here is the code"]);
  await bot.user(102).send("Thanks");
  await bot.idle();
  assert.equal(bot.seenByStaff().at(-1).text, "Thanks");
  const { total } = (await api.get("/analytics/summary")).body;
  assert.deepEqual([total.created, total.received, total.replied, total.first_response.median], [1, 1, 2, null]);
});

test("someone whom the bot cannot reach is refused with the remedy", async (bot, api) => {
  await bot.staff.send("hello", { chat: bot.chat });
  for (const [user_id, expected] of [[201, 409], [999, 404]]) {
    const { status, body } = await api.post("/tickets", { user_id, message: "Hi" });
    assert.equal(status, expected);
    assert.match(body.detail, /press Start/);
  }
  assert.equal((await api.post("/tickets", { user_id: 1, message: "/note psst" })).status, 422);
  assert.equal((await api.post("/tickets", { user_id: 1, message: "Hi", project: "none" })).status, 404);
  assert.deepEqual((await api.get("/tickets")).body.items, []);
});

test("notes and fields are on the card, hidden from the customer, and erased", async (bot, api) => {
  await bot.customer.send("Help");
  await bot.idle();
  await api.patch("/customers/101", { fields: { plan: "<b>gold</b>", seats: 3, old: true } });
  await bot.staff.send("/customer unset old", bot.topic());
  await bot.staff.send("/customer note Haggles a lot", bot.topic());
  await api.post("/customers/101/notes", { text: "Calls at night" });
  await bot.idle();
  assert.match(bot.seenByStaff()[0].text, /plan: <b>gold<\/b>\n.*seats: 3\n.*Haggles a lot\n.*Calls at night$/);
  const { body } = await api.get("/customers/101");
  assert.deepEqual([body.fields, body.ticket_count, body.banned], [{ plan: "<b>gold</b>", seats: 3 }, 1, false]);
  const blind = await (await bot.withKey(["tickets:write"])).patch("/customers/101", { fields: { seats: 4 } });
  const me = await bot.as(101);
  assert.equal((await me.get("/customers/101")).status, 403);
  await bot.customer.send("/customer");
  assert.doesNotMatch(JSON.stringify([blind.body, bot.replies(101), await me.get("/me/tickets/1")]), /gold|Haggles/);
  const many = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`f${at}`, at]));
  assert.equal((await api.patch("/customers/101", { fields: many })).status, 409);

  async function erase(id) {
    await bot.db("support").transaction((tx) => personalData.erase(tx, id));
    await bot.idle();
    return (await api.get("/customers/101")).body;
  }
  assert.deepEqual(texts((await erase(201)).notes), ["Calls at night"]);
  const { fields, notes } = await erase(101);
  assert.deepEqual([fields, notes], [{}, []]);
});

test("texts are reworded for each language, over the setting, and the welcome goes once", async (bot, api) => {
  await api.put("/texts/welcome/de", { text: "Hallo {first_name}" });
  await bot.user(1).send("/texts receipt en Got #{ticket}, {name}");
  await api.put("/texts/closed/en", { text: "Done with {subject}" });
  const speakers = [[102, "de"], [103, "ru"]].map(([id, language_code]) =>
    bot.user(id, { first_name: "Jo", language_code })
  );
  for (const user of speakers) await user.send("Help");
  await speakers[0].send("/start");
  await api.post("/tickets/1/close");
  await bot.idle();
  assert.deepEqual(texts(bot.replies(102)), [
    "Hallo Jo",
    "Got #1, Jo",
    "Write your question here, and we will answer in this chat.",
    "Done with Help\nHow did we do?",
  ]);
  assert.match(texts(bot.replies(103)).join("|"), /^Hi all\|Спасибо/);

  assert.match((await api.put("/texts/welcome/en", { text: "{ticket}" })).body.detail[0].message, /takes \{name\}/);
  assert.equal((await api.put("/texts/nothing/en", { text: "x" })).status, 404);
  await api.delete("/texts/receipt/en");
  const { items } = (await api.get("/texts")).body;
  const [english] = items.find(({ id }) => id === "receipt").languages;
  assert.deepEqual([english.text, english.built_in.includes("#{ticket}")], [null, true]);
  assert.doesNotMatch(JSON.stringify(items), /\{\$|words-label/);
}, { SUPPORT_WELCOME: "Hi all" });

Deno.test("contact.shared carries the profile", async () => {
  const seen = [];
  const crm = { name: "crm", requires: ["support"], events: [on(contactShared, (_, event) => seen.push(event))] };
  await using bot = await apiBot({ env: { SUPPORT_CONTACT: "ask" }, extra: { crm: () => ({ default: crm }) } });
  await bot.user(102, { first_name: "Lee", last_name: "Park", username: "lee_lee" })
    .send({ contact: { user_id: 102, phone_number: "+100", first_name: "Lee" } });
  await bot.idle();
  const profile = { name: "Lee Park", first_name: "Lee", last_name: "Park", username: "lee_lee", language: "en" };
  assert.deepEqual(seen, [{ user_id: 102, phone: "+100", ...profile }]);
});

test("old closed tickets go with their routes; reopened ones and the figures stay", async (bot, api) => {
  await bot.customer.send("Old");
  for (let note = 0; note < 3; note++) await api.post("/tickets/1/notes", { text: "Looking" });
  await bot.user(102).send("Reopened");
  for (const id of [1, 2]) await api.post(`/tickets/${id}/close`);
  await bot.advance(DAY);
  await api.post("/tickets/2/reopen");
  assert.equal((await api.get("/tickets/1")).status, 200);
  for (const ms of [2 * DAY, 120_000]) await bot.advance(ms);
  assert.deepEqual([(await api.get("/tickets/1")).status, (await api.get("/tickets/2")).status], [404, 200]);
  const left = (await stored(bot, "")).filter((key) => /^(\w+\/1(\/|$)|(link|filed)\/101\/)/.test(key));
  assert.deepEqual(left, []);
  assert.equal((await stored(bot, "topic/")).length, 1);
  assert.equal((await api.get("/analytics/summary")).body.total.created, 2);
}, { SUPPORT_RETENTION_DAYS: "2" });

test("retention is off until it is set, and then goes through every batch", async (bot, api) => {
  for (let id = 1; id <= 52; id++) {
    await bot.user(1000 + id).send("Help");
    await api.post(`/tickets/${id}/close`);
  }
  await bot.advance(DAY + 1000);
  assert.deepEqual([(await api.get("/tickets/stats")).body.total, await stored(bot, "retention")], [52, []]);
  await bot.user(1).send("/config support.retention_days 1");
  await bot.advance(1000);
  assert.equal((await api.get("/tickets/stats")).body.total, 0);
}, { SUPPORT_RATING: "false" });

test("uploads that wait have a quota, which delivery frees", async (bot) => {
  await bot.customer.send("Help");
  const me = await bot.as(101);
  function upload(key) {
    const form = new FormData();
    form.set("file", new File(["abc"], "a.txt"));
    return me.post("/me/tickets/1/attachments", form, { "idempotency-key": `k${key}` });
  }
  const answers = await Promise.all(Array.from({ length: 22 }, (_, at) => upload(at)));
  const refused = answers.filter(({ status }) => status !== 201);
  assert.deepEqual(refused.map(({ status }) => status), [409, 409]);
  assert.match(refused[0].body.detail, /20 files or 50 MiB/);
  assert.equal((await upload(answers.findIndex(({ status }) => status === 201))).status, 201);
  await bot.user(1).send(`/config support.chat_id ${bot.chat.id}`);
  await bot.advance(600_000);
  assert.equal((await upload(99)).status, 201);
}, { SUPPORT_CHAT_ID: undefined, SUPPORT_FLOOD_LIMIT: "0" });
