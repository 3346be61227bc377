import { join } from "node:path";
import type { ModuleMap } from "../../bot/registry/registry.ts";
import { buildWeb } from "./build.ts";
import { runBundler } from "./bundle.ts";

export const BUNDLE_FOLDER = "dist";
export const BUNDLE_ENTRY = `${BUNDLE_FOLDER}/main.js`;

/** grammY asks `process` for the platform before it asks `Deno`, and merely touching `process` loads 10 ms of Node. */
const PLATFORM_PROBE = /\b\w+\.process\?\.platform\b/;

/** Bundles `root`'s main.ts into the empty folder `out`, with the web app where the bundled `web` module looks. */
export async function bundleServer(root: string, out: string, modules: ModuleMap): Promise<void> {
  // Splitting keeps what is loaded on first use out of the start. The native KV engine cannot be bundled.
  const flags = ["--code-splitting", "--external", "@deno/kv", "--outdir", out];
  await runBundler("the bot", [...flags, join(root, "main.ts")], join(root, "deno.json"));
  for (const { name } of [...Deno.readDirSync(out)]) {
    const text = await Deno.readTextFile(join(out, name));
    const patched = text.replace(
      /function checkWindows\(\) \{[^}]*/,
      (body) => body.replace(PLATFORM_PROBE, "undefined"),
    );
    if (patched !== text) await Deno.writeTextFile(join(out, name), patched);
  }
  if (Object.hasOwn(modules, "web")) await buildWeb({ modules, out: join(out, "dist") });
}
