import assert from "node:assert/strict";
import * as z from "zod";
import { actionPoint } from "../../../modules/support/core/extension.ts";
import { apiBot } from "../api/client.ts";

const echo = {
  name: "echo",
  requires: ["support"],
  provides: [actionPoint.provide({
    name: "echo",
    params: z.object({ ok: z.boolean() }),
    run: (_tx, { ok }, { ticket }) => ({ ok, detail: ticket.subject, data: { seq: 1, who: ticket.user_name } }),
  })],
};

Deno.test("a key with only tickets:write gets every field, and none of the customer's words", async () => {
  await using bot = await apiBot({ extra: { echo } });
  await bot.user(104, { first_name: "PRIVATE-NAME" }).send("PRIVATE-WORDS");
  const [writer, reader] = [await bot.withKey(["tickets:write"]), await bot.withKey(["tickets:write", "tickets:read"])];
  const full = (await reader.post("/tickets/1/priority", { priority: "low" })).body;
  assert.equal(full.subject, "PRIVATE-WORDS");
  const actions = [["echo", { ok: true }, 200], ["echo", { ok: false }, 409], ["assign", { assignee_id: 104 }, 200]];
  const requests = [
    ["1/priority", { priority: "high" }],
    ["1/tags", { add: ["vip"] }],
    ["1/notes", { text: "Hm" }],
    ...actions.flatMap(([action, params, status]) => [
      ["bulk-action", { action, params, ids: [1] }],
      ["1/bulk-action", { action, params }, status],
    ]),
    ["1/assign", { assignee_id: null }],
    ["1/assign", { assignee_id: 104 }],
    ["1/reply", { message: "Hello" }],
    ["1/close", {}],
    ["1/reopen", {}],
  ];
  for (const [path, payload, expected = 200] of requests) {
    const { status, body } = await writer.post(`/tickets/${path}`, payload);
    assert.equal(status, expected, path);
    assert.doesNotMatch(JSON.stringify(body), /PRIVATE|refused-unread/, path);
    if (body.id) assert.deepEqual(Object.keys(body), Object.keys(full));
  }
});

Deno.test("a key with only rules:write is not shown what a failed action said", async () => {
  await using bot = await apiBot({ extra: { echo, rules: () => import("../../../modules/rules/mod.ts") } });
  const [writer, owner] = [await bot.withKey(["rules:write"]), await bot.withKey()];
  const rule = { name: "Echo", trigger: "ticket.created", actions: [{ name: "echo", params: { ok: false } }] };
  const { id } = (await writer.post("/rules", rule)).body;
  await bot.customer.send("PRIVATE-WORDS");
  await bot.idle();
  assert.equal((await owner.get(`/rules/${id}`)).body.last_error.detail, "PRIVATE-WORDS");
  assert.equal((await writer.patch(`/rules/${id}/enabled`, { enabled: false })).body.last_error.detail, "");
});
