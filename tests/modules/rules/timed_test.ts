import assert from "node:assert/strict";
import { apiBot } from "../api/client.ts";

const MINUTE = 60_000;
const tag = (tag) => ({ name: "tag", params: { tag } });
const rule = (parts) => ({ name: "Rule", trigger: "ticket.created", actions: [tag("seen")], ...parts });
const after = (side, minutes, parts) => ({ trigger: `ticket.no_${side}_reply`, after_s: minutes * 60, ...parts });
const remind = { actions: [{ name: "reply", params: { text: "Still there?" } }] };

async function rulesBot() {
  const bot = await apiBot({ extra: { rules: () => import("../../../modules/rules/mod.ts") } });
  const rest = await bot.withKey();
  return Object.assign(bot, {
    rest,
    async add(parts) {
      const { status, body } = await rest.post("/rules", rule(parts));
      assert.equal(status, 201, JSON.stringify(body));
      return body;
    },
    async act(action, params) {
      assert.ok((await rest.post(`/tickets/1/${action}`, params)).status < 300);
    },
    async runsAfter(minutes) {
      await bot.advance(minutes * MINUTE);
      return (await rest.get("/rules?limit=100")).body.items.map((rule) => rule.run_count);
    },
  });
}

Deno.test("a wait for staff triggers once, from its first message, across a restart", async () => {
  await using bot = await rulesBot();
  await bot.add(after("staff", 10, remind));
  await bot.customer.send("help");
  await bot.advance(5 * MINUTE);
  await bot.customer.send("hello?");
  await bot.restart();
  assert.deepEqual([await bot.runsAfter(4), await bot.runsAfter(1)], [[0], [1]]);
  await bot.customer.send("yes");
  assert.deepEqual(await bot.runsAfter(60), [1]);
  await bot.act("reply", { message: "here" });
  await bot.customer.send("more");
  assert.deepEqual(await bot.runsAfter(10), [2]);
  await bot.act("reply", { message: "here" });
  await bot.customer.send("last");
  await bot.act("reply", { message: "in time" });
  assert.deepEqual(await bot.runsAfter(60), [2]);
});

Deno.test("a silent customer is reminded, then closed, counting from the last reply by a person", async () => {
  await using bot = await rulesBot();
  await bot.add(after("customer", 10, remind));
  await bot.add(after("customer", 30, { actions: [{ name: "close" }] }));
  await bot.customer.send("help");
  await bot.act("reply", { message: "looking" });
  await bot.advance(8 * MINUTE);
  await bot.act("reply", { message: "send a photo" });
  assert.deepEqual([await bot.runsAfter(9), await bot.runsAfter(2)], [[0, 0], [1, 0]]);
  assert.deepEqual([await bot.runsAfter(18), await bot.runsAfter(2)], [[1, 0], [1, 1]]);
  assert.equal((await bot.rest.get("/tickets/1")).body.status, "closed");
});

Deno.test("tickets that already wait get the whole time, even with every rule in use", async () => {
  await using bot = await rulesBot();
  for (let id = 300; id < 317; id++) await bot.user(id).send("help");
  await bot.advance(60 * MINUTE);
  const never = { conditions: [{ field: "priority", op: "eq", value: "high" }] };
  for (let id = 1; id < 50; id++) await bot.add(after("staff", 10, never));
  await bot.add(after("staff", 10));
  assert.deepEqual([(await bot.runsAfter(9)).at(-1), (await bot.runsAfter(2)).at(-1)], [0, 17]);
  assert.equal((await bot.rest.post("/rules/reorder", { ids: [50] })).body.ids[0], 50);
});

Deno.test("a snoozed ticket is spared, and its time starts again when it wakes", async () => {
  await using bot = await rulesBot();
  await bot.add(after("staff", 10));
  await bot.customer.send("help");
  await bot.act("snooze", { until: "1h" });
  assert.deepEqual([await bot.runsAfter(69), await bot.runsAfter(2)], [[0], [1]]);
});

Deno.test("working time skips a holiday, follows the calendar, and shows in a dry run", async () => {
  await using bot = await rulesBot();
  const today = new Date(bot.clock.now()).toISOString().slice(0, 10);
  await bot.user(1).send(`/config support.holidays ${today}`);
  const timed = after("staff", 10, { working_time: true });
  await bot.add(timed);
  await bot.customer.send("help");
  const due = async (path, parts) => (await bot.rest.post(path, { ...parts, ticket_id: 1 })).body.due_at;
  const tomorrow = new Date(Date.parse(today) + 1450 * MINUTE).toISOString();
  assert.deepEqual([await due("/rules/1/dry-run"), await due("/rules/dry-run", rule(timed))], [tomorrow, tomorrow]);
  assert.equal(await due("/rules/dry-run", rule(after("customer", 10))), null);
  assert.deepEqual(await bot.runsAfter(30), [0]);
  await bot.user(1).send("/config support.holidays 2001-01-01");
  assert.deepEqual([await bot.runsAfter(1), await due("/rules/1/dry-run")], [[1], null]);
});

Deno.test("conditions join with any, and rules run in the order given", async () => {
  await using bot = await rulesBot();
  const conditions = ["refund", "invoice"].map((value) => ({ field: "subject", op: "contains", value }));
  await bot.add({ conditions, actions: [tag("all")] });
  await bot.add({ conditions, match: "any", actions: [tag("any")] });
  await bot.add({ match: "any", actions: [tag("always")] });
  assert.deepEqual((await bot.rest.post("/rules/reorder", { ids: [3] })).body.ids, [3, 1, 2]);
  assert.equal((await bot.rest.post("/rules/reorder", { ids: [9] })).status, 422);
  await bot.add({ actions: [tag("last")] });
  await bot.customer.send("my invoice");
  assert.deepEqual((await bot.rest.get("/tickets/1")).body.tags, ["always", "any", "last"]);
  assert.equal((await bot.rest.post("/rules/2/dry-run", { ticket_id: 1 })).body.matched, true);
  const first = (await bot.rest.get("/rules?limit=2")).body;
  const second = (await bot.rest.get(`/rules?limit=2&cursor=${first.next_cursor}`)).body;
  assert.deepEqual([[...first.items, ...second.items].map(({ id }) => id), second.next_cursor], [[3, 1, 2, 4], null]);
});

Deno.test("a rule that names what does not exist is refused, with the choices", async () => {
  await using bot = await rulesBot();
  await bot.customer.send("help");
  const when = (field, op, value) => ({ conditions: [{ field, op, value }] });
  const does = (name, params) => ({ actions: [{ name, params }] });
  for (
    const [parts, expected] of [
      [when("project", "in", ["General", "biling"]), /conditions\.0\.value.*biling.*general/],
      [when("assignee_id", "ne", 777), /conditions\.0\.value.*777.*1 \(/],
      [does("assign", { assignee_id: 777 }), /actions\.0\.params\.assignee_id/],
      [does("notify", { user_id: 101 }), /actions\.0\.params\.user_id/],
      [does("move", { project: "biling" }), /actions\.0\.params\.project.*general/],
      [does("macro", { name: "helo" }), /actions\.0\.params\.name/],
      [{ trigger: "ticket.no_staff_reply" }, /after_s/],
      [{ after_s: 600 }, /after_s.*no_staff_reply/],
    ]
  ) {
    const { status, body } = await bot.rest.post("/rules", rule(parts));
    assert.equal(status, 422);
    assert.match(JSON.stringify(body), expected);
  }
  await bot.rest.post("/projects", { slug: "old" });
  await bot.add(when("project", "eq", "old"));
  await bot.rest.delete("/projects/old");
  assert.equal((await bot.rest.patch("/rules/1/enabled", { enabled: false })).status, 200);
  assert.equal((await bot.rest.patch("/rules/1/enabled", { enabled: true })).status, 422);
});
