import assert from "node:assert/strict";
import { tempProject, WHOLE_SOURCE } from "../../scripts/project.ts";

Deno.test("check's manifest step reports clashing routes and undeclared access", async () => {
  await using project = await tempProject({
    "modules/mod.ts": `import * as z from "zod";
      const route = (path, rest) =>
        ({ method: "GET", path, summary: "Read", params: z.object({}), output: z.any(), handler() {}, ...rest });
      const module = (name, ...routes) => async () => ({ default: { name, routes: async () => ({ default: routes }) } });
      export const modules = {
        one: module("one", route("/notes/{id}", { scope: "notes:read" }), route("/open")),
        two: module("two", route("/notes/{slug}", { access: "user" }), route("/x", { access: { feature: "nope" } })),
      };`,
    "inspect.ts": `import { inspectManifests } from "./scripts/tools/check/manifests.ts";
      console.log((await inspectManifests()).problems.join("\\n"));`,
  }, WHOLE_SOURCE);
  const { output } = await project.deno(["run", "-A", "inspect.ts"]);
  assert.match(output, /route conflict: GET \/notes\/\{slug\} is in both "one" and "two"/);
  assert.match(output, /module "one": route GET \/open: declares no access/);
  assert.match(output, /route GET \/x: access names the unknown feature "nope"/);
});

Deno.test("no API code runs before the first API request", async () => {
  await using project = await tempProject({
    "run.ts": `import { testBot } from "./bot/testing/mod.ts";
      import { modules } from "./modules/mod.ts";
      await using bot = await testBot({ modules });
      await bot.user().send("/help");
      await bot.request("/health");
      console.log("first request");
      console.log("status", (await bot.request("/api/v1/version")).status);`,
  }, WHOLE_SOURCE);
  const watched = ["server", "sign_in", "keys", "routes/mod"].map((name) => `modules/api/${name}.ts`);
  watched.push("modules/support/routes/mod.ts", "modules/admin/routes/mod.ts");
  for (const path of watched.filter(project.has)) {
    await project.write(path, `${await project.read(path)}\nconsole.log("loaded ${path}");`);
  }
  const { output } = await project.deno(["run", "-A", "run.ts"]);
  assert.match(output, /^first request\n.*loaded modules\/api\/server.ts\n.*status \d+/s);
});
