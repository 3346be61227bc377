import assert from "node:assert/strict";
import { modules } from "../../modules/mod.ts";
import { DEMO_SPAN_MS, seedDemo } from "../../scripts/dev/demo/mod.ts";
import { DAYS } from "../../scripts/dev/demo/stories.ts";
import { apiBot } from "../modules/api/client.ts";

Deno.test("the demo gives each story a ticket, in mixed states over two weeks", async () => {
  await using bot = await apiBot({ extra: { rules: modules.rules } });
  const start = bot.clock.now();
  await seedDemo(bot);
  assert.equal(bot.clock.now() - start, DEMO_SPAN_MS);

  const owner = await bot.as(1);
  const all = [];
  for (let id = 1; id <= DAYS.flat().length; id++) all.push((await owner.get(`/tickets/${id}`)).body);
  assert.deepEqual(all.map(({ subject }) => subject), DAYS.flat().map(({ talk }) => talk[0]));
  assert.deepEqual(new Set(all.map(({ status }) => status)), new Set(["open", "waiting", "closed"]));
  const withFile = DAYS.flat().findIndex(({ file }) => file) + 1;
  assert.ok(bot.seenByStaff(withFile).some(({ document }) => document?.file_name === "sync-log.txt"));
  assert.equal((await owner.get("/rules")).body.items[0].run_count, 2);
  assert.ok((await (await bot.as(101)).get("/me/tickets")).body.items.length > 2);
  for (const view of ["needs_reply", "snoozed", "mentions"]) {
    assert.ok((await owner.get(`/tickets?view=${view}`)).body.items.length > 0, view);
  }
  const { fields, notes } = (await owner.get("/customers/101")).body;
  assert.deepEqual([fields.Plan, notes.length], ["Pro, yearly", 1]);
  assert.deepEqual(bot.logs.filter((line) => /error/i.test(line)), []);
});
