import assert from "node:assert/strict";
import { join, relative } from "node:path";
import config from "../../../../deno.json" with { type: "json" };
import { projectPath } from "../../../../scripts/support/process.ts";
import { denoGlobalProblems } from "../../../../scripts/tools/check/deno_global.ts";
import { importProblems } from "../../../../scripts/tools/check/imports.ts";
import { sourceFiles } from "../../../../scripts/tools/check/sources.ts";
import { tempProject } from "../../project.ts";

const layered = {
  "deno.json": JSON.stringify({ imports: { "platform/": "./bot/" } }),
  "kv/store.ts": "export type Store = 1;",
  "bot/inner.ts": 'import "../kv/store.ts"; export type Inner = 1;',
  "bot/mod.ts": 'export * from "./inner.ts";',
  "modules/mod.ts": 'import "../bot/mod.ts"; export const a = () => import("./a/mod.ts");',
  "modules/a/mod.ts": 'import "../../bot/mod.ts"; import "./own.ts"; import "../b/mod.ts"; import "node:util";',
  "modules/a/own.ts": '// import "../../kv/store.ts";',
  "modules/b/mod.ts": "",
  "modules/b/own.ts": "",
  "main.ts": 'import "./modules/mod.ts";',
  "scripts/task.ts": 'import "../bot/inner.ts";',
  "tests/helper.ts": 'import "../scripts/task.ts";',
};
const requirements = new Map([["a", ["b"]]]);

Deno.test("imports that follow the layering pass", async () => {
  await using project = await tempProject(layered);
  assert.deepEqual(await importProblems(project.root, sourceFiles(project.root), requirements), []);
});

Deno.test("each import against the layering is reported with its line, however it is written", async () => {
  await using project = await tempProject({
    ...layered,
    "bot/bad.ts": '\nexport const load = () => import("../modules/mod.ts");',
    "kv/bad.ts": 'import type { Inner } from "../bot/inner.ts";',
    "modules/a/bad.ts": 'export * from "platform/inner.ts";\nimport "../b/own.ts";\nimport "../mod.ts";',
    "modules/b/bad.ts": 'import "../a/mod.ts";',
    "scripts/bad.ts": 'import "../tests/helper.ts";',
  });
  const problems = await importProblems(project.root, sourceFiles(project.root), requirements);
  assert.deepEqual(problems.map((problem) => problem.split(": ")[0]), [
    "bot/bad.ts:2 imports modules/mod.ts",
    "kv/bad.ts:1 imports bot/inner.ts",
    "modules/a/bad.ts:1 imports bot/inner.ts",
    "modules/a/bad.ts:2 imports modules/b/own.ts",
    "modules/a/bad.ts:3 imports modules/mod.ts",
    "modules/b/bad.ts:1 imports modules/a/mod.ts",
    "scripts/bad.ts:1 imports tests/helper.ts",
  ]);
  assert.match(problems[5], /add "a" to the requires of b/);
});

Deno.test("any module may import a shared folder's mod.ts, and shared code imports no module", async () => {
  await using project = await tempProject({
    ...layered,
    "modules/_shared/mod.ts": 'import "../../bot/mod.ts"; import "./own.ts";',
    "modules/_shared/own.ts": 'import "../b/mod.ts";',
    "modules/b/own.ts": 'import "../_shared/mod.ts";\nimport "../_shared/own.ts";',
  });
  assert.deepEqual(await importProblems(project.root, sourceFiles(project.root), requirements), [
    "modules/_shared/own.ts:1 imports modules/b/mod.ts: shared code imports only bot/mod.ts and its own files",
    "modules/b/own.ts:2 imports modules/_shared/own.ts: import modules/_shared/mod.ts instead of its inner files",
  ]);
});

Deno.test("the Deno global is found in code, outside the files that may use it", async () => {
  const use = "export const pid = Deno.pid;";
  await using project = await tempProject({
    "deno.json": "{}",
    "bot/hosts/deno.ts": use,
    "kv/backends/deno_kv.ts": use,
    "scripts/task.ts": use,
    "bot/words.ts": '// Deno.pid\nexport const a = { Deno: "Deno.pid" }.Deno;',
    "modules/a/mod.ts": `${use}\nexport let kv: Deno.Kv;\nglobalThis.Deno.exit();\nconst { Deno: d } = globalThis;`,
  });
  const problems = await denoGlobalProblems(project.root, sourceFiles(project.root));
  assert.deepEqual(problems.map((problem) => problem.split(" ")[0]), [1, 2, 3, 4].map((n) => `modules/a/mod.ts:${n}`));
});

async function problemsOf(files) {
  await using project = await tempProject({ "deno.json": "{}", ...files });
  return await importProblems(project.root, sourceFiles(project.root), requirements);
}
const importers = (problems) => problems.map((problem) => problem.split(":")[0]);

Deno.test("each layer of bot/ may import the one below, and not even a type from the one above", async () => {
  const folders = ["base", "telegram", "module", "engine", "people", "pipeline", "http", ".", "hosts", "testing"];
  const files = { "bot/unlisted/up.ts": 'import "../base/it.ts";' };
  const up = ["bot/unlisted/up.ts"];
  for (const [index, folder] of folders.entries()) {
    const at = (name) => join("bot", folder, name);
    const to = (step) => `./${relative(folder, folders[index + step])}/it.ts`;
    files[at("it.ts")] = `${index > 0 ? `import "${to(-1)}";` : ""} export type It = 1;`;
    if (folder === "testing") continue;
    files[at("up.ts")] = `import type { It } from "${to(1)}";`;
    up.push(at("up.ts"));
  }
  assert.deepEqual(importers(await problemsOf(files)), up.sort());
});

Deno.test("sibling folders import one way, at any depth and by any kind of import", async () => {
  for (const parent of ["kv", "bot", "modules/support/deep", "scripts/tools"]) {
    const problems = await problemsOf({
      [`${parent}/people/a.ts`]: 'import type { B } from "../settings/inner/b.ts";',
      [`${parent}/settings/inner/b.ts`]: 'export type B = 1; import("../../language/c.ts");',
      [`${parent}/language/c.ts`]: 'import "../people/other.ts";',
      [`${parent}/people/other.ts`]: "",
      [`${parent}/health/innocent.ts`]: 'import "../people/other.ts";',
    });
    assert.deepEqual(
      importers(problems),
      ["language/c.ts", "people/a.ts", "settings/inner/b.ts"].map((file) => `${parent}/${file}`),
    );
    assert.match(problems[0], /one way, but: \S+people\/ -> \S+settings\/ -> \S+language\/$/);
  }
});

Deno.test("files may meet in a circle by a type or an import(), but not as they load", async () => {
  const problems = await problemsOf({
    "kv/a.ts": 'import "./b.ts";',
    "kv/b.ts": 'export * from "./a.ts";',
    "kv/c.ts": 'import "./d.ts"; export type C = 1;',
    "kv/d.ts": 'import type { C } from "./c.ts";',
    "kv/e.ts": 'export const load = () => import("./f.ts");',
    "kv/f.ts": 'import "./e.ts";',
  });
  assert.deepEqual(importers(problems), ["kv/a.ts", "kv/b.ts"]);
  assert.match(problems[0], /in a circle: kv\/b.ts -> kv\/a.ts/);
});

Deno.test("the desk's core and the command line stand alone", async () => {
  const problems = await problemsOf({
    "modules/support/core/a.ts": 'import type { T } from "../texts.ts";',
    "modules/support/texts.ts": 'import "./core/b.ts"; export type T = 1;',
    "modules/support/core/b.ts": "",
    "scripts/cli/a.ts": 'import "../dev/a.ts";\nimport("../tools/a.ts");',
    "scripts/dev/a.ts": 'import "../cli/b.ts";',
    "scripts/tools/a.ts": "",
    "scripts/cli/b.ts": "",
  });
  assert.deepEqual(importers(problems), ["modules/support/core/a.ts", "scripts/cli/a.ts", "scripts/cli/a.ts"]);
});

Deno.test("bot/app.ts reaches no driver and no file system, however far away; a host may", async () => {
  const { imports } = config;
  const forbidden = ["../../kv/backends/a.ts", "@deno/kv", "postgres", "node:sqlite", "node:fs", "node:fs/promises"];
  const loads = [...forbidden, "node:util"].map((specifier) => `import("${specifier}");`).join("\n");
  const problems = await problemsOf({
    "deno.json": JSON.stringify({ imports }),
    "deno.lock": Deno.readTextFileSync(projectPath("deno.lock")),
    "kv/backends/a.ts": 'import "node:sqlite";',
    "bot/app.ts": 'import("./http/far.ts");',
    "bot/http/far.ts": loads,
    "bot/hosts/deno.ts": loads,
  });
  assert.deepEqual(importers(problems), forbidden.map(() => "bot/http/far.ts"));
  assert.match(problems[0], /bot\/app.ts -> bot\/http\/far.ts$/);
});
