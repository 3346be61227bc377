import { readEnvironment } from "../bot/hosts/serve.ts";
import { modules } from "../modules/mod.ts";
import { deployCommand } from "./cli/cloudflare/commands.ts";
import { PINNED_VERSION } from "./cli/deploy/cli.ts";
import { deploy } from "./cli/deploy/deploy.ts";
import { DEFAULT_WAIT, interruptible, waitSecondsOf } from "./cli/deploy/steps.ts";
import { parseFlags, runTask, SWITCH, TEXT } from "./cli/flags.ts";
import { checkout } from "./support/checkout.ts";

const usage = `Usage: deno task deploy [--org <slug>] [--app <slug>] [options]

Checks the source, creates the Deno Deploy app and its KV database on first use, uploads the variables,
deploys to production, waits for /health and registers with Telegram. Safe to repeat.
Signs in with DENO_DEPLOY_TOKEN. See docs/deployment.md.

  --to cloudflare   deploy a Cloudflare Worker instead, which has options and help of its own
  --org <slug>      default: deploy.org in deno.json, then DENO_DEPLOY_ORG
  --app <slug>      default: deploy.app in deno.json, then DENO_DEPLOY_APP
  --region <name>   us (default), eu or global, for a new app
  --cli <version>   the Deploy CLI's version (default ${PINNED_VERSION}), or a script to run in its place
  --wait <seconds>  how long to wait for /health (default ${DEFAULT_WAIT})
  --no-bundle       have a new app run main.ts itself, which starts more slowly than its bundle
  --dry-run         print the steps and contact nothing`;

await runTask(async () => {
  if (Deno.args.some((arg) => /^--to(=|$)/.test(arg))) return await deployCommand(Deno.args, checkout);
  const options = { org: TEXT, app: TEXT, region: TEXT, cli: TEXT, wait: TEXT, "no-bundle": SWITCH, "dry-run": SWITCH };
  const { values } = parseFlags({ usage, options }, Deno.args);
  const { cli = PINNED_VERSION, wait, "dry-run": dryRun, "no-bundle": noBundle, ...target } = values;
  const waitSeconds = waitSecondsOf(wait);
  const place = { root: Deno.cwd(), modules, env: readEnvironment(), print: console.log };
  await interruptible((signal) => deploy({ ...target, ...place, cli, dryRun, noBundle, waitSeconds, signal }));
});
