import assert from "node:assert/strict";
import { modules } from "../../modules/mod.ts";
import { bundleServer } from "../../scripts/cli/bundle/server.ts";
import { tempProject, WHOLE_SOURCE } from "../scripts/project.ts";
import { postgresTest, startPostgres } from "../support/postgres.ts";
import { denoCommand, projectPath, serveTelegram, startProcess } from "../support/process.ts";
import { tempFolder } from "../support/temp.ts";

const READER = `import { readFileSync } from "node:fs";
import { defineModule } from "../../bot/mod.ts";

const places = [
  new URL("./note.txt", import.meta.url),
  new URL(import.meta.resolve("./note.txt")),
  import.meta.dirname + "/note.txt",
  import.meta.filename.replace(/mod.ts$/, "note.txt"),
];
const handler = (ctx) => ctx.reply(["import.meta.url", ...places.map((place) => readFileSync(place, "utf8"))].join(" "));
export default defineModule({ name: "reader", commands: [{ name: "read", visibility: "public", description: "Read", handler }] });
`;

Deno.test("the bundle is the whole bot: commands, data, languages, a module's own files, the API and the web app", async () => {
  await using project = await tempProject(
    { "modules/reader/mod.ts": READER, "modules/reader/note.txt": "hi" },
    WHOLE_SOURCE,
  );
  const map = await project.read("modules/mod.ts");
  await project.write("modules/mod.ts", map.replace("  util:", '  reader: () => import("./reader/mod.ts"),\n$&'));
  const { code, output } = await project.deno(["task", "bundle"]);
  assert.equal(code, 0, output);

  await using sim = serveTelegram();
  const env = { ...sim.env, MODULES: ["reader", ...Object.keys(modules)].join(",") };
  await using bot = await startProcess(
    denoCommand(["run", "-A", "--cached-only", "dist/main.js"], { env, cwd: project.root }),
  );
  sim.deliverTo(bot.url);

  assert.equal(await sim.ask("/read"), "import.meta.url hi hi hi hi");
  assert.equal(await sim.ask("/ping"), "pong");
  assert.match(await sim.ask("/wordle crane"), /C R A N E/);
  assert.match(await sim.ask("/loldle ahri"), /Ahri/);
  const user = sim.telegram.user({ id: 101, language_code: "ru" });
  assert.equal(await sim.ask("/ping"), "понг");
  const headers = { "x-telegram-init-data": await user.initData() };
  const { items } = await (await fetch(`${bot.url}/api/v1/pages`, { headers })).json();
  assert.ok(items.some(({ path }) => path === "/tickets"));
  assert.match(await (await fetch(`${bot.url}/app/tickets`)).text(), /id="root"/);
});

postgresTest("the bundle runs on PostgreSQL, whose driver is given Node's timers", async () => {
  using folder = tempFolder();
  await bundleServer(projectPath(), folder.path);
  const driver = [...Deno.readDirSync(folder.path)].find(({ name }) => name.startsWith("postgres-"));
  assert.match(Deno.readTextFileSync(`${folder.path}/${driver.name}`), /^import \{ setTimeout,.* from "node:timers"/);

  await using server = await startPostgres();
  await using sim = serveTelegram();
  const env = { ...sim.env, MODULES: "misc", KV_URL: await server.newDatabase() };
  await using bot = await startProcess(denoCommand(["run", "-A", "main.js"], { env, cwd: folder.path }));
  sim.deliverTo(bot.url);
  assert.equal(await sim.ask("/ping"), "pong");
});
