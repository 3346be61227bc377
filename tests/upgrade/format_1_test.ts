import assert from "node:assert/strict";
import { testBot } from "../../bot/testing/mod.ts";
import { openBackend } from "../../kv/open.ts";
import { restore } from "../../scripts/cli/commands/restore.ts";
import { texts } from "../support/modules.ts";
import { projectPath } from "../support/process.ts";
import { tempFolder } from "../support/temp.ts";
import { client } from "../modules/api/client.ts";
import { API_KEY, fixtureBot, STAFF_CHAT } from "./fixture.ts";
import { LARGE, things } from "./keeper.ts";

const fixture = (name) => projectPath(`tests/fixtures/format-1/${name}`);
const sources = {
  database: (path) => Deno.copyFile(fixture("switchboard.db"), path),
  backup: (path) => restore([fixture("backup.jsonl")], () => ({ env: { KV_URL: path }, print() {} })),
};

for (const [name, load] of Object.entries(sources)) {
  Deno.test(`the format-1 ${name} opens whole, and its queued work goes on`, async () => {
    using folder = tempFolder();
    await load(`${folder.path}/bot.db`);
    const backend = await openBackend(`${folder.path}/bot.db`);
    await using _closing = { [Symbol.asyncDispose]: () => backend.close() };
    await using bot = await testBot({ ...fixtureBot, backend });
    // The simulator's ids start again at 1, which the stored bot has already seen.
    bot.telegram.onUpdate = (update) => bot.post({ ...update, update_id: update.update_id + 10_000 });

    await bot.user().send("/mstats");
    await bot.advance(3_600_000);
    assert.deepEqual(texts(bot.replies()), ["last ping: 2030-01-07T12:00:00.000Z", "queued", "from a job"]);
    const db = bot.db("keeper");
    assert.deepEqual([await db.get("large"), await db.get("lasting")], [LARGE, "yes"]);
    assert.deepEqual((await things.page(db, { index: "colour", prefix: ["red"] })).items, [{ id: 1, colour: "red" }]);
    assert.equal(await things.count(db, "colour", "red"), 1);
    assert.deepEqual([...await db.counters("")], [["migrated", 1], ["receipts", 1]]);
    assert.equal((await (await bot.request("/health")).json()).outbox.failed, 1);

    const api = client(bot, { "x-api-key": API_KEY });
    const items = async (path, field) => (await api.get(path)).body.items.map((item) => item[field]);
    assert.deepEqual(await items("/users?role=moderator", "id"), [201]);
    assert.deepEqual(await items("/users?role=banned", "id"), [666]);
    assert.deepEqual(await items("/groups", "id"), [STAFF_CHAT]);
    // These two come from indexes that the platform's own backfills fill.
    assert.deepEqual(await items("/groups?search=gro", "id"), [STAFF_CHAT]);
    assert.deepEqual((await items("/users?sort=updated", "id")).sort(), (await items("/users", "id")).sort());
    assert.deepEqual(await items("/projects", "slug"), ["general", "billing"]);
    assert.deepEqual(await items("/rules", "name"), ["Tag"]);
    assert.deepEqual(await items("/webhooks", "url"), ["https://hooks.example/in"]);
    assert.ok((await items("/audit", "action")).includes("user.ban"));
    assert.deepEqual(await items("/tickets?tag=seen", "subject"), ["It is broken"]);
    assert.deepEqual((await items("/tickets/1/history", "text")).filter(Boolean), [
      "Known fault",
      "On it",
      "It is broken",
    ]);

    await bot.user(102).send("/info");
    await api.post("/tickets/1/reply", { message: "Fixed" });
    assert.equal(bot.lastReply(102).text, "Fixed");
    await bot.user(103).send("/wordle");
    assert.match(bot.lastReply(103).text, /A A H E D/);
    await bot.user(103).send("/lstats");
    assert.match(bot.lastReply(103).text, /Played: 1/);
  });
}
