import assert from "node:assert/strict";
import { modules } from "../../modules/mod.ts";
import { bundleServer } from "../../scripts/build/server.ts";
import { denoCommand, projectPath, serveTelegram, startProcess } from "../support/process.ts";
import { tempFolder } from "../support/temp.ts";

Deno.test("the bundle is the whole bot: commands, game data, languages, the API and the web app", async () => {
  using folder = tempFolder();
  await bundleServer(projectPath(), folder.path, modules);
  await using sim = serveTelegram();
  const env = { ...sim.env, MODULES: Object.keys(modules).join(",") };
  const args = ["run", "-A", "--config", projectPath("deno.json"), "main.js"];
  await using bot = await startProcess(denoCommand(args, { env, cwd: folder.path }));
  sim.deliverTo(bot.url);

  assert.equal(await sim.ask("/ping"), "pong");
  assert.match(await sim.ask("/wordle crane"), /CRANE/);
  assert.match(await sim.ask("/loldle ahri"), /Ahri/);
  const user = sim.telegram.user({ id: 101, language_code: "ru" });
  assert.equal(await sim.ask("/ping"), "понг");
  const headers = { "x-telegram-init-data": await user.initData() };
  const { items } = await (await fetch(`${bot.url}/api/v1/pages`, { headers })).json();
  assert.ok(items.some(({ path }) => path === "/tickets"));
  assert.match(await (await fetch(`${bot.url}/app/tickets`)).text(), /id="root"/);
});
