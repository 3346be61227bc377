import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { loadRegistry } from "../bot/setup.ts";
import { describeError } from "../bot/base/redact.ts";
import { modules } from "../modules/mod.ts";
import { parseFlags, runTask, UsageError } from "./cli/flags.ts";

const MAP = "modules/mod.ts";
const NAME = /^[a-z0-9_][a-z0-9_-]{0,31}$/;
/** The map's declaration and entries, up to its closing brace. */
const MAP_ENTRIES = /^export const modules\b[^=]*= \{$.*?(?=^\})/ms;

const usage = `Usage: deno task new <name>

Writes modules/<name>/mod.ts and a test for it, and adds it to ${MAP}.
A name is 1-32 characters of a-z, 0-9, _ and -, and does not start with -.`;

const moduleSource = (name: string, command: string) =>
  `import * as z from "zod";
import { defineModule } from "../../bot/mod.ts";

export default defineModule({
  name: "${name}",
  commands: [{
    name: "${command}",
    visibility: "public",
    description: "Count up",
    handler: async (ctx) => {
      const count = await ctx.db.update("count", z.number().default(0), (count) => count + 1);
      await ctx.reply(\`count: \${count}\`);
    },
  }],
});
`;

const testSource = (name: string, command: string) =>
  `import assert from "node:assert/strict";
import { testBot } from "../../../bot/testing/mod.ts";
import manifest from "../../../modules/${name}/mod.ts";

Deno.test("/${command} counts up", async () => {
  await using bot = await testBot({ modules: [manifest] });
  await bot.user().send("/${command}");
  await bot.user().send("/${command}");
  assert.equal(bot.lastReply().text, "count: 2");
});
`;

function withEntry(map: string, name: string): string {
  const key = /^[a-z_]\w*$/.test(name) ? name : `"${name}"`;
  const entry = `  ${key}: () => import("./${name}/mod.ts"),`;
  if (!MAP_ENTRIES.test(map)) throw new Error(`cannot find "export const modules = {" in ${MAP}: restore that line.`);
  return map.replace(MAP_ENTRIES, (entries) => `${entries}${entry}${map.includes("\r\n") ? "\r\n" : "\n"}`);
}

/** Modules share one namespace of commands, so the module's own name may not be free as one. */
async function freeCommand(name: string): Promise<string> {
  const { commands } = await loadRegistry(modules, Object.keys(modules)).catch((error) => {
    throw new Error(`${describeError(error)}\nFix the existing modules first; nothing was written.`);
  });
  const wanted = name.replaceAll("-", "_");
  let command = wanted;
  for (let number = 2; commands.has(command) || command === "start"; number++) {
    command = `${wanted.slice(0, 28)}_${number}`;
  }
  return command;
}

await runTask(async () => {
  const [name] = parseFlags({ usage, options: {}, positionals: 1 }, Deno.args).positionals;
  if (name === undefined) throw new UsageError(`The module needs a name.\n\n${usage}`);
  // As a key in the map, __proto__ would set its prototype.
  if (!NAME.test(name) || name === "__proto__") {
    throw new UsageError(`"${name.slice(0, 40)}" cannot name a module.\n\n${usage}`);
  }
  const [modulePath, testPath] = [`modules/${name}/mod.ts`, `tests/modules/${name}/mod_test.ts`];
  const taken = Object.hasOwn(modules, name) ? MAP : [dirname(modulePath), testPath].find((path) => existsSync(path));
  if (taken) throw new Error(`"${name}" is taken (see ${taken}): choose another name.`);

  const command = await freeCommand(name);
  const files = {
    [modulePath]: moduleSource(name, command),
    [testPath]: testSource(name, command),
    [MAP]: withEntry(await Deno.readTextFile(MAP), name),
  };
  for (const [path, text] of Object.entries(files)) {
    await Deno.mkdir(dirname(path), { recursive: true });
    await Deno.writeTextFile(path, text);
    console.log(`wrote ${path}`);
  }
  console.log(`
Try it:     deno task dev, then send /${command}
Test it:    deno task test ${testPath}
Enable it:  add ${name} to MODULES, then deploy or register`);
});
