// The package's `switchboard` command.
import process from "node:process";
import type { Command } from "./commands/command.ts";
import { runCli } from "./commands/mod.ts";
import { runTask } from "./flags.ts";
import { modulesFileOf, projectModules, withoutModulesFlag } from "./module_map.ts";

await runTask(async () => {
  const { file, args } = withoutModulesFlag(process.argv.slice(2));
  // Help must not depend on the project's code loading.
  const onlyAsks = args.some((arg) => ["--help", "-h", "--version"].includes(arg));
  const forCloudflare = (name: "bundleCommand" | "deployCommand"): Command => async (args, options) =>
    (await import("./cloudflare/commands.ts"))[name](
      args,
      () => ({ ...options(), root: process.cwd(), modulesFile: modulesFileOf(file) }),
    );
  const more = { bundle: forCloudflare("bundleCommand"), deploy: forCloudflare("deployCommand") };
  await runCli({ modules: onlyAsks ? {} : await projectModules(file) }, args, more);
  if (args[0] === "--help" || args[0] === "-h") {
    console.log("--modules FILE names the file that exports your `modules`: by default modules.ts or modules/mod.ts.");
  }
});
