import assert from "node:assert/strict";
import * as z from "zod";
import { audit, personalData, Refusal } from "../../../bot/mod.ts";
import { runRule } from "../../../modules/rules/engine.ts";
import { LIMITS } from "../../../modules/rules/rule.ts";
import { createRule } from "../../../modules/rules/store.ts";
import { loadDesk, ticketAction } from "../../../modules/support/mod.ts";
import { apiBot } from "../api/client.ts";

const crm = {
  name: "crm",
  requires: ["support"],
  provides: [
    ticketAction({
      name: "score",
      label: "Score the lead",
      params: z.strictObject({ points: z.int() }),
      async run(tx, { points }, { execute, origin }) {
        await tx.put("score", `${points} by ${origin}`);
        if (points < 0) throw new Error("broken");
        await execute("tag", { tag: "lead" });
      },
    }),
    ticketAction({
      name: "look_up",
      label: "Look up the order",
      params: z.strictObject({}),
      run(_tx, _params, { ticket }) {
        throw new Refusal("not_found", `No order matches ${ticket.subject}`);
      },
    }),
  ],
};

const tag = (tag) => ({ name: "tag", params: { tag } });
const reply = (text) => ({ name: "reply", params: { text } });
const when = (field, op, value) => ({ conditions: [{ field, op, value }] });
const rule = (parts) => ({ name: "Rule", trigger: "ticket.created", actions: [tag("seen")], ...parts });

async function rulesBot() {
  const bot = await apiBot({
    extra: { rules: () => import("../../../modules/rules/mod.ts"), crm: () => Promise.resolve({ default: crm }) },
  });
  const api = await bot.withKey();
  return Object.assign(bot, {
    rest: api,
    async add(parts) {
      const { status, body } = await api.post("/rules", rule(parts));
      assert.equal(status, 201, JSON.stringify(body));
      return body;
    },
    ticket: (id = 1) => bot.db("rules").transaction(async (tx) => (await loadDesk()).ticket(tx, id)),
    heard: (text, chat = 101) => bot.replies(chat).filter((message) => message.text?.includes(text)).length,
  });
}

Deno.test("a matching rule runs once, even if the update is redelivered", async () => {
  await using bot = await rulesBot();
  await bot.add({ ...when("subject", "contains", "ВОЗВРАТ"), actions: [tag("refund"), reply("On it")] });
  await bot.add(when("subject", "contains", "other"));
  await bot.add({ enabled: false });
  await bot.customer.send("Нужен возврат");
  await bot.post(bot.telegram.lastUpdate);
  assert.deepEqual([(await bot.ticket()).tags, bot.heard("On it")], [["refund"], 1]);
  assert.deepEqual((await bot.rest.get("/rules")).body.items.map((rule) => rule.run_count), [1, 0, 0]);
});

Deno.test("rules trigger no rules, and cool down per ticket", async () => {
  await using bot = await rulesBot();
  await bot.add({ trigger: "ticket.message", actions: [reply("Echo"), tag("a")] });
  await bot.add({ trigger: "ticket.tagged" });
  await bot.add({ trigger: "ticket.message", actions: [reply("Away")], cooldown_s: 60 });
  await bot.customer.send("one");
  await bot.customer.send("two");
  await bot.user(102).send("three");
  await bot.advance(10_000);
  assert.deepEqual([bot.heard("Echo"), bot.heard("Away"), bot.heard("Away", 102)], [2, 1, 1]);
  assert.deepEqual((await bot.ticket()).tags, ["a"]);
  assert.equal((await bot.rest.post("/rules/3/dry-run", { ticket_id: 1 })).body.cooling_down, true);
  await bot.advance(50_000);
  await bot.customer.send("four");
  assert.equal(bot.heard("Away"), 2);
});

Deno.test("another module's action runs, and a failing one stops nothing", async () => {
  await using bot = await rulesBot();
  await bot.add({ actions: [{ name: "score", params: { points: 5 } }] });
  await bot.add({ actions: [{ name: "score", params: { points: -1 } }, tag("after")] });
  await bot.add({});
  await bot.customer.send("hi");
  assert.deepEqual((await bot.ticket()).tags, ["lead", "after", "seen"]);
  assert.equal(await bot.db("crm").get("score"), "5 by rule");
  const { error_count, last_error } = (await bot.rest.get("/rules/2")).body;
  assert.deepEqual([error_count, last_error.action, last_error.ticket_id], [1, "score", 1]);
});

Deno.test("erasure takes a customer's words out of a rule's last error, and a late run brings none back", async () => {
  await using bot = await rulesBot();
  await bot.add({ actions: [{ name: "look_up" }] });
  await bot.customer.send("My parcel for Baker Street");
  const lastError = async () => (await bot.rest.get("/rules/1")).body.last_error;
  const before = await lastError();
  assert.match(before.detail, /Baker Street/);
  await bot.db("rules").transaction((tx) => personalData.erase(tx, 101));
  await bot.idle();
  assert.deepEqual(await lastError(), { ...before, detail: "[erased]" });

  await bot.user(102).send("My parcel for Abbey Road");
  assert.match((await lastError()).detail, /Abbey Road/);
  await bot.db("rules").transaction(async (tx) => {
    await personalData.erase(tx, 102);
    await runRule(tx, { rule_id: 1, ticket_id: 2 });
    assert.equal((await tx.getJSON("last-error/1")).detail, "[erased]");
  });
});

Deno.test("a rule that could not work is refused, naming the field", async () => {
  await using bot = await rulesBot();
  const cases = [
    [{ trigger: "ticket.nope" }, "trigger"],
    [when("constructor", "eq", "x"), "conditions.0.field"],
    [when("tag", "eq", "x"), "conditions.0.field"],
    [when("subject", "gt", 1), "conditions.0.op"],
    [when("priority", "eq", "urgent"), "conditions.0.value"],
    [when("user_id", "eq", "1"), "conditions.0.value"],
    [when("rating", "lt", null), "conditions.0.value"],
    [when("project", "in", "x"), "conditions.0.value"],
    [{ actions: [{ name: "nope" }] }, "actions.0.name"],
    [{ actions: [tag("a"), { name: "score", params: { points: "x" } }] }, "actions.1.params.points"],
    [{ actions: Array(LIMITS.actions + 1).fill(tag("a")) }, "actions"],
    [{ actions: Array(6).fill(reply("x".repeat(4000))) }, "body"],
  ];
  for (const [parts, field] of cases) {
    const { status, body } = await bot.rest.post("/rules", rule(parts));
    assert.deepEqual([status, body.detail[0].field], [422, field]);
  }
});

Deno.test("changes keep what they leave out, and are audited", async () => {
  await using bot = await rulesBot();
  await bot.add({ cooldown_s: 9 });
  assert.equal((await bot.rest.patch("/rules/1", { name: "New" })).body.cooldown_s, 9);
  assert.equal((await bot.rest.patch("/rules/1", { trigger: "nope" })).status, 422);
  assert.equal((await bot.rest.put("/rules/1", rule({}))).body.cooldown_s, 0);
  assert.equal((await bot.rest.patch("/rules/1/enabled", { enabled: false })).body.enabled, false);
  assert.equal((await (await bot.withKey(["rules:read"])).delete("/rules/1")).status, 403);
  assert.equal((await bot.rest.delete("/rules/1")).status, 200);
  assert.equal((await bot.rest.get("/rules/1")).status, 404);
  const logged = (await audit.page(bot.db("rules"))).items.map(({ action }) => action);
  assert.deepEqual(logged.filter((action) => action.startsWith("rule.")), [
    "rule.delete",
    "rule.disable",
    "rule.update",
    "rule.update",
    "rule.create",
  ]);
});

Deno.test("a dry run explains each condition and changes nothing", async () => {
  await using bot = await rulesBot();
  await bot.add({ actions: [tag("vip")] });
  await bot.customer.send("Hello");
  const before = await bot.ticket();
  const cases = [
    ["tags", "contains", "VIP", ["vip"], true],
    ["tags", "contains", "vi", ["vip"], false],
    ["tags", "not_in", ["vip"], ["vip"], false],
    ["assignee_id", "eq", null, null, true],
    ["rating", "lt", 3, null, false],
    ["user_id", "gt", 100, 101, true],
    ["user_name", "ne", "kim", "Kim", false],
    ["user_role", "in", ["user"], "user", true],
    ["message_text", "contains", "ell", "Hello", true],
  ];
  const conditions = cases.map(([field, op, value]) => ({ field, op, value }));
  const { body } = await bot.rest.post("/rules/dry-run", rule({ conditions, ticket_id: 1 }));
  assert.deepEqual([body.conditions.map(Object.values), body.actions], [cases, []]);
  await bot.add({});
  assert.deepEqual((await bot.rest.post("/rules/2/dry-run", { ticket_id: 1 })).body.actions, [tag("seen")]);
  assert.deepEqual(await bot.ticket(), before);
  assert.equal((await bot.rest.post("/rules/2/dry-run", { ticket_id: 9 })).status, 404);
  const key = await bot.withKey(["rules:read"]);
  const detail = { error: "insufficient_scope", required: "tickets:read", granted: ["rules:read"] };
  for (const [path, sent] of [["/rules/2/dry-run", { ticket_id: 1 }], ["/rules/dry-run", rule({ ticket_id: 1 })]]) {
    const { status, body } = await key.post(path, sent);
    assert.deepEqual([status, body], [403, { detail }]);
  }
});

Deno.test("the schema labels everything a form needs", async () => {
  await using bot = await rulesBot();
  const { triggers, fields, operators, actions, names } = (await bot.rest.get("/rules/schema")).body;
  assert.deepEqual(
    [...triggers, ...fields, ...operators, ...actions].filter(({ label }) => !/^[^-]+$/.test(label)),
    [],
  );
  assert.deepEqual(fields.find(({ name }) => name === "priority").choices, ["low", "normal", "high"]);
  const labels = Object.fromEntries(names.map(({ name, label }) => [name, label]));
  assert.deepEqual([labels.high, labels.reason, labels.points], ["High", "Reason", "points"]);
  assert.match(labels.moderator, /^Moderator$/);
  assert.deepEqual(actions.find(({ name }) => name === "score").params.required, ["points"]);
});

Deno.test("the most rules and actions allowed all run on one event", async () => {
  await using bot = await rulesBot();
  for (let n = 0; n < LIMITS.rules; n++) {
    const actions = n ? [tag("seen")] : Array(LIMITS.actions).fill(reply("Hi"));
    const draft = rule({ enabled: true, conditions: [], cooldown_s: 5, actions });
    await bot.db("rules").transaction((tx) => createRule(tx, { role: "admin", surface: "system" }, draft));
  }
  assert.equal((await bot.rest.post("/rules", rule({}))).status, 409);
  await bot.customer.send("hi");
  await bot.advance(60_000);
  const { items } = (await bot.rest.get("/rules?limit=100")).body;
  assert.deepEqual(items.map((rule) => [rule.run_count, rule.error_count]), Array(LIMITS.rules).fill([1, 0]));
});

Deno.test("an edit sets off the rules that it newly satisfies, once for a message", async () => {
  await using bot = await rulesBot();
  await bot.add({
    trigger: "ticket.message",
    ...when("message_text", "contains", "refund"),
    actions: [reply("On it")],
  });
  await bot.add({ actions: [reply("Welcome")] });
  const sent = await bot.customer.send("hello");
  for (const text of ["refund", "refund now", "never mind", "refund"]) {
    await bot.customer.edit(sent, text);
    await bot.idle();
  }
  assert.deepEqual([bot.heard("On it"), bot.heard("Welcome")], [1, 1]);
});
