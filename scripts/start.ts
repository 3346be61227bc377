import { dirname } from "node:path";
import { readEnvironment } from "../bot/hosts/serve.ts";
import { servedFolders } from "./cli/commands/build.ts";
import { parseFlags, runTask } from "./cli/flags.ts";
import { databaseFile, permissionFlags } from "./cli/start/permissions.ts";
import { projectPath } from "./support/process.ts";
import { onStopSignal } from "./support/signals.ts";

const usage = `Usage: deno task start

Builds the web app if the web module is enabled, then runs main.ts with the environment and .env. The bot may use
the network and write to its database, and cannot start programs. It registers nothing with Telegram.`;

await runTask(async () => {
  parseFlags({ usage, options: {} }, Deno.args);
  const env = readEnvironment();
  const permissions = permissionFlags(env);
  let child: Deno.ChildProcess | undefined;
  let stopping = false;
  onStopSignal(() => {
    stopping = true;
    // On Windows the console tells the child itself, and a kill cannot be caught.
    if (Deno.build.os !== "windows") child?.kill("SIGTERM");
  });

  async function run(flags: string[], script: string, ...args: string[]): Promise<number> {
    if (stopping) return 0;
    child = new Deno.Command(Deno.execPath(), {
      args: ["run", ...flags, "--config", projectPath("deno.json"), projectPath(script), ...args],
      stdin: "piped",
    }).spawn();
    const { code } = await child.status;
    child = undefined;
    return code;
  }

  for (const folder of servedFolders(env)) {
    if (await run(["-A"], "scripts/cli.ts", "build", "--out", folder) === 0 || stopping) continue;
    console.error('warning: the bot runs without a new web app. Fix the cause, then run "deno task build".');
  }
  const file = databaseFile(env);
  if (file) await Deno.mkdir(dirname(file), { recursive: true });
  Deno.exitCode = await run(permissions, "scripts/cli/start/confined.ts");
});
