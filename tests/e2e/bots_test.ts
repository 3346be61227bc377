import assert from "node:assert/strict";
import { TelegramSimulator } from "../../bot/testing/mod.ts";
import { until } from "../../scripts/support/until.ts";
import { denoCommand, projectPath, runDeno, script, startProcess } from "../support/process.ts";
import { tempFolder } from "../support/temp.ts";

const ENTRY = `
import * as z from "zod";
import { runCli } from "${new URL("../../scripts/cli/commands/mod.ts", import.meta.url)}";
import { command } from "${new URL("../support/modules.ts", import.meta.url)}";
const notes = {
  name: "notes",
  settings: { title: { schema: z.string().default("untitled"), label: "Title" } },
  commands: [
    command("keep", (ctx) => ctx.db.put("note", ctx.match)),
    command("show", async (ctx) => ctx.reply(ctx.settings.title + ": " + await ctx.db.get("note"))),
    command("lose", (ctx) => ctx.db.transaction((tx) => tx.send("sendMessage", { chat_id: 101, text: "" }))),
  ],
};
await runCli({ modules: { notes, extra: { name: "extra", commands: [command("extra", (ctx) => ctx.reply("here"))] } } });
`;

function serveBot(token) {
  const telegram = new TelegramSimulator({ token });
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => telegram.handle(request));
  const bot = {
    telegram,
    apiRoot: `http://127.0.0.1:${server.addr.port}`,
    updateIds: [],
    /** Posts to the path that this bot registered. */
    async post(update, secret = telegram.webhook.secret_token) {
      const headers = { "x-telegram-bot-api-secret-token": secret };
      const response = await fetch(bot.host + new URL(telegram.webhook.url).pathname, {
        method: "POST",
        headers,
        body: JSON.stringify(update),
      });
      await response.body?.cancel();
      return response.status;
    },
    async ask(text) {
      await telegram.user({ id: 101 }).send(text);
      return telegram.messages(101).at(-1).text;
    },
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
  telegram.onUpdate = async (update) => {
    bot.updateIds.push(update.update_id);
    assert.equal(await bot.post(update), 200);
  };
  return bot;
}

Deno.test("two bots in one process stay apart, through a backup and a restore", async () => {
  using folder = tempFolder();
  await using main = serveBot("111:main-token");
  await using partners = serveBot("222:partners-token");
  Deno.writeTextFileSync(`${folder.path}/entry.js`, ENTRY);
  const env = {
    TELEGRAM_BOT_TOKEN: main.telegram.token,
    TELEGRAM_WEBHOOK_SECRET: "main-secret",
    TELEGRAM_API_ROOT: main.apiRoot,
    MODULES: "notes",
    NOTES_TITLE: "Main",
    PUBLIC_URL: "https://bot.example",
    HOST: "127.0.0.1",
    PORT: "0",
    KV_URL: "first.db",
    BOTS: "partners",
    PARTNERS_TELEGRAM_BOT_TOKEN: partners.telegram.token,
    PARTNERS_TELEGRAM_WEBHOOK_SECRET: "partners-secret",
    PARTNERS_TELEGRAM_API_ROOT: partners.apiRoot,
    PARTNERS_MODULES: "notes,extra",
  };
  const options = { env, cwd: folder.path };
  const entry = ["run", "-A", "--config", projectPath("deno.json"), "entry.js"];
  async function cli(...args) {
    const { code, output } = await runDeno([...entry, ...args], options);
    assert.equal(code, 0, output);
    return output;
  }
  async function start() {
    const server = await startProcess(denoCommand(entry, options));
    main.host = partners.host = server.url;
    return server;
  }

  await cli("register");
  await using first = await start();
  assert.equal(await main.post({ update_id: 900 }, "partners-secret"), 401);
  assert.equal(await partners.post({ update_id: 900 }, "main-secret"), 401);

  await main.ask("/keep tea");
  await partners.ask("/keep coffee");
  assert.deepEqual([await main.ask("/show"), await partners.ask("/show")], ["Main: tea", "untitled: coffee"]);
  assert.deepEqual(partners.updateIds, main.updateIds);
  assert.equal(await partners.ask("/extra"), "here");
  assert.notEqual(await main.ask("/extra"), "here");
  await partners.ask("/lose");
  await until(async () => (await (await fetch(`${first.url}/health`)).json()).outbox.failed === 1);
  await first.stop();

  await cli("backup", "both.jsonl");
  Object.assign(env, { KV_URL: "second.db", PARTNERS_NOTES_TITLE: "Partners" });
  await cli("restore", "both.jsonl");
  assert.match(await cli("outbox"), /^0 failed/m);
  assert.match(await cli("outbox", "--bot", "partners"), /notes +sendMessage.*^1 failed/ms);
  assert.match(await cli("outbox", "drop", "all", "--bot", "partners"), /1 dropped; 0 failed/);
  await assert.rejects(cli("outbox", "--bot", "nobody"), /there is no bot "nobody"/);

  await using _second = await start();
  assert.deepEqual([await main.ask("/show"), await partners.ask("/show")], ["Main: tea", "Partners: coffee"]);
});

Deno.test("dev simulates one bot whatever BOTS says", async () => {
  using folder = tempFolder();
  const options = { env: { BOTS: "partners" }, cwd: folder.path };
  await using dev = await startProcess(denoCommand(script("scripts/dev.ts", "--port", "0"), options));
  await until(() => /The bot (is running|stopped)/.test(dev.output()));
  assert.match(dev.output(), /The bot is running/);
});
