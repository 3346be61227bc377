import assert from "node:assert/strict";
import { seededRandom } from "../../../bot/testing/test_bot.ts";
import { summarize, time } from "../../../modules/support/core/figures.ts";
import { execute, rate } from "../../../modules/support/core/desk.ts";
import { deskBot } from "./desk.ts";

Deno.test("medians and 90th percentiles are within 5% and a second of the exact ones", async () => {
  await using bot = await deskBot();
  const db = bot.db("support");
  const random = seededRandom(1);
  // From a second to a month, spread over every order of magnitude.
  const sample = (length) => Array.from({ length }, () => Math.floor((30 * 86_400) ** random()));
  for (const [n, seconds] of [[0], ...[1, 2, 3, 10, 30, 70, 99, 1000].map(sample)].entries()) {
    await db.transaction((tx) => {
      for (const age of seconds) time(tx, { project: `p${n}`, createdAt: tx.now() - age * 1000 }, "resolution");
    });
    const { resolution } = (await summarize(db, bot.clock.now(), 1)).by_project[`p${n}`];
    for (const [name, percent] of [["median", 50], ["p90", 90]]) {
      const exact = seconds.toSorted((a, b) => a - b)[Math.ceil(seconds.length * percent / 100) - 1];
      assert.ok(Math.abs(resolution[name] - exact) <= exact * 0.05 + 1, `${name}: ${resolution[name]}, not ${exact}`);
    }
  }
});

Deno.test("figures follow tickets by project, agent and origin, and a second closing counts once", async () => {
  await using bot = await deskBot({ env: { SUPPORT_SLA_MINUTES: "10" } });
  const db = bot.db("support");
  for (const id of [101, 102]) await bot.user(id).send("help");
  await bot.staff.send("here", bot.topic(1));
  await bot.advance(20 * 60_000);
  await bot.staff.send("sorry", bot.topic(2));
  const actor = { id: 201, role: "moderator", surface: "bot" };
  for (const action of ["close", "reopen", "close"]) {
    await db.transaction((tx) => execute(tx, { action, ticket: 1, actor, origin: "bot" }));
  }
  await db.transaction((tx) => rate(tx, 101, 1, 4));
  const { total, days, by_project, by_agent, by_origin } = await summarize(db, bot.clock.now(), 2);
  const sla = { met: 1, missed: 1, compliance: 0.5 };
  assert.partialDeepStrictEqual(total, { created: 2, replied: 2, closed: 1, sla, rating: { average: 4 } });
  assert.deepEqual([by_project.general, by_origin.telegram], [total, total]);
  assert.deepEqual([days.map(({ created }) => created), by_agent[201].replied], [[0, 2], 2]);
});
