import config from "../../../deno.json" with { type: "json" };
import { importsOf } from "./compile.ts";
import { compiledPath, type Files } from "./sources.ts";

const imports: Record<string, string> = config.imports;

/** The packages that the packed code and types import, at deno.json's versions. */
function dependenciesOf(files: Files): Record<string, string> {
  const names = new Set<string>();
  for (const [path, content] of files) {
    if (!/\.(js|d\.ts)$/.test(path)) continue;
    for (const specifier of importsOf(`${content}`).filter((specifier) => !/^(\.|node:)/.test(specifier))) {
      const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
      if (!imports[name]) throw new Error(`${path} imports ${name}: add it to the imports of deno.json`);
      names.add(name);
      if (path.endsWith(".d.ts") && imports[`@types/${name}`]) names.add(`@types/${name}`);
    }
  }
  return Object.fromEntries([...names].sort().map((name) => [name, imports[name]!.replace(`npm:${name}@`, "")]));
}

export function packageJson(files: Files): string {
  const { name, version, license } = config;
  const compiled = (path: string) => ({
    types: `./${compiledPath(path, ".d.ts")}`,
    default: `./${compiledPath(path)}`,
  });
  const exports = Object.fromEntries(Object.entries(config.exports).map(([entry, path]) => [entry, compiled(path)]));
  const description = "A Telegram bot of plug-in modules, for Deno";
  // Deno's type checker looks for these in node_modules once a project has one.
  const dependencies = { ...dependenciesOf(files), "@types/node": "^24.0.0" };
  return JSON.stringify({ name, version, description, license, type: "module", exports, dependencies }, null, 2) + "\n";
}
