// The package's `switchboard` command.
import process from "node:process";
import { runCli } from "./commands/mod.ts";
import { runTask } from "./flags.ts";
import { projectModules, withoutModulesFlag } from "./module_map.ts";

await runTask(async () => {
  const { file, args } = withoutModulesFlag(process.argv.slice(2));
  // Help must not depend on the project's code loading.
  const onlyAsks = args.some((arg) => ["--help", "-h", "--version"].includes(arg));
  await runCli({ modules: onlyAsks ? {} : await projectModules(file) }, args);
  if (args[0] === "--help" || args[0] === "-h") {
    console.log("--modules FILE names the file that exports your `modules`: by default modules.ts or modules/mod.ts.");
  }
});
