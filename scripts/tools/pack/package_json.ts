import config from "../../../deno.json" with { type: "json" };
import { BIN, compiledPath, type Files, importsOf } from "./sources.ts";

export const PREPARED_FOLDER = "dist/package";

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

function manifest(files: Files, folder: string) {
  const { name, version, license } = config;
  const compiled = (path: string) => ({
    types: `./${folder}${compiledPath(path, ".d.ts")}`,
    default: `./${folder}${compiledPath(path)}`,
  });
  return {
    name,
    version,
    description: "A Telegram bot of plug-in modules",
    license,
    type: "module",
    // No `engines`: npm on any Node may install it for Deno, and the package itself refuses an old Node.
    bin: { switchboard: folder + compiledPath(BIN) },
    exports: Object.fromEntries(Object.entries(config.exports).map(([entry, path]) => [entry, compiled(path)])),
    // Deno's type checker looks for these in node_modules once a project has one.
    dependencies: { ...dependenciesOf(files), "@types/node": "^24.0.0" },
  };
}

const asText = (value: unknown) => JSON.stringify(value, null, 2) + "\n";

/** The tarball's. */
export const packageJson = (files: Files): string => asText(manifest(files, ""));

/** The repository's. npm reads its dependencies before it runs `prepare`, so it is committed. */
export function rootPackageJson(files: Files): string {
  const scripts = { prepare: "npx -y deno@2 run -A scripts/tools/pack/prepare.ts" };
  return asText({ ...manifest(files, `${PREPARED_FOLDER}/`), files: [PREPARED_FOLDER], scripts });
}
