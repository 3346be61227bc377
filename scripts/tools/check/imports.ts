import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as z from "zod";
import { pathFrom } from "../../support/paths.ts";
import { denoReport } from "./sources.ts";

/** For each module, the modules its manifest `requires`. */
export type Requirements = ReadonlyMap<string, readonly string[]>;

/** A file may import from its own rank or a lower one. Anything unlisted, such as tests/, is off limits. */
const RANKS = new Map([["kv", 0], ["bot", 1], ["modules", 2], ["main.ts", 3], ["deno.json", 3], ["scripts", 3]]);

const reference = z.object({
  specifier: z.string().optional(),
  span: z.object({ start: z.object({ line: z.number() }) }),
});
const graphSchema = z.object({
  modules: z.array(z.object({
    specifier: z.string(),
    dependencies: z.array(z.object({ code: reference.optional(), type: reference.optional() })).default([]),
  })),
});

const rankOf = (path: string) => RANKS.get(path.split("/")[0] ?? "") ?? Infinity;
const moduleOf = (path: string) => path.match(/^modules\/([^/]+)\//)?.[1];

function objection(from: string, to: string, requirements: Requirements): string | undefined {
  if (rankOf(to) > rankOf(from)) return "imports point one way: kv <- bot <- modules <- main.ts, scripts";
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

/** Imports that break the layering, type-only and dynamic ones included, as Deno itself resolves them. */
export async function importProblems(root: string, files: string[], requirements: Requirements): Promise<string[]> {
  const text = files.map((file) => `import ${JSON.stringify(pathToFileURL(join(root, file)).href)};`).join("\n");
  const graph = graphSchema.parse(
    await denoReport(root, { name: "all.ts", text }, (entry) => ["info", "--json", "--config", "deno.json", entry]),
  );
  const local = (url?: string) => url?.startsWith("file:") ? pathFrom(root, fileURLToPath(url)) : undefined;

  const problems = new Set<string>();
  for (const { specifier, dependencies } of graph.modules) {
    const from = local(specifier);
    if (from === undefined || !files.includes(from)) continue;
    for (const { code, type } of dependencies) {
      for (const target of [code, type]) {
        const to = local(target?.specifier);
        const reason = to && (objection(from, to, requirements) ?? (code && crossing(from, to)));
        if (target && reason) problems.add(`${from}:${target.span.start.line + 1} imports ${to}: ${reason}`);
      }
    }
  }
  return [...problems].sort();
}
