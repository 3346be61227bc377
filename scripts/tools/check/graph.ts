import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { pathFrom } from "../../support/paths.ts";
import { denoReport } from "./sources.ts";

/** `to` is a path, or else a specifier such as `node:fs`. `runs` is false when only types are taken. */
export type Import = { from: string; line: number; to: string; local: boolean; runs: boolean; lazy?: boolean };

type Reference = { specifier?: string; span: { start: { line: number } } };
type Module = { specifier: string; dependencies?: { code?: Reference; type?: Reference; isDynamic?: boolean }[] };

/** The imports of `files`, type-only and dynamic ones included, as Deno itself resolves them. */
export async function importsIn(root: string, files: string[]): Promise<Import[]> {
  const text = files.map((file) => `import ${JSON.stringify(pathToFileURL(join(root, file)).href)};`).join("\n");
  const info = await denoReport<{ modules: Module[] }>(root, "all.ts", text, [
    "info",
    "--json",
    "--config",
    "deno.json",
  ]);
  const name = (url: string) => url.startsWith("file:") ? pathFrom(root, fileURLToPath(url)) : url;
  return info.modules.filter(({ specifier }) => files.includes(name(specifier))).flatMap((module) =>
    (module.dependencies ?? []).flatMap(({ code, type, isDynamic: lazy }) => {
      const { specifier: url, span } = (code ?? type)!;
      const origin = { from: name(module.specifier), line: span.start.line + 1, lazy };
      return url ? { ...origin, to: name(url), local: url.startsWith("file:"), runs: code !== undefined } : [];
    })
  );
}

/** Makes a function that gives the shortest way along `edges` from `start` to each place that it reaches. */
export function waysAlong(edges: { from: string; to: string }[]): (start: string) => Map<string, string[]> {
  const leaving = Map.groupBy(edges, ({ from }) => from);
  return (start) => {
    const ways = new Map([[start, [start]]]);
    for (const [place, way] of ways) {
      for (const { to } of leaving.get(place) ?? []) if (!ways.has(to)) ways.set(to, [...way, to]);
    }
    return ways;
  };
}
