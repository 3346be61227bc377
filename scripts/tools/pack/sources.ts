import { readdirSync, readFileSync } from "node:fs";
import { join, posix, relative } from "node:path";
import ts from "typescript";
import config from "../../../deno.json" with { type: "json" };
import { projectPath } from "../../support/process.ts";

/** Files' contents by their paths in the package, with forward slashes. */
export type Files = Map<string, string | Uint8Array>;

export const BIN = "scripts/cli/bin.ts";
const NODE_SETUP = "bot/hosts/node_setup.ts";
const ENTRIES = [BIN, ...Object.values(config.exports).map(posix.normalize)];
/** These never run on Node. */
const ELSEWHERE = /^(modules\/_ui|bot\/hosts\/cloudflare)\//;

/** Whatever these and the entry points import is packed too. */
const FOLDERS = ["kv", "bot", "modules", "docs"];
const SINGLE_FILES = ["LICENSE", "README.md", "CHANGELOG.md", "CONTRIBUTING.md", ".env.example"];
/** Only these kinds, so that no database, backup or .env left in a source folder is published. */
const KINDS = /\.(tsx?|css|ftl|txt|json|md|png|svg|webp|gif|jpg)$/;

const TEXT_IMPORT =
  /"(\.[^"\n]+)"(?:,\s*\{\s*with:\s*\{\s*type:\s*"text",?\s*\},?\s*\},?|\s+with\s*\{\s*type:\s*"text"\s*\})/g;
/** In imports, and in the URLs that name pages. */
const SOURCE_PATH = /(["`]\.\.?\/[^"`\n]*)\.tsx?(["`])/g;

export const isSource = (path: string) => /\.tsx?$/.test(path);
export const compiledPath = (path: string, extension = ".js") => posix.normalize(path).replace(/\.tsx?$/, extension);

export function importsOf(code: string): string[] {
  return ts.preProcessFile(code).importedFiles.map(({ fileName }) => fileName);
}

function filesIn(folder: string): string[] {
  return readdirSync(projectPath(folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && KINDS.test(entry.name))
    .map(({ parentPath, name }) => relative(projectPath(), join(parentPath, name)).replaceAll("\\", "/"))
    .filter((path) => !path.startsWith("modules/web/dist/"));
}

/** What a file says in the package and not in a clone. */
function forPackage(path: string, code: string): string {
  if (path === "kv/runtime.ts") return code.replace("PACKAGED: boolean = false", "PACKAGED: boolean = true");
  if (!ENTRIES.includes(path) || ELSEWHERE.test(path)) return code;
  const shebang = path === BIN ? "#!/usr/bin/env node\n" : "";
  return `${shebang}import "./${posix.relative(posix.dirname(path), NODE_SETUP)}";\n${code}`;
}

/** What the package is made from. Code names the files it will compile to, and each imported text becomes a module. */
export function packageSources(): Files {
  const files: Files = new Map();
  const texts = new Set<string>();
  const paths = new Set([...FOLDERS.flatMap(filesIn), ...SINGLE_FILES, ...ENTRIES]);
  for (const path of paths) {
    const bytes = readFileSync(projectPath(path));
    if (!isSource(path)) {
      files.set(path, bytes);
      continue;
    }
    const source = forPackage(path, bytes.toString());
    for (const specifier of importsOf(source)) {
      if (specifier.startsWith(".")) paths.add(posix.join(posix.dirname(path), specifier));
    }
    const code = source.replace(SOURCE_PATH, "$1.js$2").replace(TEXT_IMPORT, (_, specifier: string) => {
      texts.add(posix.join(posix.dirname(path), specifier));
      return `"${specifier}.js"`;
    });
    files.set(path, code);
  }
  for (const path of texts) {
    files.delete(path);
    files.set(`${path}.ts`, `export default ${JSON.stringify(readFileSync(projectPath(path), "utf8"))} as string;\n`);
  }
  return files;
}

export async function writeFiles(folder: string, files: Files): Promise<void> {
  for (const [path, content] of files) {
    await Deno.mkdir(join(folder, posix.dirname(path)), { recursive: true });
    await Deno.writeFile(join(folder, path), typeof content === "string" ? new TextEncoder().encode(content) : content);
  }
}
