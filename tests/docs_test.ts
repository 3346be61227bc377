import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { projectPath, runDeno } from "./support/process.ts";
import { tempFolder } from "./support/temp.ts";

const pagesIn = (folder) =>
  [...Deno.readDirSync(projectPath(folder))].map(({ name }) => `${folder}/${name}`).filter((page) =>
    page.endsWith(".md")
  );
const recipes = pagesIn("docs/recipes");
const pages = ["README.md", "CHANGELOG.md", "CONTRIBUTING.md", ...pagesIn("docs"), ...recipes];
const read = (page) => Deno.readTextFileSync(projectPath(page));

// An example is a `ts`, `tsx` or `ftl` block whose first line is a comment naming its file.
Deno.test("the manual's examples type-check, their tests pass, and the types of settings are inferred", async () => {
  using folder = tempFolder();
  const config = JSON.parse(read("deno.json"));
  for (const [name, path] of Object.entries(config.exports)) {
    config.imports[config.name + name.slice(1)] = pathToFileURL(projectPath(path)).href;
  }
  const { imports, unstable, compilerOptions } = config;
  Deno.writeTextFileSync(`${folder.path}/deno.json`, JSON.stringify({ imports, unstable, compilerOptions }));
  Deno.copyFileSync(projectPath("deno.lock"), `${folder.path}/deno.lock`);
  for (const page of pages) {
    for (const [, code, file] of read(page).matchAll(/```(?:tsx?|ftl)\n((?:\/\/|#) (\S+\.\w+)\n.*?)```/gs)) {
      const path = `${folder.path}/${page}/${file}`;
      Deno.mkdirSync(dirname(path), { recursive: true });
      Deno.writeTextFileSync(path, code);
    }
  }
  // Checked here, since a run of its own would check all of bot/ again.
  const inferred = projectPath("tests/bot/settings/inferred_settings.ts");
  for (const args of [["check", "--config", "deno.json", ".", inferred], ["test", "-A", "--no-check"]]) {
    const { code, output } = await runDeno(args, { cwd: folder.path });
    assert.equal(code, 0, output);
  }
});

function linksOf(page) {
  return [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
    target: path ? join(dirname(page), path) : page,
    anchor,
  }));
}

/** As GitHub makes them from headings. */
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
  );

Deno.test("the manual's links lead somewhere", () => {
  const broken = pages.flatMap((page) =>
    linksOf(page)
      .filter(({ target, anchor }) => !existsSync(projectPath(target)) || anchor && !anchorsOf(target).includes(anchor))
      .map((link) => ({ page, ...link }))
  );
  assert.deepEqual(broken, []);
});

Deno.test("the manual's index leads to every page", () => {
  const listed = ["README.md", "docs/README.md", ...linksOf("docs/README.md").map(({ target }) => target)];
  assert.deepEqual(pages.filter((page) => !listed.includes(page)), []);
});

Deno.test("every recipe has a test", () => {
  for (const page of recipes) assert.match(read(page), /```ts\n\/\/ \S+_test\.ts\n/, page);
});
