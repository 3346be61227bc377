import { existsSync } from "node:fs";
import { describeError } from "../bot/base/redact.ts";
import { denoGlobalProblems } from "./tools/check/deno_global.ts";
import { importProblems } from "./tools/check/imports.ts";
import { inspectManifests } from "./tools/check/manifests.ts";
import { sourceFiles } from "./tools/check/sources.ts";
import { parseFlags, runTask } from "./cli/flags.ts";

const usage = `Usage: deno task check

Checks the source, without the tests:
  types        deno check
  manifests    every module in modules/mod.ts loads, and all can be enabled together; no two pages share a path
  imports      point down the layers of docs/architecture.md, one way between sibling folders, never in a circle;
               bot/app.ts reaches no database driver or file; a module imports bot/mod.ts and what it requires;
               only types pass between the server and pages/, modules/_ui or modules/web/client
  Deno global  only in bot/hosts/deno*, kv/backends/deno_kv* and scripts/`;

/** The bot imports these as text, which nothing checks. Their types are in comments. */
const BROWSER_SCRIPTS = ["modules/livechat/client/chat.js", "modules/livechat/client/widget.js"];

async function typeProblems(files: string[]): Promise<string[]> {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args: ["check", "--quiet", ...files] })
    .output();
  return success ? [] : [new TextDecoder().decode(stderr).trim()];
}

async function report(name: string, check: Promise<string[]> | string[]): Promise<boolean> {
  const problems = await Promise.resolve(check).catch((error) => [describeError(error)]);
  console.log(`${problems.length === 0 ? "ok  " : "FAIL"} ${name}`);
  for (const problem of problems) console.log(problem.replace(/^/gm, "     "));
  return problems.length === 0;
}

await runTask(async () => {
  parseFlags({ usage, options: {} }, Deno.args);
  const root = Deno.cwd();
  const files = sourceFiles(root);
  const { problems, requirements } = await inspectManifests();
  return [
    await report("types", typeProblems([...files, ...BROWSER_SCRIPTS.filter((path) => existsSync(path))])),
    await report("manifests", problems),
    await report("imports", importProblems(root, files, requirements)),
    await report("Deno global", denoGlobalProblems(root, files)),
  ].every(Boolean);
});
