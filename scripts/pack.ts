import { resolve } from "node:path";
import config from "../deno.json" with { type: "json" };
import { parseFlags, runTask } from "./cli/flags.ts";

const usage = `Usage: deno task pack [--out FILE]

Builds the npm package: JavaScript, types, locales, game data and the built web app. See docs/install.md.

  --out FILE  where to write it; switchboard-bot-<version>.tgz by default`;

await runTask(async () => {
  const { values } = parseFlags({ usage, options: { out: { type: "string" } } }, Deno.args);
  const out = resolve(values.out ?? `switchboard-bot-${config.version}.tgz`);
  await (await import("./tools/pack/pack.ts")).pack(out);
  console.log(`Packed ${out}.`);
});
