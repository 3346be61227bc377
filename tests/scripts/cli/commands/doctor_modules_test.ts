import assert from "node:assert/strict";
import { TelegramSimulator, testBot } from "../../../../bot/testing/mod.ts";
import { settings } from "../../../../bot/mod.ts";
import { Database } from "../../../../kv/database.ts";
import { openBackend } from "../../../../kv/open.ts";
import { modules } from "../../../../modules/mod.ts";
import { createProject } from "../../../../modules/support/core/projects.ts";
import { doctor } from "../../../../scripts/cli/commands/doctor.ts";
import { tempFolder } from "../../../support/temp.ts";

async function examine(telegram, modules, env) {
  const lines = [];
  const healthy = await doctor({
    modules,
    env: { TELEGRAM_BOT_TOKEN: telegram.token, BOT_MODE: "polling", KV_URL: ":memory:", ...env },
    print: (line) => lines.push(line),
    fetch: telegram.fetch,
  });
  assert.deepEqual(telegram.calls.filter(({ method }) => !method.startsWith("get")), []);
  return { healthy, report: lines.join("\n") };
}

Deno.test("doctor checks every staff chat, by the stored settings", async () => {
  using folder = tempFolder();
  const env = { MODULES: "support", KV_URL: `${folder.path}/bot.db` };
  const telegram = new TelegramSimulator();
  const main = telegram.group({ forum: true });
  const weak = telegram.group({ forum: true, rights: { can_manage_topics: false } });
  assert.match((await examine(telegram, modules, env)).report, /FAIL support: There is no staff chat.*\n +fix: /);
  assert.ok((await examine(telegram, modules, { ...env, SUPPORT_CHAT_ID: `${main.id}` })).healthy);

  const backend = await openBackend(env.KV_URL);
  {
    await using bot = await testBot({ modules, env: { MODULES: "support" }, backend });
    const owner = { id: 1, role: "owner", surface: "bot" };
    await bot.db("support").transaction(async (tx) => {
      await settings.set(tx, owner, "support.chat_id", main.id);
      await createProject(tx, owner, { slug: "weak", staffChatId: weak.id });
      await createProject(tx, owner, { slug: "gone", staffChatId: -100777 });
    });
  }
  await backend.close();
  const { healthy, report } = await examine(telegram, modules, env);
  assert.equal(healthy, false);
  assert.match(report, new RegExp(`ok +support: Staff chat ${main.id}: .*forum`));
  assert.match(report, new RegExp(`FAIL support: Staff chat ${weak.id}: .*topics.*\n +fix: .*Manage topics`));
  assert.match(report, /FAIL support: Staff chat -100777: .*chat not found/);
});

Deno.test("doctor runs no migration or init, and lets no hook write or send", async () => {
  using folder = tempFolder();
  const env = { MODULES: "writer,sender", KV_URL: `${folder.path}/bot.db` };
  const ran = [];
  const { report } = await examine(new TelegramSimulator(), {
    writer: {
      name: "writer",
      init: () => ran.push("init"),
      migrations: [{ name: "first", run: () => void ran.push("migration") }],
      doctor: (ctx) => ctx.db.put("key", "value"),
    },
    sender: { name: "sender", doctor: (ctx) => ctx.api.sendMessage(101, "hello") },
  }, env);
  assert.match(report, /FAIL writer: .*must not write.*\nFAIL sender: .*must not call sendMessage/);
  const backend = await openBackend(env.KV_URL);
  const { rows } = await new Database(backend).scan({ prefix: "main/", limit: 10 });
  await backend.close();
  assert.deepEqual([ran, rows], [[], []]);
});
