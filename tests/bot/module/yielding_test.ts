import assert from "node:assert/strict";
import * as z from "zod";
import { routesOf } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import { modules } from "../../../modules/mod.ts";
import { command } from "../../support/modules.ts";
import { projectPath } from "../../support/process.ts";

const moduleOf = (name, yields) => ({
  name,
  commands: [command("search", (ctx) => ctx.reply(name), { yields })],
  routes: [{ method: "GET", path: "/x", summary: "X", scope: "any", output: z.null(), handler: () => null, yields }],
  pages: [{ name: "x", path: "/x", title: "X", source: new URL(import.meta.url), yields }],
});

Deno.test("a command, route or page that yields gives way, with a warning at start", async () => {
  await using bot = await testBot({ modules: [moduleOf("bundled", true), moduleOf("mine")] });
  assert.equal(bot.logs.filter((line) => /that of "mine" is used/.test(line)).length, 3);
  await bot.user().send("/search");
  assert.equal(bot.lastReply().text, "mine");
  assert.deepEqual((await routesOf(bot.db("mine"))).map(({ module }) => module), ["mine"]);
});

Deno.test("every command, route and page that the bundled modules gained after release 1 yields", async () => {
  const first = new Set(Deno.readTextFileSync(projectPath("tests/fixtures/release-1-names.txt")).split("\n"));
  const firm = [];
  for (const [module, load] of Object.entries(modules)) {
    const { commands = [], pages = [], routes = [] } = (await load()).default;
    const mounted = typeof routes === "function" ? (await routes()).default : routes;
    const names = (entries, nameOf) => firm.push(...entries.filter(({ yields }) => !yields).map(nameOf));
    names(commands, ({ name }) => `command ${module} /${name}`);
    names(pages, ({ path }) => `page ${path}`);
    names(mounted, ({ method, path }) => `route ${method} /api/v1${path}`);
  }
  assert.deepEqual(firm.filter((name) => !first.has(name)), [], "give these `yields: true`");
});
