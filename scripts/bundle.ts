import { existsSync } from "node:fs";
import { join } from "node:path";
import { readEnvironment } from "../bot/hosts/serve.ts";
import { modules } from "../modules/mod.ts";
import { buildFolder } from "../modules/web/built.ts";
import { buildWeb } from "./cli/build/build.ts";
import { BUNDLE_ENTRY, BUNDLE_FOLDER, bundleServer } from "./cli/bundle/server.ts";
import { WORKER_FOLDER } from "./cli/cloudflare/bundle.ts";
import { bundleCommand } from "./cli/cloudflare/commands.ts";
import { parseFlags, runTask } from "./cli/flags.ts";
import { checkout } from "./support/checkout.ts";
import { projectPath } from "./support/process.ts";

const usage = `Usage: deno task bundle [--for cloudflare]

Replaces ${BUNDLE_FOLDER}/ with the bot as a few JavaScript files, which start sooner than the source, and builds the
web app. Deno Deploy runs this after each upload. Elsewhere, start the result with "deno run -A ${BUNDLE_ENTRY}".

  --for cloudflare  write a Worker into ${WORKER_FOLDER}/ instead; add --help for its options`;

await runTask(async () => {
  if (Deno.args.some((arg) => /^--for(=|$)/.test(arg))) return await bundleCommand(Deno.args, checkout);
  parseFlags({ usage, options: {} }, Deno.args);
  const out = join(projectPath(), BUNDLE_FOLDER);
  for (const { name } of existsSync(out) ? [...Deno.readDirSync(out)] : []) {
    // `wrangler dev` keeps its data there.
    if (join(out, name) !== projectPath(WORKER_FOLDER)) await Deno.remove(join(out, name), { recursive: true });
  }
  await bundleServer(projectPath(), out);
  if (Object.hasOwn(modules, "web")) await buildWeb({ modules, out: buildFolder(readEnvironment()) });
  console.log(`Bundled the bot as ${BUNDLE_ENTRY}.`);
});
