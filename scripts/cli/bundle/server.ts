import { join } from "node:path";
import { BUNDLED_BUILDS } from "../../../bot/telegram/builds.ts";
import { pathFrom } from "../../support/paths.ts";
import { runBundler } from "../build/bundler.ts";

export const BUNDLE_FOLDER = "dist";
export const BUNDLE_ENTRY = `${BUNDLE_FOLDER}/main.js`;

/** Bundles `root`'s main.ts into the empty folder `out`. */
export async function bundleServer(root: string, out: string): Promise<void> {
  // Splitting keeps what is loaded on first use out of the start. The native KV engine cannot be bundled.
  const flags = ["--code-splitting", "--external", "@deno/kv", "--outdir", out];
  await runBundler("the bot", [...flags, join(root, "main.ts")], join(root, "deno.json"));
  // The TypeScript compiler is slow to load, and `deploy` imports this file even for a dry run.
  const { keepSourceLocations } = await import("./import_meta.ts");
  const toRoot = pathFrom(await Deno.realPath(out), await Deno.realPath(root));
  for (const { name } of [...Deno.readDirSync(out)].filter(({ isFile }) => isFile)) {
    const chunk = await Deno.readTextFile(join(out, name));
    const located = withKnownGrammy(keepSourceLocations(chunk, toRoot));
    await Deno.writeTextFile(join(out, name), withNodeTimers(withoutPlatformProbe(withUnreadChunks(located))));
  }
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
