import assert from "node:assert/strict";
import { personalData } from "../../../bot/mod.ts";
import { modules } from "../../../modules/mod.ts";
import { summarize } from "../../../modules/support/core/figures.ts";
import { findTickets } from "../../../modules/support/core/inbox.ts";
import { tickets } from "../../../modules/support/core/records.ts";
import { SPAN_MS } from "../../../modules/support/core/shelves.ts";
import { spots, tie } from "../../../modules/support/telegram/routes.ts";
import { observedBackend } from "../../support/backends.ts";
import { apiBot } from "../api/client.ts";

Deno.test("a message writes no more keys than its budget, with every module on and search apart", async () => {
  await using backend = await observedBackend();
  const { discord: _needsItsKeys, ...extra } = modules;
  await using bot = await apiBot({ backend, extra });
  async function holds(budget, action) {
    const keys = [];
    backend.around = (kind, run, commit) => {
      if (kind === "commit") {
        keys.push(...commit.writes.map(({ key }) => key).filter((key) => !/ticket_words/.test(key)));
      }
      return run();
    };
    await action();
    await bot.advance(3000);
    backend.around = (_kind, run) => run();
    assert.ok(keys.length > 0 && keys.length <= budget, `${keys.length} keys, not ${budget}:\n${keys.join("\n")}`);
  }
  const toStaff = () => bot.customer.send("My parcel is lost");
  const toCustomer = () => bot.staff.send("We are looking", bot.topic(2));
  await bot.user(100).send("The desk's first ticket");
  await bot.staff.send("And its first answer", bot.topic(1));
  await bot.advance(20_000);

  await holds(55, toStaff);
  await holds(16, toStaff);
  await holds(14, toStaff);
  await toCustomer();
  await bot.advance(3000);
  await holds(16, toCustomer);
  // The turn passes.
  await holds(18, toStaff);
  await holds(20, toCustomer);
});

Deno.test("lively tickets are listed in the exact order of their activity, among the rest", async () => {
  await using bot = await apiBot();
  const db = bot.db("support");
  const all = Array.from({ length: 400 }, (_, at) => ({
    ...{ id: at + 1, customerId: 5000 + at, customerName: "", subject: "", preview: "", project: "general" },
    ...{ status: "open", priority: "normal", tags: [], openedVia: "web", channel: "web", createdAt: 0, length: 2 },
    ...{ filed: true, searchable: true, activeAt: at * 7919 % 61 * SPAN_MS / 10, lively: at % 5 > 0 || undefined },
  }));
  for (let at = 0; at < all.length; at += 50) {
    await db.transaction((tx) => Promise.all(all.slice(at, at + 50).map((ticket) => tickets.insert(tx, ticket))));
  }
  const expected = all.sort((a, b) => b.activeAt - a.activeAt || b.id - a.id).map(({ id }) => id);
  for (const limit of [23, 100]) {
    const found = [];
    let cursor;
    do {
      const page = await findTickets(db, { sort: "activity", limit, cursor });
      found.push(...page.items.map(({ id }) => id));
      cursor = page.cursor;
      if (cursor) assert.equal(page.items.length, limit);
    } while (cursor);
    assert.deepEqual(found, expected);
  }
});

Deno.test("a day's figures add up over both shapes of counter", async () => {
  await using bot = await apiBot();
  const db = bot.db("support");
  await bot.customer.send("Help");
  await bot.staff.send("Here", bot.topic(1));
  const now = await db.transaction((tx) => {
    const day = new Date(tx.now()).toISOString().slice(0, 10);
    for (const group of ["project/general", "origin/telegram", "agent/201"]) {
      tx.increment(`day/${day}/${group}/replied`, 4);
    }
    return tx.now();
  });
  const { total, by_project, by_origin, by_agent } = await summarize(db, now, 1);
  const replied = [total, by_project.general, by_origin.telegram, by_agent[201]].map(({ replied }) => replied);
  assert.deepEqual(replied, [5, 5, 5, 5]);
  assert.deepEqual([total.received, Object.keys(by_agent)], [1, ["201"]]);
});

Deno.test("erasure finds the link of a copy that a later one has replaced", async () => {
  await using bot = await apiBot();
  const db = bot.db("support");
  await bot.customer.send("Help");
  const { chat } = await spots.get(db, 1, 1, "staff");
  const link = { ticket: 1, seq: 1, customer: 101, project: "general", role: "copy" };
  await db.transaction((tx) => tie(tx, "staff", { chat, id: 900 }, link));
  await db.transaction((tx) => personalData.erase(tx, 101));
  await bot.advance(60_000);
  assert.deepEqual((await db.list()).keys.filter((key) => /^(link|filed)\//.test(key)), []);
});
