import ts from "typescript";

/** A bundle's files by name. */
export type Chunks = Map<string, string>;

const STATIC_IMPORT = /^(?:import|\} from|import .* from) "\.\/([^"/]+)";$/gm;
const DYNAMIC_IMPORT = /\bimport\("\.\/([^"/]+)"/g;

/**
 * The bundler makes a file for each set of importers, which splits what every start loads into dozens, and each costs
 * time. This makes whatever needs one of the chunks that start together import them all, so that a second run of the
 * bundler joins them: one file for the platform, and about one for each module.
 */
export function tieStartChunks(chunks: Chunks, entry: string): Chunks {
  const importsOf = (name: string, pattern: RegExp) =>
    Array.from(chunks.get(name)!.matchAll(pattern), (match) => match[1]!).filter((each) => chunks.has(each));
  const imports = new Map([...chunks.keys()].map((name) => [name, importsOf(name, STATIC_IMPORT)]));
  function neededBy(name: string): Set<string> {
    const needed = new Set(imports.get(name));
    for (const each of needed) for (const next of imports.get(each)!) needed.add(next);
    return needed;
  }

  const platform = neededBy(entry);
  const modules = importsOf(entry, DYNAMIC_IMPORT).map(neededBy);
  const atStart = [...new Set([platform, ...modules].flatMap((needed) => [...needed]))];
  // Joined to a chunk that awaits an `import()` as it loads, a chunk could come to wait for itself.
  const waiting = new Set(atStart.filter((name) => awaitsOnLoad(chunks.get(name)!)));
  const groups = Map.groupBy(
    atStart.filter((name) => !waiting.has(name) && neededBy(name).isDisjointFrom(waiting)),
    (name) => platform.has(name) ? "platform" : modules.map((needed) => needed.has(name)).join(),
  );

  const shared = new Set([...imports.values()].flat());
  return new Map([...chunks].map(([name, text]) => {
    if (shared.has(name)) return [name, text];
    const needed = neededBy(name);
    const tied = [...groups.values()].filter((group) => group.some((each) => needed.has(each))).flat();
    return [name, text + tied.map((each) => `\nimport "./${each}";`).join("")];
  }));
}

function awaitsOnLoad(chunk: string): boolean {
  function awaits(node: ts.Node): boolean | undefined {
    if (ts.isFunctionLike(node)) return false;
    return ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword || ts.forEachChild(node, awaits);
  }
  return chunk.includes("await") && Boolean(awaits(ts.createSourceFile("chunk.js", chunk, ts.ScriptTarget.Latest)));
}

const REQUIRE = /^import \{ createRequire\b.*\} from "node:module";\nvar __require = .*;\n/m;
const LISTED_REQUIRE = /^ {2}__require,?\n/m;

/** The bundler's helpers load at every start, and its `require` among them would bring in much of Node's library. */
export function requireWhereUsed(chunks: Chunks): Chunks {
  const [definition] = [...chunks.values()].flatMap((text) => LISTED_REQUIRE.test(text) && text.match(REQUIRE) || []);
  if (!definition) return chunks;
  return new Map([...chunks].map(([name, text]) => {
    if (!LISTED_REQUIRE.test(text)) return [name, text];
    const without = text.replace(REQUIRE, "").replace(LISTED_REQUIRE, "");
    return [name, /\b__require\b/.test(without) ? definition + without : without];
  }));
}
