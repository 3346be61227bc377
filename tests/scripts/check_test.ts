import assert from "node:assert/strict";
import { linkedProject } from "./project.ts";

Deno.test("check reports every kind of fault in one run, and leaves tests alone", async () => {
  await using project = await linkedProject({
    "kv/keys.ts": "export {};",
    "modules/misc/mod.ts": `const ping = { name: "ping", visibility: "public", description: "Ping", handler() {} };
      export default { name: "misc", commands: [ping] };`,
    "modules/mod.ts": `export const modules = {
        misc: () => import("./misc/mod.ts"),
        rival: () => import("./rival/mod.ts"),
      };`,
    "modules/rival/mod.ts": `import "../../kv/keys.ts";
      import misc from "../misc/mod.ts";
      export const pid: string = Deno.pid;
      export default { name: "rival", requires: ["misc"], commands: misc.commands };`,
    "tests/untyped_test.ts": "export const loose: string = 1;",
  });
  const { code, output } = await project.deno(["task", "check"]);
  assert.equal(code, 1);
  assert.match(output, /FAIL types\n.*modules\/rival\/mod.ts:3/s);
  assert.match(output, /FAIL manifests\n +command conflict: \/ping/);
  assert.match(output, /FAIL imports\n.*rival\/mod.ts:1 imports kv\/keys.ts/s);
  assert.match(output, /FAIL Deno global\n.*rival\/mod.ts:3 uses/s);
  assert.doesNotMatch(output, /untyped_test|imports modules\/misc/);
});
