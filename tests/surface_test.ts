import assert from "node:assert/strict";
import ts from "typescript";
import { VARIABLE_NAMES } from "../bot/base/config.ts";
import { variableOf } from "../bot/module/settings.ts";
import { platformSettings } from "../bot/module/platform.ts";
import config from "../deno.json" with { type: "json" };
import { modules } from "../modules/mod.ts";
import { projectPath, runDeno } from "./support/process.ts";

const RECORD = "tests/fixtures/surface.txt";
const UPDATE = "deno test -A --no-check tests/surface_test.ts -- --update";
/** The types whose fields an author writes. */
const MANIFEST_TYPES =
  /^(Module|Command|Callback|InlineHandler|MessageHandler|UpdateHandler|Feature|Migration|Job|Delivery|Route|WebPage)$/;

function* exported() {
  const program = ts.createProgram(Object.values(config.exports).map((path) => projectPath(path)), {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    jsx: ts.JsxEmit.Preserve,
    lib: ["lib.es5.d.ts"],
  });
  const checker = program.getTypeChecker();
  function* walk(entry, module, prefix) {
    for (const alias of checker.getExportsOfModule(module)) {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const isValue = symbol.flags & ts.SymbolFlags.Value && !alias.declarations.some(ts.isTypeOnlyExportDeclaration);
      const name = prefix + alias.name;
      yield `export ${entry} ${isValue ? "value" : "type"} ${name}`;
      if (symbol.flags & ts.SymbolFlags.ValueModule) yield* walk(entry, symbol, `${name}.`);
      if (entry !== "." || !MANIFEST_TYPES.test(name)) continue;
      for (const field of checker.getDeclaredTypeOfSymbol(symbol).getProperties()) yield `field ${name}.${field.name}`;
    }
  }
  for (const [entry, path] of Object.entries(config.exports)) {
    yield* walk(entry, checker.getSymbolAtLocation(program.getSourceFile(projectPath(path))), "");
  }
}

async function* declared() {
  for (const [name, load] of Object.entries(modules)) {
    const { commands = [], settings = {}, http = [], pages = [], routes = [] } = (await load()).default;
    yield `module ${name}`;
    for (const command of commands) yield `command ${name} /${command.name}`;
    for (const [key, setting] of Object.entries(settings)) yield `variable ${variableOf(name, key, setting)}`;
    for (const { path } of http) yield `http ${name} ${path}`;
    for (const { path } of pages) yield `page ${path}`;
    for (const route of typeof routes === "function" ? (await routes()).default : routes) {
      yield `route ${route.method} /api/v1${route.path}`;
    }
  }
}

function variables() {
  const example = Deno.readTextFileSync(projectPath(".env.example")).match(/(?<=^(# )?)[A-Z_]+(?==)/gm);
  const platform = Object.entries(platformSettings).map(([key, setting]) => variableOf("bot", key, setting));
  return [...VARIABLE_NAMES, ...example, ...platform].map((name) => `variable ${name}`);
}

async function task(name) {
  const { code, output } = await runDeno(["task", "--quiet", name, "--help"], { cwd: projectPath() });
  assert.equal(code, 0, `deno task ${name} --help: ${output}`);
  return [`task ${name}`, ...(output.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? []).map((flag) => `task ${name} ${flag}`)];
}

Deno.test("the public surface is the recorded one", async () => {
  const tasks = (await Promise.all(Object.keys(config.tasks).map(task))).flat();
  const present = new Set([...exported(), ...await Array.fromAsync(declared()), ...variables(), ...tasks]);
  const recorded = new Set(Deno.readTextFileSync(projectPath(RECORD)).split(/\r?\n/).filter(Boolean));
  const [gone, added] = [[...recorded.difference(present)], [...present.difference(recorded)]];

  // An update only adds, so that it cannot hide a break.
  const updating = Deno.args.includes("--update");
  if (updating) Deno.writeTextFileSync(projectPath(RECORD), [...recorded.union(present)].sort().join("\n") + "\n");
  assert.ok(
    gone.length === 0,
    `A breaking change. Restore these, or delete them from ${RECORD} in a major version:\n${gone.join("\n")}`,
  );
  assert.ok(updating || added.length === 0, `These are new. Record them with "${UPDATE}":\n${added.join("\n")}`);
});
