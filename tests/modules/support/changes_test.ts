import assert from "node:assert/strict";
import * as z from "zod";
import { ticketAction } from "../../../modules/support/mod.ts";
import { apiBot } from "../api/client.ts";

const OTHER_CHAT = -1009876543210;
const texts = (messages) => messages.map(({ text, caption }) => text ?? caption ?? "").join("\n");

/** Ticket 1 is Kim's, in General. The project `billing` has a staff chat of its own. */
async function desk(options) {
  const bot = await apiBot(options);
  bot.telegram.group({ id: OTHER_CHAT, forum: true });
  const api = await bot.withKey();
  assert.equal((await api.post("/projects", { slug: "billing", staff_chat_id: OTHER_CHAT })).status, 201);
  const first = await bot.customer.send("My parcel is lost");
  await bot.idle();
  async function command(text, options) {
    const sent = await bot.staff.send(text, { ...bot.topic(), ...options });
    await bot.idle();
    return sent;
  }
  async function change(path, body) {
    const response = await api.post(path, body);
    await bot.idle();
    return response;
  }
  const ticket = async (id = 1) => (await api.get(`/tickets/${id}`)).body;
  const figures = async () => (await api.get("/analytics/summary")).body.total;
  return Object.assign(bot, { first, command, change, ticket, figures, own: await bot.as(101) });
}

Deno.test("a moved ticket goes on in its new project's chat, and a clash is refused", async () => {
  await using bot = await desk();
  await bot.command("/move nowhere");
  assert.match(texts(bot.seenByStaff()), /The projects are: general, billing/);
  await bot.command("/move billing");
  await bot.customer.send("Any news?");
  await bot.idle();
  await bot.command("From the old topic");
  const [topic] = bot.telegram.topics(OTHER_CHAT).filter(({ name }) => name.startsWith("#1 "));
  assert.match(texts(bot.replies(OTHER_CHAT, topic.id)), /moved this here[^]*Any news\?[^]*From the old topic/);
  assert.doesNotMatch(texts(bot.seenByStaff()), /Any news/);

  await bot.own.post("/me/tickets", { project_id: "general", message: "Another thing" });
  const clash = await bot.change("/tickets/2/move", { project: "billing" });
  assert.equal(clash.status, 409);
  assert.match(JSON.stringify(clash.body), /merge #2 #1/);
  assert.equal((await bot.ticket(2)).project, "general");
});

Deno.test("a subject names the topic and outlasts an edit of the first message", async () => {
  await using bot = await desk();
  await bot.command("/subject Order 1042");
  await bot.customer.edit(bot.first, "My parcel is late");
  await bot.idle();
  assert.equal((await bot.ticket()).subject, "Order 1042");
  assert.ok(bot.telegram.topics(bot.chat.id).some(({ name }) => name === "#1 Kim · Order 1042"));
  await bot.advance(5000);
  await bot.change("/tickets/1/subject", { subject: "Warranty" });
  await bot.advance(5000);
  assert.equal((await (await bot.withKey()).get("/tickets?search=warranty")).body.items.length, 1);
  assert.equal((await bot.change("/tickets/1/subject", { subject: " " })).status, 422);
});

Deno.test("a merged ticket closes quietly, and leads to the one that carries it on", async () => {
  await using bot = await desk();
  await bot.own.post("/me/tickets", { project_id: "billing", message: "Charged twice" });
  await bot.user(102).send("Someone else");
  await bot.change("/tickets/1/tags", { add: ["parcel"] });
  assert.equal((await bot.change("/tickets/1/merge", { into: 1 })).status, 422);
  assert.equal((await bot.change("/tickets/1/merge", { into: 3 })).status, 409);
  const told = bot.replies(101).length;
  await bot.command("/merge #2");
  assert.equal(bot.replies(101).length, told);
  assert.equal((await bot.figures()).closed, 0);
  const [merged, kept] = [await bot.ticket(1), await bot.ticket(2)];
  assert.deepEqual([merged.status, merged.merged_into, kept.merged_ids, kept.tags], ["closed", 2, [1], ["parcel"]]);

  await bot.command("Too late");
  assert.match(texts(bot.seenByStaff()), /Not delivered: #1 was merged into #2/);
  for (const [path, body] of [["1/reopen", {}], ["1/merge", { into: 2 }], ["2/merge", { into: 1 }]]) {
    assert.equal((await bot.change(`/tickets/${path}`, body)).status, 409, path);
  }
  await bot.own.post("/me/tickets", { project_id: "general", message: "A new matter" });
  await bot.customer.send("About this", { replyTo: bot.first });
  assert.equal((await bot.ticket(2)).preview, "About this");
});

Deno.test("a reply that is taken back leaves the chat, the app, the preview and the figures", async () => {
  await using bot = await desk({ env: { SUPPORT_FOOTER: "The Shop" } });
  await bot.change("/tickets/1/reply", { message: "WRONG ".repeat(682) });
  assert.match(texts(bot.replies(101)), /WRONG[^]*The Shop/);
  assert.equal((await bot.figures()).replied, 1);
  await bot.command("/takeback", { replyTo: bot.seenByStaff().find(({ text }) => text === "My parcel is lost") });
  assert.match(texts(bot.seenByStaff()), /not a reply to the customer/);
  await bot.command("/takeback");
  assert.doesNotMatch(texts(bot.replies(101)), /WRONG|The Shop/);
  assert.doesNotMatch(JSON.stringify((await bot.own.get("/me/tickets/1")).body), /WRONG/);
  const { status, preview, first_reply_at } = await bot.ticket();
  assert.deepEqual([status, preview, first_reply_at], ["open", "My parcel is lost", null]);
  const { replied, first_response } = await bot.figures();
  assert.deepEqual([replied, first_response.median], [0, null]);
  assert.equal((await bot.change("/tickets/1/take-back", { seq: 2 })).status, 409);
});

Deno.test("a reply is edited for the customer, and staff hear when it is too old to delete", async () => {
  await using bot = await desk();
  const reply = await bot.command("It ships on Friday");
  await bot.command("/editreply It ships on Monday", { replyTo: reply });
  assert.equal(bot.replies(101).at(-1).text, "It ships on Monday");
  assert.equal((await bot.ticket()).preview, "It ships on Monday");
  assert.match(texts(bot.seenByStaff()), /Sasha changed this reply/);
  await bot.advance(49 * 3_600_000);
  await bot.change("/tickets/1/take-back", { seq: 2 });
  assert.match(texts(bot.seenByStaff()), /still has this reply in Telegram/);
});

Deno.test("a macro runs all of its actions or none, and is checked when saved", async () => {
  await using bot = await desk();
  const save = (name, actions, text) => bot.change("/macros", { name, actions, text });
  for (const bad of [[], [{ action: "fly" }], [{ action: "tag" }], [{ action: "macro", params: { name: "bad" } }]]) {
    assert.equal((await save("bad", bad)).status, 422);
  }
  await save("half", [{ action: "tag", params: { tag: "half" } }, { action: "reopen" }], "Never sent");
  assert.equal((await bot.change("/tickets/1/macros/half")).status, 409);
  assert.deepEqual((await bot.ticket()).tags, []);
  // Both happen in one commit, so the reply is still queued when it is taken back.
  await save("oops", [{ action: "take_back", params: { seq: 2 } }], "Never sent");
  assert.equal((await bot.change("/tickets/1/macros/oops")).status, 200);
  assert.equal((await bot.figures()).replied, 0);

  await bot.command("/macro actions done tag solved; close");
  await bot.command("/macro save done Bye, {first_name}");
  await bot.command("/macro done");
  const { status, tags } = await bot.ticket();
  assert.deepEqual([status, tags], ["closed", ["solved"]]);
  assert.match(texts(bot.replies(101)), /Bye, Kim[^]*is closed/);
  assert.doesNotMatch(texts(bot.replies(101)), /Never sent/);
});

Deno.test("another module's action reaches the ticket's topic and last message", async () => {
  const shout = ticketAction({
    name: "shout",
    label: "Shout",
    params: z.object({}),
    run(_tx, _params, { lastMessage, place, postToStaff }) {
      postToStaff(lastMessage.text.toUpperCase());
      return { data: { place } };
    },
  });
  await using bot = await desk({ extra: { shout: { name: "shout", requires: ["support"], provides: [shout] } } });
  const lastMessageId = bot.seenByStaff().at(-1).message_id;
  const { body } = await bot.change("/tickets/1/bulk-action", { action: "shout" });
  assert.deepEqual(body.data.place, { chatId: bot.chat.id, topicId: bot.threadOf(), lastMessageId });
  assert.equal(bot.seenByStaff().at(-1).text, "MY PARCEL IS LOST");
});

Deno.test("messages still queued during a move all reach staff, in order", async () => {
  await using bot = await desk();
  bot.telegram.fail({ chatId: bot.chat.id, status: 429, retryAfter: 30, times: 1 });
  for (const text of ["One", "Two"]) await bot.customer.send(text);
  await bot.change("/tickets/1/move", { project: "billing" });
  await bot.customer.send("Three");
  await bot.advance(120_000);
  const [topic] = bot.telegram.topics(OTHER_CHAT).filter(({ name }) => name.startsWith("#1 "));
  assert.match(texts(bot.replies(OTHER_CHAT, topic.id)), /One[^]*Two[^]*Three/);
});

Deno.test("bulk changes and rules can move, snooze and notify", async () => {
  await using bot = await desk({ env: { MODULES: "util,admin,support,api,rules" } });
  await bot.change("/tickets/bulk-action", { ids: [1], action: "snooze", params: { until: "2h" } });
  assert.ok((await bot.ticket()).snoozed_until);
  await bot.user(1).send("/start");
  const rule = await bot.change("/rules", {
    name: "Route",
    trigger: "ticket.created",
    actions: [
      { name: "move", params: { project: "billing" } },
      { name: "notify", params: { role: "owner", text: "A billing question" } },
    ],
  });
  assert.equal(rule.status, 201, JSON.stringify(rule.body));
  await bot.user(102).send("Charged twice");
  await bot.advance(5000);
  assert.equal((await bot.ticket(2)).project, "billing");
  assert.match(texts(bot.replies(1)), /A billing question/);
});
