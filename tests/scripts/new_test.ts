import assert from "node:assert/strict";
import { modules } from "../../modules/mod.ts";
import { projectPath } from "../support/process.ts";
import { linkedProject } from "./project.ts";

const bundledProject = (files) =>
  linkedProject(
    { "modules/mod.ts": Deno.readTextFileSync(projectPath("modules/mod.ts")), ...files },
    ["bot", ...Object.keys(modules).map((name) => `modules/${name}`)],
  );

Deno.test("new scaffolds modules that are formatted, typed, in the map and pass their tests", async () => {
  await using project = await bundledProject();
  const succeed = async (...args) => {
    const { code, output } = await project.deno(args);
    assert.equal(code, 0, output);
    return output;
  };
  assert.match(await succeed("task", "new", "dice-roll"), /send \/dice_roll\n/);
  assert.match(await succeed("task", "new", "ping"), /send \/ping_2\n/, "misc already has /ping");

  assert.match(await project.read("modules/mod.ts"), /"dice-roll": \(\) => import.*\n {2}ping: \(\) => import.*\n};/);
  const written = ["modules/mod.ts", "modules/dice-roll", "modules/ping", "tests"];
  await succeed("fmt", "--check", ...written);
  await succeed("lint", ...written);
  await succeed("check", "modules/dice-roll/mod.ts");
  assert.match(await succeed("task", "test"), /^2 passed, 0 failed, 0 skipped$/m);
});

Deno.test("new refuses bad and taken names, and writes nothing", async () => {
  await using project = await bundledProject({ "modules/draft/notes.txt": "mine" });
  const map = await project.read("modules/mod.ts");
  for (
    const [args, reason] of [
      [[], /needs a name/],
      [["../Dice"], /cannot name a module/],
      [["x".repeat(33)], /1-32 characters/],
      [["__proto__"], /cannot name a module/],
      [["misc"], /"misc" is taken/],
      [["draft"], /"draft" is taken \(see modules\/draft\)/],
      [["dice", "--force"], /Unknown option '--force'/],
    ]
  ) {
    const { code, output } = await project.deno(["task", "new", ...args]);
    assert.notEqual(code, 0);
    assert.match(output, reason);
  }
  assert.equal(await project.read("modules/mod.ts"), map);
  assert.deepEqual(["tests", "modules/draft/mod.ts", "modules/dice"].filter(project.has), []);
});
