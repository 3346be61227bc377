import assert from "node:assert/strict";
import { projectPath, runDeno } from "../support/process.ts";

Deno.test("importing the platform leaves the process global as it found it", async () => {
  const program = `const before = Object.getOwnPropertyDescriptor(globalThis, "process");
    await import("./bot/mod.ts");
    const after = Object.getOwnPropertyDescriptor(globalThis, "process");
    console.log(Object.keys(before).every((field) => before[field] === after[field]), process.pid === Deno.pid);`;
  const { output } = await runDeno(["eval", program], { cwd: projectPath() });
  assert.equal(output.trim(), "true true");
});
