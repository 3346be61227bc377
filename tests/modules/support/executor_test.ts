import assert from "node:assert/strict";
import * as z from "zod";
import { audit, on } from "../../../bot/mod.ts";
import { macrosFor } from "../../../modules/support/core/macros.ts";
import { createProject } from "../../../modules/support/core/projects.ts";
import { tickets } from "../../../modules/support/core/records.ts";
import { TEMPLATES } from "../../../modules/support/core/templates.ts";
import { execute, receive } from "../../../modules/support/core/desk.ts";
import { actionEvents, ticketAction, ticketEvents } from "../../../modules/support/mod.ts";
import { observedBackend } from "../../support/backends.ts";
import { deskBot } from "./desk.ts";

const actor = { id: 1, role: "owner", surface: "api" };

async function watchedDesk(options = {}) {
  const heard = [];
  const addon = {
    name: "addon",
    requires: ["support"],
    events: [...Object.values(actionEvents), ...Object.values(ticketEvents)].map((event) =>
      on(event, (_tx, payload) => void heard.push({ name: event.name, ...payload }))
    ),
    provides: [ticketAction({
      name: "escalate",
      label: "Escalate",
      params: z.object({ crash: z.boolean() }),
      async run(tx, { crash }, { execute }) {
        tx.put("ran", "yes");
        await execute("reply", { text: "escalated" });
        if (crash) throw new Error("boom");
      },
    })],
  };
  const bot = await deskBot({ extra: { addon: () => Promise.resolve({ default: addon }) }, ...options });
  await bot.customer.send("help");
  await bot.idle();
  async function run(action, params, ticket = 1) {
    heard.length = 0;
    const result = await bot.db("support").transaction((tx) =>
      execute(tx, { action, params, ticket, actor, origin: "api" })
    );
    await bot.idle();
    return result;
  }
  return Object.assign(bot, { run, heard, names: () => heard.map(({ name }) => name).sort() });
}

Deno.test("each action changes the ticket, publishes its events and is audited without its text", async () => {
  await using bot = await watchedDesk();
  assert.deepEqual(bot.names(), ["ticket.created", "ticket.message"]);
  for (
    const [action, params, ticket, ...events] of [
      ["assign", { assignee_id: 101 }, { assignee_id: 101 }, "ticket.assigned"],
      ["tag", { tag: "VIP" }, { tags: ["vip"] }, "ticket.tagged"],
      ["untag", { tag: "vip" }, { tags: [] }],
      ["set_priority", { priority: "high" }, { priority: "high" }, "ticket.priority_changed"],
      ["add_internal_note", { text: "private" }, { status: "open" }],
      ["reply", { text: "private" }, { status: "waiting" }, "ticket.message"],
      ["close", { reason: "done" }, { status: "closed", close_reason: "done" }, "ticket.closed"],
      ["reopen", {}, { status: "open", close_reason: null }, "ticket.reopened"],
    ]
  ) {
    const { data } = await bot.run(action, params);
    for (const [field, value] of Object.entries(ticket)) assert.deepEqual(data.ticket[field], value);
    assert.deepEqual(bot.names(), ["action.executed", ...events]);
    assert.partialDeepStrictEqual(bot.heard, [{ action, params, ticket_id: 1, actor_id: 1, origin: "api" }]);
    const log = JSON.stringify(await audit.page(bot.db("support")));
    assert.ok(log.includes(`"ticket.${action}"`) && !log.includes("private"));
  }
});

Deno.test("the change, its event and its audit record share one commit", async () => {
  await using backend = await observedBackend();
  await using bot = await watchedDesk({ backend });
  const commits = [];
  backend.around = (kind, run, commit) => (kind === "commit" && commits.push(JSON.stringify(commit)), run());
  await bot.run("tag", { tag: "vip" });
  for (const part of ["tickets/", "action.executed", "audit"]) assert.ok(commits[0].includes(part), part);
});

Deno.test("a refused action publishes action.failed and changes nothing", async () => {
  await using bot = await watchedDesk();
  const before = await tickets.get(bot.db("support"), 1);
  for (
    const [error, ...request] of [
      ["invalid", "constructor", {}],
      ["invalid", "tag", null],
      ["invalid", "tag", { tag: "two words" }],
      ["invalid", "assign", { assignee_id: 999 }],
      ["invalid", "reply", { text: "x".repeat(30_000) }],
      ["conflict", "reopen", {}],
      ["not_found", "close", {}, 9],
    ]
  ) {
    const { ok, data, detail } = await bot.run(...request);
    assert.deepEqual([ok, data.error, bot.names(), bot.heard[0].error], [false, error, ["action.failed"], detail]);
  }
  assert.deepEqual(await tickets.get(bot.db("support"), 1), before);
});

Deno.test("an added action that throws leaves nothing behind", async () => {
  await using bot = await watchedDesk();
  const state = async () => [await bot.db("addon").get("ran"), (await tickets.get(bot.db("support"), 1)).length];
  assert.equal((await bot.run("escalate", { crash: true })).data.error, "internal");
  assert.deepEqual([await state(), bot.names(), bot.replies().length], [[null, 1], ["action.failed"], 1]);
  assert.ok((await bot.run("escalate", { crash: false })).ok);
  assert.deepEqual([await state(), bot.lastReply().text], [["yes", 2], "escalated"]);
});

Deno.test("every template sets priority, tags, SLA times and macros", async () => {
  await using bot = await deskBot();
  for (const [slug, { priority, tags, slaMinutes, slaWarnMinutes, macros }] of Object.entries(TEMPLATES)) {
    const { ticket } = await bot.db("support").transaction(async (tx) => {
      await createProject(tx, actor, { slug, template: slug });
      const content = { kind: "text", text: "hi" };
      return await receive(tx, { customer: { id: 101, name: "Kim" }, channel: "web", project: slug, content });
    });
    const after = (minutes) => ticket.createdAt + minutes * 60_000;
    const sla = { dueAt: after(slaMinutes), warnAt: after(slaWarnMinutes) };
    assert.partialDeepStrictEqual(ticket, { priority, tags, sla });
    const saved = await macrosFor(bot.db("support"), slug);
    assert.deepEqual(saved.filter(({ text }) => text.includes(" ")).map(({ name }) => name), macros.toSorted());
  }
});
