import assert from "node:assert/strict";
import * as z from "zod";
import { copyDatabase } from "../../../bot/backup/contents.ts";
import { checkData } from "../../../bot/backup/integrity.ts";
import { openFolder } from "../../../bot/hosts/backup_folder.ts";
import { defineCollection } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import { Database } from "../../../kv/database.ts";
import { openBackend } from "../../../kv/open.ts";
import { modules } from "../../../modules/mod.ts";
import { entries, tickets } from "../../../modules/support/core/records.ts";
import { dataFindings } from "../../../scripts/cli/commands/doctor/data.ts";
import { restore } from "../../../scripts/cli/commands/restore.ts";
import { deskBot } from "../../modules/support/desk.ts";
import { postgresTest, startPostgres } from "../../support/postgres.ts";
import { tempFolder } from "../../support/temp.ts";

const SOUND = { faults: [], unchecked: [] };

/** The backend in short pages, with `between` run before each, in its snapshots too. */
function interrupted(backend, between) {
  return {
    read: (keys) => backend.read(keys),
    close: () => backend.close(),
    range: async (range) => (await between(), backend.range({ ...range, limit: 25 })),
    async snapshot() {
      const snapshot = await backend.snapshot?.();
      return snapshot && interrupted(snapshot, between);
    },
  };
}

/** Backs up while one customer after another writes, restores, and returns what the restore printed. */
async function backUpBusyDesk(url) {
  using folder = tempFolder();
  let current = await openBackend(url(folder.path));
  await using _ = { [Symbol.asyncDispose]: () => current.close() };
  // One simulator throughout, as Telegram's ids go on after a restore.
  await using bot = await deskBot({ backend: new Proxy({}, { get: (_, name) => current[name]?.bind(current) }) });
  const now = () => bot.clock.now();
  let customer = 1000;
  const write = () => customer < 1014 && bot.user(++customer).send("Help");
  for (let count = 0; count < 3; count++) await write();
  const busy = new Database(interrupted(current, write), now);
  await copyDatabase(
    busy,
    new Date(now()).toISOString(),
    (lines) => openFolder(folder.path).write("busy.jsonl", lines),
  );
  assert.ok(customer > 1005);

  const lines = [];
  const options = { modules, env: { KV_URL: `sqlite:${folder.path}/restored` }, print: (line) => lines.push(line) };
  await restore([`${folder.path}/busy.jsonl`], () => options, now);
  assert.deepEqual((await dataFindings(options, now)).map(({ level }) => level), ["ok"]);
  await current.close();
  current = await openBackend(options.env.KV_URL, now);
  await bot.restart();

  const db = bot.db("support");
  const all = await Array.fromAsync(tickets.all(db));
  const inbox = await Array.fromAsync(tickets.all(db, { index: "list", prefix: ["active"] }));
  assert.deepEqual([inbox.length, await tickets.count(db, "list", "active")], [all.length, all.length]);
  const last = all.at(-1);
  await bot.user(last.customerId).send("Anyone?");
  const history = await Array.fromAsync(entries.all(db, { prefix: [last.id] }));
  assert.deepEqual(history.map(({ content }) => content.text), ["Help", "Anyone?"]);
  await bot.user(5000).send("New here");
  assert.ok((await Array.fromAsync(tickets.all(db))).at(-1).id > last.id);
  return { count: all.length, repairs: lines.filter((line) => /^(Repaired|Not checked)/.test(line)) };
}

const UNCHANGED = { count: 3, repairs: [] };

Deno.test("a busy desk's backup shows one moment of a SQLite file and of a Deno KV file", async () => {
  assert.deepEqual(await backUpBusyDesk((folder) => `sqlite:${folder}/live`), UNCHANGED);
  assert.deepEqual(await backUpBusyDesk((folder) => `${folder}/live`), UNCHANGED);
});

postgresTest("a busy desk's backup shows one moment of PostgreSQL", async () => {
  await using server = await startPostgres();
  const url = await server.newDatabase();
  assert.deepEqual(await backUpBusyDesk(() => url), UNCHANGED);
});

Deno.test("a busy desk's backup from a store without snapshots is repaired", async () => {
  const { count, repairs } = await backUpBusyDesk(() => ":memory:");
  assert.ok(count > 3);
  for (const fault of [/missing index entry in tickets/, /wrong counter in tickets/, /unknown to its customer/]) {
    assert.match(repairs.join("\n"), fault);
  }
});

Deno.test("a module that declares nothing has its collection repaired, and queues are matched with items", async () => {
  const jottings = defineCollection({
    name: "jottings",
    schema: z.object({ id: z.number(), by: z.string() }),
    id: ({ id }) => id,
    indexes: { by: ({ by }) => [[by]] },
    counters: { by: ({ by }) => [by] },
  });
  const pad = { name: "pad", repair: (ctx) => ctx.numberUsed("last", 1) };
  await using bot = await testBot({ modules: [pad] });
  const db = bot.db("pad");
  await db.transaction((tx) => jottings.put(tx, { id: 1, by: "ann" }));
  const database = new Database(bot.backend, () => bot.clock.now());
  const put = (key, value) => database.commit({ checks: [], writes: [{ key, value: JSON.stringify(value) }] });
  await put(jottings.keyIn("main/pad/", 1), { id: 1, by: "bob" });
  await put("main/$/k/lane/chat/7", { first: 1, next: 4 });
  await put("main/$/k/lane/chat/8", { first: 0, next: 1 });
  for (const position of [0, 2]) await put(`main/$/k/item/chat/7/${position}`, {});
  // It carries its first item, so only the second is missing.
  await put("main/$/k/lane/chat/9", { first: 0, next: 2, item: {}, lease: {} });

  const found = await checkData(database, { pad }, { repair: false });
  assert.deepEqual(found.faults, [
    "main/bot: item outside any queue (1)",
    "main/bot: queue with missing items (3)",
    "main/pad: missing index entry in jottings (1)",
    "main/pad: stale index entry in jottings (1)",
    "main/pad: wrong counter in jottings (2)",
    "main/pad: serial number last behind its records (1)",
  ]);
  assert.deepEqual(await checkData(database, { pad }, { repair: true }), found);
  assert.deepEqual(await checkData(database, { pad }, { repair: false }), SOUND);
  assert.deepEqual([await jottings.count(db, "by", "ann"), await jottings.count(db, "by", "bob")], [0, 1]);
  assert.equal(await database.get("main/$/k/lane/chat/7"), '{"first":2,"next":3}');
  assert.equal(await database.get("main/$/k/lane/chat/9"), '{"first":0,"next":1,"item":{},"lease":{}}');
  assert.equal(await db.transaction((tx) => tx.nextNumber("last")), 2);

  await put(jottings.keyIn("main/pad/", 2), "no record");
  assert.match((await checkData(database, { pad }, { repair: true })).unchecked[0], /do not fit its schema/);
});

Deno.test("the doctor names damage and its remedy, and changes nothing", async () => {
  using folder = tempFolder();
  const options = { modules, env: { KV_URL: `sqlite:${folder.path}/live` } };
  const backend = await openBackend(options.env.KV_URL);
  await backend.commit({ checks: [], writes: [{ key: "main/support/n/c/tickets/list/sactive\0", value: "132" }] });
  await backend.close();
  for (const _ of [1, 2]) {
    const [{ level, text, fix }] = await dataFindings(options);
    assert.deepEqual([level, text], ["FAIL", "main/support: wrong counter in tickets (1)"]);
    assert.match(fix, /restore <file> --force/);
  }
});
