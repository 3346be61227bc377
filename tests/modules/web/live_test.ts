import assert from "node:assert/strict";
import { observedBackend } from "../../support/backends.ts";
import { apiBot } from "../api/client.ts";

const extra = { web: () => import("../../../modules/web/mod.ts") };
const ask = (bot, pass) => bot.request("/api/pulse", { headers: { authorization: `Bearer ${pass}` } });

/** A desk on a store that lists the pulse's writes. */
async function watchedDesk(options) {
  const backend = await observedBackend();
  const beats = [];
  const commit = backend.commit;
  backend.commit = (change) => {
    assert.ok(!change.checks.some(({ key }) => key.includes("/pulse/")), "the pulse is never checked");
    beats.push(...change.writes.filter(({ key }) => key.includes("/pulse/")));
    return commit.call(backend, change);
  };
  return Object.assign(await apiBot({ backend, ...options }), { observed: backend, beats });
}

Deno.test("an idle console's request is one read, and a relay writes one more key", async () => {
  await using bot = await watchedDesk({ extra });
  const owner = await bot.as(1);
  await bot.customer.send("help");
  const { pass } = (await owner.get("/pulse")).body;
  const operations = [];
  bot.observed.around = (kind, run) => (operations.push(kind), run());
  assert.equal((await ask(bot, pass)).status, 200);
  assert.deepEqual(operations, ["read"]);

  const changes = [
    () => bot.customer.send("more"),
    () => bot.staff.send("answer", bot.topic()),
    () => bot.staff.send("/note hmm", bot.topic()),
    () => bot.staff.send("/close", bot.topic()),
  ];
  for (const change of changes) {
    const before = await (await ask(bot, pass)).json();
    bot.beats.length = 0;
    await change();
    assert.deepEqual(bot.beats, [{ key: "main/$/n/k/pulse/tickets", add: 1 }]);
    assert.equal((await (await ask(bot, pass)).json()).tickets, before.tickets + 1);
  }
});

Deno.test("the pulse writes nothing while the web app is off", async () => {
  for (const options of [{}, { extra, env: { WEB_ENABLED: "false" } }]) {
    await using bot = await watchedDesk(options);
    await bot.customer.send("help");
    await bot.staff.send("answer", bot.topic());
    assert.deepEqual(bot.beats, []);
  }
});

Deno.test("a pass is for staff, opens only the pulse, is limited and expires", async () => {
  await using bot = await apiBot({ extra });
  assert.equal((await (await bot.as(101)).get("/pulse")).status, 403);
  const { pass } = (await (await bot.as(1)).get("/pulse")).body;
  assert.equal((await bot.request("/api/v1/me", { headers: { authorization: `Bearer ${pass}` } })).status, 401);
  for (const wrong of ["", `2${pass}`, pass.slice(0, -1)]) assert.equal((await ask(bot, wrong)).status, 401);
  for (let times = 0; times < 240; times++) assert.equal((await ask(bot, pass)).status, 200);
  assert.equal((await ask(bot, pass)).status, 429);
  await bot.advance(12 * 3_600_000);
  assert.equal((await ask(bot, pass)).status, 401);
});

Deno.test("colleagues see who is on a ticket or typing, until they leave or it expires", async () => {
  await using bot = await apiBot({ extra });
  await bot.customer.send("help");
  await bot.staff.send("/info");
  await bot.user(1).send("/role 201 moderator");
  const [owner, sasha] = [await bot.as(1), await bot.as(201)];
  const seen = async (by = owner) =>
    (await by.get("/presence")).body.items.map((one) => [one.name, one.ticket_id, one.typing_seconds > 0]);

  await sasha.put("/presence/1", { typing: true });
  assert.deepEqual([await seen(), await seen(sasha)], [[["Sasha", 1, true]], []]);
  await bot.advance(31_000);
  await sasha.delete("/presence/2");
  assert.deepEqual(await seen(), [["Sasha", 1, false]]);
  await sasha.delete("/presence/1");
  assert.deepEqual(await seen(), []);
  await sasha.put("/presence/1", {});
  await bot.advance(301_000);
  assert.deepEqual(await seen(), []);
  assert.equal((await sasha.put("/presence/9", {})).status, 404);
  assert.equal((await (await bot.as(101)).get("/presence")).status, 403);
});

Deno.test("a failed message is listed with its cause, and arrives once when retried", async () => {
  await using bot = await apiBot({ extra });
  const owner = await bot.as(1);
  const recover = bot.telegram.fail({
    chatId: 1,
    status: 400,
    description: "Bad Request: chat not found",
    times: Infinity,
  });
  for (const text of ["first", "second"]) {
    await bot.db("util").transaction((tx) => tx.send("sendMessage", { chat_id: 1, text }));
  }
  await bot.advance(1000);
  recover();
  const { items } = (await owner.get("/health/failed")).body;
  assert.deepEqual(items.map(({ text, cause }) => [text, cause]), [["second", "chat"], ["first", "chat"]]);
  assert.equal((await owner.get("/pulse")).body.beats.health, 2);
  assert.equal((await (await bot.as(101)).post("/health/failed/drop", { ids: [items[0].id] })).status, 403);

  assert.deepEqual((await owner.post("/health/failed/drop", { ids: [items[0].id] })).body, { count: 1 });
  assert.deepEqual((await owner.post("/health/failed/retry", { ids: items.map(({ id }) => id) })).body, { count: 1 });
  assert.equal((await owner.post("/health/failed/retry", { ids: [items[1].id] })).status, 404);
  assert.deepEqual(bot.replies(1).slice(1).map(({ text }) => text), ["first"]);
  assert.deepEqual((await owner.get("/health/reasons")).body, { reasons: [], outbox: { failed: 0, waiting: 0 } });
});

Deno.test("a new owner is led to a working desk", async () => {
  await using bot = await apiBot({ extra, env: { SUPPORT_CHAT_ID: "" } });
  const owner = await bot.as(1);
  const progress = async () => (await owner.get("/first-run")).body.progress;
  await bot.user(1).send("/start");
  await bot.customer.send("/start");
  assert.match(bot.lastReply(1).text, /no staff chat yet/);
  assert.doesNotMatch(bot.lastReply(101).text, /staff chat/);
  assert.deepEqual([(await progress()).staff_chat.state, (await progress()).has_ticket], ["unset", false]);

  await bot.user(1).send("/config support.chat_id -100777");
  assert.equal((await progress()).staff_chat.state, "absent");
  await bot.user(1).send(`/config support.chat_id ${bot.chat.id}`);
  await bot.customer.send("help");
  await bot.user(1).send("/role 201 moderator");
  await bot.user(1).send("/start");
  assert.doesNotMatch(bot.lastReply(1).text, /staff chat/);
  const { staff_chat, has_ticket, has_colleague, has_hours } = await progress();
  assert.deepEqual(staff_chat, { state: "reachable", forum: true, problems: [] });
  assert.deepEqual([has_ticket, has_colleague, has_hours], [true, true, false]);
  await owner.put("/first-run", { dismissed: true });
  assert.equal(await progress(), null);
});

Deno.test("a broadcast says how many it will reach, and its test goes to the sender alone", async () => {
  await using bot = await apiBot();
  const owner = await bot.as(1);
  for (const id of [101, 102]) await bot.user(id).send("/info");
  await bot.user(1).send("/ban 102");
  assert.deepEqual((await owner.get("/broadcasts/audience")).body, { recipients: 2, users: 3, exact: true });
  const { id } = (await owner.post("/broadcasts", { text: "Closed on Friday" })).body;
  assert.equal((await owner.post(`/broadcasts/${id}/test`)).body.status, "draft");
  assert.deepEqual([1, 101].map((chat) => bot.lastReply(chat).text === "Closed on Friday"), [true, false]);
  bot.telegram.fail({ method: "sendMessage", status: 403 });
  assert.match((await owner.post(`/broadcasts/${id}/test`)).body.detail, /press Start/);
});
