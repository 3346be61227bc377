import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { modules } from "../modules/mod.ts";
import { BUNDLE_ENTRY, BUNDLE_FOLDER, bundleServer } from "./build/server.ts";
import { parseFlags, runTask } from "./flags.ts";

const usage = `Usage: deno task bundle

Replaces ${BUNDLE_FOLDER}/ with the bot and its web app as a few JavaScript files, which start sooner than the source.
Run it with "deno run -A ${BUNDLE_ENTRY}", or see "deno task deploy --bundle".`;

await runTask(async () => {
  parseFlags({ usage, options: {} }, Deno.args);
  const root = fileURLToPath(new URL("../", import.meta.url));
  const out = join(root, BUNDLE_FOLDER);
  if (existsSync(out)) await Deno.remove(out, { recursive: true });
  await bundleServer(root, out, modules);
  console.log(`Bundled the bot as ${BUNDLE_ENTRY}.`);
});
