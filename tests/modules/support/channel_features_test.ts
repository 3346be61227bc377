import assert from "node:assert/strict";
import { modules } from "../../../modules/mod.ts";
import { apiBot } from "../api/client.ts";
import { pager } from "./pager.ts";

const MINUTE = 60_000;

Deno.test("rules, the SLA, search and retention hold on a channel without its help", async () => {
  const channel = pager();
  await using bot = await apiBot({
    extra: { pager: channel.module, rules: modules.rules },
    env: { SUPPORT_SLA_MINUTES: "10", SUPPORT_RETENTION_DAYS: "1" },
  });
  const api = await bot.withKey();
  const rule = await api.post("/rules", {
    name: "Greet",
    trigger: "ticket.created",
    conditions: [{ field: "channel", op: "eq", value: "pager" }],
    actions: [{ name: "reply", params: { text: "We are on it" } }],
  });
  assert.equal(rule.status, 201, JSON.stringify(rule.body));
  await channel.call(bot, "receive", { id: "kim", name: "Kim" }, { text: "My parcels are lost", once: "1" });
  await bot.advance(11 * MINUTE);
  assert.ok(channel.screen("kim").some(({ text }) => text.includes("We are on it")));
  assert.ok(bot.seenByStaff().some(({ text }) => text?.includes("Pager")));
  const found = async (query) => (await api.get(`/tickets?${query}`)).body.items.map(({ id }) => id);
  for (const query of ["view=overdue", "search=parcel", "channel=pager"]) assert.deepEqual(await found(query), [1]);

  await api.post("/tickets/1/close");
  await bot.advance(3 * 24 * 60 * MINUTE);
  assert.equal((await api.get("/tickets/1")).status, 404);
  assert.deepEqual(await found("search=parcel"), []);
});
