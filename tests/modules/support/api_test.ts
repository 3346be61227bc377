import assert from "node:assert/strict";
import { receive } from "../../../modules/support/core/desk.ts";
import { apiBot } from "../api/client.ts";

const texts = ({ items }) => items.map(({ text }) => text);

function test(name, run, env = {}) {
  Deno.test(name, async () => {
    await using bot = await apiBot({ env });
    await run(bot, await bot.as(101), await bot.withKey());
  });
}

test("a ticket made in the app reaches staff, and a second joins it", async (bot, me, staff) => {
  const first = await me.post("/me/tickets", { message: "Help" });
  assert.deepEqual([first.status, first.body.id], [201, 1]);
  const once = { "idempotency-key": "k" };
  for (const _ of [1, 2]) assert.equal((await me.post("/me/tickets", { message: "More" }, once)).body.entry.id, 2);
  await bot.idle();
  assert.deepEqual(bot.seenByStaff().slice(1).map(({ text }) => text), ["Help", "More"]);
  assert.equal((await staff.get("/tickets/1")).body.channel, "web");
  assert.deepEqual((await me.get("/me/tickets/stats")).body, { total: 1, open: 1, waiting: 0, closed: 0 });
  assert.equal((await me.post("/me/tickets", { message: "x", project_id: "none" })).status, 404);

  const other = await bot.as(102);
  for (const path of ["", "/history", "/attachments/1"]) {
    assert.equal((await other.get(`/me/tickets/1${path}`)).status, 404);
  }
  for (const [path, body] of [["reply", { message: "x" }], ["close"], ["rating", { rating: 5 }]]) {
    assert.equal((await other.post(`/me/tickets/1/${path}`, body)).status, 404);
  }
  assert.deepEqual((await other.get("/me/tickets")).body.items, []);
  assert.equal((await other.get("/tickets")).status, 403);

  assert.equal((await me.post("/me/tickets/1/close")).body.status, "closed");
  assert.equal((await me.post("/me/tickets/1/reply", { message: "x" })).status, 409);
  assert.equal((await me.post("/me/tickets/1/rating", { rating: 4 })).body.rating, 4);
  assert.equal((await me.get("/me/tickets?status=open")).body.items.length, 0);
});

test("a customer sees the conversation and nothing else", async (bot, me, staff) => {
  await bot.customer.send("Help");
  await staff.post("/tickets/1/reply", { message: "On it" });
  await bot.idle();
  assert.equal(bot.lastReply(101).text, "On it");
  assert.match(bot.seenByStaff().at(-1).text, /On it/);
  await staff.post("/tickets/1/notes", { text: "secret" });
  await staff.post("/tickets/1/tags", { add: ["secret"] });
  await staff.post("/tickets/1/assign", { assignee_id: 1 });
  await bot.customer.block();
  await staff.post("/tickets/1/reply", { message: "secret" });
  await staff.post("/tickets/1/close", { reason: "secret" });
  await bot.idle();
  const { body } = await me.get("/me/tickets/1");
  assert.deepEqual(texts(body.history), ["On it", "Help"]);
  assert.doesNotMatch(JSON.stringify([body, (await me.get("/me/tickets")).body]), /secret|Owner/);
  assert.deepEqual(texts((await me.get("/me/tickets/1/history?after=1")).body), ["On it"]);
  const latest = (await staff.get("/tickets/1/history?limit=6")).body;
  assert.equal(latest.items[1].delivery, "failed");
  assert.deepEqual(texts((await staff.get(`/tickets/1/history?cursor=${latest.next_cursor}`)).body), ["Help"]);
});

test("the flood limit counts the chat and the app together", async (bot, me) => {
  await bot.customer.send("one");
  const send = () => me.post("/me/tickets", { message: "two" }, { "idempotency-key": "k" });
  const refused = await send();
  assert.deepEqual([refused.status, refused.headers.get("retry-after")], [429, "60"]);
  await bot.advance(61_000);
  assert.equal((await send()).status, 201);
}, { SUPPORT_FLOOD_LIMIT: "1" });

test("a required phone number is required in the app too", async (_, me) => {
  const { status, body } = await me.post("/me/tickets", { message: "Help" });
  assert.equal(status, 409);
  assert.match(body.detail, /phone number/);
}, { SUPPORT_CONTACT: "require" });

test("staff filter and change tickets, and failures have their statuses", async (bot, _, staff) => {
  await bot.customer.send("Refund please");
  await bot.user(102).send("Login");
  const ids = async (query) => (await staff.get(`/tickets?${query}`)).body.items.map(({ id }) => id);
  await staff.post("/tickets/1/priority", { priority: "high" });
  await staff.post("/tickets/2/bulk-action", { action: "assign", params: { assignee_id: 1 } });
  const ten = (letter) => Array.from({ length: 10 }, (_, at) => letter + at);
  await staff.post("/tickets/1/tags", { add: ten("a") });
  assert.deepEqual((await staff.post("/tickets/1/tags", { add: ten("b"), remove: ten("a") })).body.tags, ten("b"));
  assert.deepEqual(await Promise.all(["", "view=high", "view=mine", "search=ref", "tag=b1", "user_id=102"].map(ids)), [
    [2, 1],
    [1],
    [2],
    [1],
    [1],
    [2],
  ]);
  assert.equal((await staff.post("/tickets/1/reopen")).status, 409);
  assert.equal((await staff.post("/tickets/9/close")).status, 404);
  assert.equal((await staff.post("/tickets/1/assign", { assignee_id: 999 })).body.detail[0].field, "assignee_id");
  assert.equal(
    (await staff.post("/tickets/bulk-action", { ids: [1], action: "tag" })).body.detail[0].field,
    "params.tag",
  );
  const bulk = await staff.post("/tickets/bulk-action", { ids: [1, 9, 2], action: "close" });
  assert.deepEqual(bulk.body.items.map(({ error }) => error), [null, "not_found", null]);
  assert.equal((await staff.get("/tickets/stats")).body.closed, 2);
  assert.deepEqual((await staff.get("/agents")).body.items, [{
    id: 1,
    name: "Owner",
    role: "owner",
    username: null,
    away: false,
    load: 0,
    reachable: true,
  }]);
  const tag = (await staff.get("/actions")).body.items.find(({ name }) => name === "tag");
  assert.deepEqual([tag.label, tag.params.required], ["Add a tag", ["tag"]]);
  const { by_agent: [agent] } = (await staff.get("/analytics/summary?days=7")).body;
  assert.deepEqual([agent.name, agent.closed], ["Owner", 2]);
  assert.match((await staff.get("/metrics")).body, /switchboard_tickets\{status="closed"\} 2/);
  assert.ok((await staff.get("/openapi.json")).body.paths["/tickets/{id}/attachments"]);
});

test("projects and macros", async (_, me, staff) => {
  assert.equal((await staff.get("/projects/templates")).body.items.length, 7);
  const made = await staff.post("/projects", { slug: "vip", template: "vip" });
  assert.deepEqual([made.status, made.body.sla_minutes], [201, 30]);
  const { body } = await staff.patch("/projects/vip", { name: "VIP", sla_minutes: null });
  assert.deepEqual([body.name, body.sla_minutes, body.priority], ["VIP", null, "high"]);
  await me.post("/me/tickets", { message: "Hi", project_id: "vip" });
  await staff.post("/macros", { name: "a", text: "About #{ticket}" });
  assert.equal((await staff.get("/macros?ticket_id=1")).body.items[0].text, "About #1");
  assert.equal((await staff.delete("/macros/general/a")).status, 200);
  assert.deepEqual((await staff.get("/macros")).body.items, []);
  assert.equal((await staff.delete("/projects/vip")).status, 409);
  await staff.post("/projects/vip/archive");
  assert.deepEqual((await me.get("/me/projects")).body.items.map(({ id }) => id), ["general"]);
  await staff.post("/tickets/1/close");
  await staff.delete("/projects/vip");
  assert.equal((await staff.get("/projects")).body.items.length, 1);
});

test("the export is filtered, and safe in a spreadsheet", async (bot, _, staff) => {
  await bot.user(102, { first_name: "@Ёж" }).send('=1+1,"x";-2');
  await bot.customer.send("other");
  const response = await bot.request("/api/v1/tickets/export?user_id=102", { headers: staff.credentials });
  const lines = new TextDecoder("utf-8", { ignoreBOM: true }).decode(await response.bytes()).split("\r\n");
  assert.equal(lines.length, 3);
  assert.ok(lines[0].startsWith("\uFEFFid,subject,"));
  assert.ok(lines[1].startsWith(`1,"'=1+1,""x"";'-2","general"`), lines[1]);
  assert.ok(lines[1].includes(`"'@Ёж"`));
});

test("the export goes on past its first page", async (bot, _, staff) => {
  for (let id = 1000; id < 1105; id++) {
    const arrival = { customer: { id, name: "Ann Anna" }, channel: "test", content: { kind: "text", text: "Hi" } };
    await bot.db("support").transaction((tx) => receive(tx, arrival));
  }
  assert.equal((await staff.get("/tickets/export?search=an")).body.trim().split("\r\n").length, 106);
}, { SUPPORT_CHAT_ID: undefined });

Deno.test("an app customer who has blocked the bot unnoticed still reads the reply in the app", async () => {
  await using bot = await apiBot();
  await bot.customer.send("/info");
  const customer = await bot.as(101);
  await customer.post("/me/tickets", { message: "Help" });
  bot.telegram.fail({
    chatId: 101,
    status: 403,
    description: "Forbidden: bot was blocked by the user",
    times: Infinity,
  });
  await bot.staff.send("Here you are", bot.topic());
  assert.match(JSON.stringify((await customer.get("/me/tickets/1")).body.history), /Here you are/);
});
