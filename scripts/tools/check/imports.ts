import { type Import, importsIn, waysAlong } from "./graph.ts";

/** For each module, the modules its manifest `requires`. */
export type Requirements = ReadonlyMap<string, readonly string[]>;

/** From the bottom up: a file imports from its own layer and those below. What is unlisted is off limits. */
const LAYERS = [
  /^kv\//,
  /^bot\/base\//,
  /^bot\/telegram\//,
  /^bot\/module\//,
  /^bot\/engine\//,
  /^bot\/(settings|language|people|search|mailing|health|backup)\//,
  /^bot\/pipeline\//,
  /^bot\/http\//,
  /^bot\/(?!mod\.ts)[^/]+$/,
  /^bot\/hosts\//,
  /^bot\/(mod\.ts|testing\/)/,
  /^modules\//,
  /^(main\.ts|deno\.json|scripts\/)/,
];
const HOST_ONLY = /^(kv\/backends\/|npm:\/?(@deno\/kv|postgres)(@|\/|$)|node:(sqlite|fs)\b)/;

/** How an owner's own module is arranged inside is their business, and must not stop a deploy. */
const OWNERS =
  /^modules\/(?!(_games|_ui|admin|api|discord|faq|livechat|loldle|rules|stats|support|web|webhooks|wordle)\/)/;

const layerOf = (path: string) => LAYERS.findIndex((layer) => layer.test(path));
const moduleOf = (path: string) => path.match(/^modules\/([^/]+)\//)?.[1];

function objection(from: string, to: string, requirements: Requirements): string | undefined {
  if (layerOf(to) < 0 || layerOf(from) < 0) return "both must be in a layer of scripts/tools/check/imports.ts";
  if (layerOf(to) > layerOf(from)) return "imports point down the layers: declare an interface and be handed it";
  if (from.startsWith("scripts/cli/") && /^scripts\/(dev|tools)\b/.test(to)) return "the command line ships alone";
  if (from.startsWith("modules/support/core/") && /^modules\/support\/(?!core\/)/.test(to)) {
    return "core/ imports nothing else of its module";
  }
  const importer = moduleOf(from);
  const imported = moduleOf(to);
  if (!from.startsWith("modules/") || to === "bot/mod.ts") return undefined;
  if (!to.startsWith("modules/")) return "modules reach the platform only through bot/mod.ts";
  if (importer === undefined || importer === imported) return undefined;
  if (importer.startsWith("_")) return "shared code imports only bot/mod.ts and its own files";
  if (imported === undefined) return "a module imports only bot/mod.ts, its own files and the modules it requires";
  if (to !== `modules/${imported}/mod.ts`) return `import modules/${imported}/mod.ts instead of its inner files`;
  if (imported.startsWith("_")) return undefined;
  if (!requirements.get(importer)?.includes(imported)) return `add "${imported}" to the requires of ${importer}`;
  return undefined;
}

const inBrowser = (path: string) => /^modules\/(_ui|web\/client|[^/]+\/pages)\//.test(path);

/** Types may cross between the browser's code and the server's, and nothing else. */
function crossing(from: string, to: string): string | undefined {
  if (inBrowser(from) === inBrowser(to)) return undefined;
  return inBrowser(from)
    ? "browser code takes only types from the server's: use import type"
    : "the server never loads browser code: name a page by its source URL, or use import type";
}

/** The two folders that an import passes between, where their paths part. */
function siblings({ from, to }: Import): { from: string; to: string } | undefined {
  const [, parent, a, b] = `${from}\n${to}`.match(/^((?:.*\/)?)([^/\n]+\/).*\n\1(?!\2)([^/]+\/)/) ?? [];
  return b ? { from: `${parent}${a}`, to: `${parent}${b}` } : undefined;
}

/** Imports that break a rule, each with its line. */
export async function importProblems(root: string, files: string[], requirements: Requirements): Promise<string[]> {
  const imports = await importsIn(root, files);
  const broken = ({ from, to, local, runs }: Import) =>
    local && (objection(from, to, requirements) ?? (runs && crossing(from, to)));
  // A circle that a forbidden import closes is not held against the others in it.
  const allowed = imports.filter((each) => !broken(each) && !OWNERS.test(each.from));
  // An `import()` closes no circle: the file that calls it has loaded by then.
  const loadedBy = waysAlong(allowed.filter(({ runs, lazy }) => runs && !lazy));
  const usedBy = waysAlong(allowed.flatMap((each) => siblings(each) ?? []));
  const inApp = waysAlong(allowed.filter(({ runs }) => runs))("bot/app.ts");
  const along = (rule: string, way?: string[]) => way && `${rule}: ${way.join(" -> ")}`;
  return imports.flatMap((each) => {
    const { from, line, to, runs, lazy } = each;
    const folders = siblings(each);
    const reason = broken(each) ||
      folders && along("sibling folders import one way, but", usedBy(folders.to).get(folders.from)) ||
      runs && !lazy && along("files load each other in a circle", loadedBy(to).get(from)) ||
      runs && HOST_ONLY.test(to) && !HOST_ONLY.test(from) &&
        along("only a host opens databases and files, but", inApp.get(from));
    return reason ? `${from}:${line} imports ${to}: ${reason}` : [];
  }).sort();
}
