import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { botEnvs } from "../../bot/base/bots.ts";
import { moduleNames } from "../../bot/base/config.ts";
import { describeError } from "../../bot/base/redact.ts";
import { readEnvironment } from "../../bot/hosts/serve.ts";
import type { ModuleMap } from "../../bot/module/registry.ts";
import { modules as bundled } from "../../modules/mod.ts";
import { UsageError } from "./flags.ts";

const USUAL_FILES = ["modules", "modules/mod"].flatMap((stem) => ["ts", "mts", "js", "mjs"].map((x) => `${stem}.${x}`));
const HOW = "Put `export const modules = { … }` in modules.ts in this folder, or name its file with --modules FILE.";

/** Takes `--modules FILE` out of a command line, wherever it stands. */
export function withoutModulesFlag(args: string[]): { file?: string; args: string[] } {
  const at = args.findIndex((arg) => /^--modules(=|$)/.test(arg));
  if (at < 0) return { args };
  const joined = args[at] !== "--modules";
  const file = joined ? args[at]!.slice("--modules=".length) : args[at + 1];
  if (!file || file.startsWith("-")) throw new UsageError("--modules needs a file, as in --modules src/modules.ts");
  return { file, args: args.toSpliced(at, joined ? 1 : 2) };
}

/** The file that exports the module map of the project in the current folder, if it has one. */
const moduleMapFile = (): string | undefined => USUAL_FILES.find((file) => existsSync(file));

/** Where `projectModules` takes the map from, for a bundler. */
export function modulesFileOf(file = moduleMapFile()): string {
  return file ? resolve(file) : fileURLToPath(new URL("../../modules/mod.ts", import.meta.url));
}

/** The project's module map. A project without one runs the bundled modules. */
export async function projectModules(file = moduleMapFile()): Promise<ModuleMap> {
  if (file === undefined) {
    const enabled = botEnvs(readEnvironment()).flatMap(({ env }) => moduleNames(env));
    const own = enabled.find((name) => !Object.hasOwn(bundled, name));
    if (own) console.error(`warning: "${own}" is not a bundled module, and no module map was found. ${HOW}`);
    return bundled;
  }
  if (!existsSync(file)) throw new Error(`There is no file at ${file}. ${HOW}`);
  const { modules } = await import(pathToFileURL(file).href).catch((error) => {
    throw new Error(`${file} could not be loaded: ${describeError(error)}`);
  });
  if (typeof modules !== "object" || modules === null || Array.isArray(modules)) {
    throw new Error(`${file} does not export a module map. ${HOW}`);
  }
  return modules;
}
