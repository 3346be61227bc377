import { join } from "node:path";
import { BUNDLED_BUILDS } from "../../../bot/telegram/builds.ts";
import { pathFrom } from "../../support/paths.ts";
import { runBundler } from "../build/bundler.ts";
import type { Chunks } from "./joined_chunks.ts";

export const BUNDLE_FOLDER = "dist";
export const BUNDLE_ENTRY = `${BUNDLE_FOLDER}/main.js`;

/** Bundles `root`'s main.ts into the empty folder `out`. */
export async function bundleServer(root: string, out: string): Promise<void> {
  // The TypeScript compiler is slow to load, and `deploy` imports this file even for a dry run.
  const { withAsciiPatterns } = await import("./ascii.ts");
  const { keepSourceLocations } = await import("./import_meta.ts");
  const { requireWhereUsed, tieStartChunks } = await import("./joined_chunks.ts");
  const draft = join(out, "draft");
  const chunks = await split(root, join(root, "main.ts"), draft);
  const toRoot = pathFrom(await Deno.realPath(out), await Deno.realPath(root));
  for (const [name, chunk] of tieStartChunks(requireWhereUsed(chunks), "main.js")) {
    await Deno.writeTextFile(join(draft, name), keepSourceLocations(chunk, toRoot));
  }
  for (const [name, chunk] of await split(root, join(draft, "main.js"), out)) {
    const adapted = withNodeTimers(withoutPlatformProbe(withUnreadChunks(withKnownGrammy(chunk))));
    await Deno.writeTextFile(join(out, name), withAsciiPatterns(adapted));
  }
  await Deno.remove(draft, { recursive: true });
}

async function split(root: string, entry: string, out: string): Promise<Chunks> {
  // Splitting keeps what is loaded on first use out of the start. The native KV engine cannot be bundled.
  const flags = ["--code-splitting", "--external", "@deno/kv", "--outdir", out];
  await runBundler("the bot", [...flags, entry], join(root, "deno.json"));
  const names = [...Deno.readDirSync(out)].filter(({ isFile }) => isFile).map(({ name }) => name);
  return new Map(names.map((name) => [name, Deno.readTextFileSync(join(out, name))]));
}

/**
 * Deno reads at start every file that a literal `import()` names. Its `lazy-dynamic-imports` flag would stop that for
 * the source too, but then asks the npm registry about a package while an update waits for it.
 */
function withUnreadChunks(chunk: string): string {
  return chunk.replace(/\bimport\(("\.\/[\w.-]+-[A-Z0-9]{8}\.js")\)/g, "import(String($1))");
}

/** Lets the bot find the classes of grammY's Node build, if a module brought that in. */
function withKnownGrammy(chunk: string): string {
  return chunk.replace(
    /\b(exports\d*)\.(?:GrammyError|InputFile) = [\w$]+;/g,
    `$& (globalThis[Symbol.for("${BUNDLED_BUILDS}")] ??= []).push($1);`,
  );
}

/** Deno 2.5 gives Node's timers only to files inside npm packages, and the PostgreSQL driver hangs with the web's. */
function withNodeTimers(chunk: string): string {
  if (!/^import .* from "node:/m.test(chunk)) return chunk;
  const unbound = ["setTimeout", "clearTimeout", "setInterval", "clearInterval"]
    .filter((name) => !new RegExp(`^(?:import|var|function)\\b[^;=(]*\\b${name}\\b`, "m").test(chunk));
  return `import { ${unbound.join(", ")} } from "node:timers";\n${chunk}`;
}

/** grammY asks `process.platform` as it loads, which makes Deno set up Node's `process` and slows the start. */
function withoutPlatformProbe(chunk: string): string {
  return chunk.replace(
    /function checkWindows\(\) \{[^}]*/,
    (body) => body.replace(/\b\w+\.process\?\.platform\b/, "undefined"),
  );
}
