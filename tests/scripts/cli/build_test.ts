import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readManifest } from "../../../modules/web/built.ts";
import { importProblems } from "../../../scripts/tools/check/imports.ts";
import { sourceFiles } from "../../../scripts/tools/check/sources.ts";
import { build, buildIfEnabled } from "../../../scripts/cli/commands/build.ts";
import { tempProject } from "../project.ts";

/** A module with a page at each of `paths`, and a place to build it. */
async function site(paths = ["/notes"]) {
  const project = await tempProject({
    "pages/note.tsx": 'export default () => "first words";',
    "pages/note.css": ".note-last { color: red }",
    "out/mine.txt": "",
  });
  const source = pathToFileURL(join(project.root, "pages/note.tsx"));
  const pages = paths.map((path, index) => ({ name: `page${index}`, path, title: "Note", source }));
  const out = join(project.root, "out");
  const lines = [];
  const options = { modules: { web: { name: "web", pages } }, env: {}, print: (line) => lines.push(line) };
  return Object.assign(project, {
    out,
    lines,
    build: () => build(["--out", out], () => options),
    start: (MODULES) => buildIfEnabled({ ...options, env: { MODULES, WEB_DIST: out } }),
  });
}

Deno.test("a build is skipped until a source changes, and then replaces only its own files", async () => {
  await using s = await site();
  await s.build();
  const first = await readManifest(s.out);
  assert.match(await s.read(`out/${first.style}`), /:root.*\.note-last \{ color: red \}$/s);
  assert.doesNotMatch(await s.read(`out/${first.script}`), /first words|React DevTools/);
  await s.build();
  assert.match(s.lines.join("\n"), /^Built .*\n.* is up to date\.$/);

  await s.write("pages/note.tsx", 'export default () => "second words";');
  await s.build();
  const { script, style, files } = await readManifest(s.out);
  assert.deepEqual([script === first.script, style === first.style], [false, true]);
  assert.match(await s.read(`out/${files.find((name) => name.startsWith("note-"))}`), /second words/);
  const expected = [...files.flatMap((name) => [name, `${name}.gz`]), "manifest.json", "mine.txt"];
  assert.deepEqual(readdirSync(s.out).sort(), expected.sort());
});

Deno.test("start builds only for the web module, and a failure keeps the last build and only warns", async () => {
  await using s = await site();
  await s.start("api");
  assert.equal(await readManifest(s.out), undefined);
  await s.start("api,web");
  const good = await readManifest(s.out);
  assert.equal(good.pages.length, 1);

  await s.write("pages/note.tsx", "export default (");
  await s.start("api,web");
  assert.match(s.lines.at(-1), /^warning: .*note\.tsx.*deno task build/s);
  assert.deepEqual(await readManifest(s.out), good);
});

Deno.test("pages that share a path, or lack their file, are named", async () => {
  await using s = await site(["/notes/:id", "/notes/:name"]);
  await Deno.remove(join(s.root, "pages/note.tsx"));
  await assert.rejects(s.build(), /"web\/page0": there is no file.*page conflict: .*"web\/page0" and "web\/page1"/s);
});

Deno.test("only types pass between the server's code and the browser's", async () => {
  await using project = await tempProject({
    "deno.json": "{}",
    "modules/_ui/mod.ts": "",
    "modules/a/mod.ts": 'export type A = 1; new URL("./pages/good.tsx", import.meta.url);',
    "modules/a/bad.ts": 'export const load = () => import("./pages/good.tsx");',
    "modules/a/pages/good.tsx": 'import type { A } from "../mod.ts"; import "../../_ui/mod.ts";',
    "modules/a/pages/bad.tsx": 'import "../mod.ts";',
  });
  const problems = await importProblems(project.root, sourceFiles(project.root), new Map());
  assert.deepEqual(problems.map((problem) => problem.split(": ")[0]), [
    "modules/a/bad.ts:1 imports modules/a/pages/good.tsx",
    "modules/a/pages/bad.tsx:1 imports modules/a/mod.ts",
  ]);
});
