import { readEnvironment } from "../bot/hosts/serve.ts";
import { modules } from "../modules/mod.ts";
import { PINNED_VERSION } from "./cli/deploy/cli.ts";
import { deploy } from "./cli/deploy/deploy.ts";
import { parseFlags, runTask, SWITCH, TEXT, UsageError } from "./cli/flags.ts";
import { onStopSignal } from "./support/signals.ts";

const DEFAULT_WAIT = "120";
const MAX_WAIT_SECONDS = 3600;
const INTERRUPTED = 130;

const usage = `Usage: deno task deploy [--org <slug>] [--app <slug>] [options]

Checks the source, creates the Deno Deploy app and its KV database on first use, uploads the variables,
deploys to production, waits for /health and registers with Telegram. Safe to repeat.
Signs in with DENO_DEPLOY_TOKEN. See docs/deployment.md.

  --org <slug>      default: deploy.org in deno.json, then DENO_DEPLOY_ORG
  --app <slug>      default: deploy.app in deno.json, then DENO_DEPLOY_APP
  --region <name>   us (default), eu or global, for a new app
  --cli <version>   the Deploy CLI's version (default ${PINNED_VERSION}), or a script to run in its place
  --wait <seconds>  how long to wait for /health (default ${DEFAULT_WAIT})
  --no-bundle       have a new app run main.ts itself, which starts more slowly than its bundle
  --dry-run         print the steps and contact nothing`;

await runTask(async () => {
  const options = { org: TEXT, app: TEXT, region: TEXT, cli: TEXT, wait: TEXT, "no-bundle": SWITCH, "dry-run": SWITCH };
  const { values } = parseFlags({ usage, options }, Deno.args);
  const { cli = PINNED_VERSION, wait = DEFAULT_WAIT, "dry-run": dryRun, "no-bundle": noBundle, ...target } = values;
  if (!/^\d+$/.test(wait) || Number(wait) > MAX_WAIT_SECONDS) {
    throw new UsageError(`invalid --wait "${wait}": give whole seconds from 0 to ${MAX_WAIT_SECONDS}.`);
  }
  const env = readEnvironment();

  // Dying on the spot would leave the secrets in a temporary file, and deno.json as the CLI rewrote it.
  const interrupt = new AbortController();
  const { signal } = interrupt;
  onStopSignal(() => interrupt.abort());
  try {
    const place = { root: Deno.cwd(), modules, env, print: console.log };
    await deploy({ ...target, ...place, cli, dryRun, noBundle, waitSeconds: Number(wait), signal });
  } catch (error) {
    if (!signal.aborted) throw error;
    console.error("Interrupted. Run the task again to finish; it is safe to repeat.");
    Deno.exitCode = INTERRUPTED;
  }
});
