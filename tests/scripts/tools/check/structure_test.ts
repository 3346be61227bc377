import assert from "node:assert/strict";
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
    "kv/deno_kv.ts": use,
    "scripts/task.ts": use,
    "bot/words.ts": '// Deno.pid\nexport const a = { Deno: "Deno.pid" }.Deno;',
    "modules/a/mod.ts": `${use}\nexport let kv: Deno.Kv;\nglobalThis.Deno.exit();\nconst { Deno: d } = globalThis;`,
  });
  const problems = await denoGlobalProblems(project.root, sourceFiles(project.root));
  assert.deepEqual(problems.map((problem) => problem.split(" ")[0]), [1, 2, 3, 4].map((n) => `modules/a/mod.ts:${n}`));
});
