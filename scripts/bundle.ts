import { existsSync } from "node:fs";
import { join } from "node:path";
import { readEnvironment } from "../bot/hosts/serve.ts";
import { modules } from "../modules/mod.ts";
import { buildFolder } from "../modules/web/built.ts";
import { buildWeb } from "./cli/build/build.ts";
import { BUNDLE_ENTRY, BUNDLE_FOLDER, bundleServer } from "./cli/bundle/server.ts";
import { parseFlags, runTask } from "./cli/flags.ts";
import { projectPath } from "./support/process.ts";

const usage = `Usage: deno task bundle

Replaces ${BUNDLE_FOLDER}/ with the bot as a few JavaScript files, which start sooner than the source, and builds the
web app. Deno Deploy runs this after each upload. Elsewhere, start the result with "deno run -A ${BUNDLE_ENTRY}".`;

await runTask(async () => {
  parseFlags({ usage, options: {} }, Deno.args);
  const out = join(projectPath(), BUNDLE_FOLDER);
  if (existsSync(out)) await Deno.remove(out, { recursive: true });
  await bundleServer(projectPath(), out);
  if (Object.hasOwn(modules, "web")) await buildWeb({ modules, out: buildFolder(readEnvironment()) });
  console.log(`Bundled the bot as ${BUNDLE_ENTRY}.`);
});
