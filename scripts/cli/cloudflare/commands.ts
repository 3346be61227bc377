import { join, resolve } from "node:path";
import { WRANGLER_VERSION } from "../../support/wrangler_version.ts";
import type { CommandOptions } from "../commands/command.ts";
import { DEFAULT_WAIT, interruptible, waitSecondsOf } from "../deploy/steps.ts";
import { parseFlags, SWITCH, TEXT, UsageError } from "../flags.ts";
import { bundleWorker, DEFAULT_NAME, WORKER_FOLDER, type WorkerSource } from "./bundle.ts";
import { deployWorker } from "./deploy.ts";

type Project = () => CommandOptions & WorkerSource;

const NAME_HELP = `the Worker's name (default: CLOUDFLARE_WORKER_NAME, then ${DEFAULT_NAME})`;

const bundleUsage = `Usage: bundle --for cloudflare [--name <name>] [--out DIR]

Writes the bot as a Worker, with its pages and a wrangler.json. It holds no variables. See docs/cloudflare.md.

  --name <name>  ${NAME_HELP}
  --out DIR      where to write (default ${WORKER_FOLDER})`;

const deployUsage = `Usage: deploy --to cloudflare [--name <name>] [options]

Bundles the Worker, uploads it with the variables as secrets, waits for /health and registers with Telegram.
Safe to repeat. Signs in with CLOUDFLARE_API_TOKEN, or as "npx wrangler login" did. See docs/cloudflare.md.

  --name <name>     ${NAME_HELP}
  --cli <version>   wrangler's version (default ${WRANGLER_VERSION}), or a script for Node to run in its place
  --wait <seconds>  how long to wait for /health (default ${DEFAULT_WAIT})
  --dry-run         print the steps and contact nothing`;

function requireCloudflare(flag: string, value: string | undefined): void {
  if (value !== "cloudflare") throw new UsageError(`--${flag} must be cloudflare${value ? `, not "${value}"` : ""}.`);
}

function workerName(flag: string | undefined, { env }: CommandOptions): string {
  const name = flag ?? (env.CLOUDFLARE_WORKER_NAME?.trim() || DEFAULT_NAME);
  if (/^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/.test(name)) return name;
  throw new UsageError(`invalid Worker name "${name}": use 1-63 of a-z, 0-9 and inner hyphens.`);
}

export async function bundleCommand(args: string[], project: Project): Promise<void> {
  const { values } = parseFlags({ usage: bundleUsage, options: { for: TEXT, name: TEXT, out: TEXT } }, args);
  requireCloudflare("for", values.for);
  const given = project();
  const out = values.out ? resolve(values.out) : join(given.root, WORKER_FOLDER);
  const config = await bundleWorker(given, out, workerName(values.name, given));
  given.print(`Bundled the Worker. Try it with: npx wrangler dev --config ${config}`);
}

export async function deployCommand(args: string[], project: Project): Promise<void> {
  const options = { to: TEXT, name: TEXT, cli: TEXT, wait: TEXT, "dry-run": SWITCH };
  const { values } = parseFlags({ usage: deployUsage, options }, args);
  requireCloudflare("to", values.to);
  const { cli = WRANGLER_VERSION, "dry-run": dryRun } = values;
  const waitSeconds = waitSecondsOf(values.wait);
  const given = project();
  const name = workerName(values.name, given);
  await interruptible((signal) => deployWorker({ ...given, name, cli, dryRun, waitSeconds, signal }));
}
