import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { botEnvs } from "../../../bot/base/bots.ts";
import type { Env } from "../../../bot/base/config.ts";
import { StartupError } from "../../../bot/base/problems.ts";
import { loadSetups } from "../../../bot/setup.ts";
import { STORE_PATH } from "../../../kv/backends/remote_protocol.ts";
import { modeVariables } from "../../support/bot_mode.ts";
import { inTempFolder } from "../../support/temp_folder.ts";
import { addressOf } from "../address.ts";
import type { CommandOptions } from "../commands/command.ts";
import { register } from "../commands/register.ts";
import { waitForHealth } from "../deploy/health.ts";
import { readEnvFile, runSteps, stoppable } from "../deploy/steps.ts";
import { bundleWorker, WORKER_FOLDER, type WorkerSource } from "./bundle.ts";
import { workerSecrets } from "./secrets.ts";
import { runWrangler, type WranglerOptions } from "./wrangler.ts";

export interface WorkerDeployOptions extends CommandOptions, WorkerSource, WranglerOptions {
  name: string;
  waitSeconds: number;
  dryRun?: boolean;
}

const PROBE_MS = 10_000;

/** Takes a project to Cloudflare. Whatever can be refused locally is refused before the first step. */
export async function deployWorker(options: WorkerDeployOptions): Promise<void> {
  const { root, modules, name, print, signal } = options;
  const fetch = stoppable(options.fetch, signal);
  // A Worker cannot poll, whatever this machine does.
  const env: Env = { ...options.env, ...modeVariables(options.env, "webhook") };
  const setups = await loadSetups(modules, env);
  let url = setups[0]!.config.publicUrl;
  checkAddresses(env, name);
  const { upload, withheld } = workerSecrets({ ...env, PUBLIC_URL: url }, setups, readEnvFile(root));
  const out = join(root, WORKER_FOLDER);

  // Through a file, since arguments are visible to other users, and as JSON, since wrangler expands `$` in a .env.
  const publish = () =>
    inTempFolder("deploy", async (folder) => {
      const file = join(folder, "secrets.json");
      await writeFile(file, JSON.stringify({ ...upload, PUBLIC_URL: url }), { mode: 0o600, flag: "wx" });
      return await runWrangler(["deploy", "--config", "wrangler.json", "--secrets-file", file], out, options);
    });

  print(`Deploying the Worker ${name} to Cloudflare`);
  if (withheld.length > 0) print(`In .env but not uploaded: ${withheld.join(", ")}`);
  await runSteps([
    { title: `Bundle into ${WORKER_FOLDER}`, run: async () => void await bundleWorker(options, out, name) },
    {
      title: `Upload the code, with these as secrets: ${Object.keys(upload).join(", ")}`,
      async run(note) {
        const said = await publish();
        if (url) return;
        url = /https:\/\/[\w.-]+\.workers\.dev/.exec(said)?.[0];
        if (!url) throw new Error("wrangler named no workers.dev address: set PUBLIC_URL and deploy again.");
        note(`uploading again with its address. Put PUBLIC_URL=${url} in .env, where the other commands need it`);
        await publish();
      },
    },
    {
      title: `Wait for ${url ?? "the Worker's "}/health`,
      async run(note) {
        await waitForHealth(url!, options.waitSeconds, fetch, signal, `with "npx wrangler tail ${name}"`);
        if (upload.STORE_SECRET || !await isRouteOn(url!, fetch)) return;
        note(
          `warning: an earlier STORE_SECRET still opens the data: npx wrangler secret delete STORE_SECRET --name ${name}`,
        );
      },
    },
    {
      title: "Register the webhook and the menu",
      run: (note) => register({ modules, env: { ...env, PUBLIC_URL: url }, fetch, print: note }),
    },
  ], options);
}

function checkAddresses(env: Env, name: string): void {
  const problems = botEnvs(env).flatMap(({ prefix }) => {
    const url = URL.parse(addressOf(env, prefix) ?? "");
    if (!url) return [];
    const refusal = (reason: string) =>
      `invalid env: ${prefix}PUBLIC_URL (${reason}; remove it to use the Worker's own)`;
    if (url.protocol !== "https:") return refusal("Telegram delivers only to https");
    // Otherwise another bot would pass the health check and receive the webhook.
    const { hostname } = url;
    const other = hostname.endsWith(".workers.dev")
      ? !hostname.startsWith(`${name}.`)
      : /\.deno\.(net|dev)$/.test(hostname);
    return other ? refusal(`it is not the address of a Worker named ${name}`) : [];
  });
  if (problems.length > 0) throw new StartupError(problems);
}

/** An upload adds secrets and removes none. */
async function isRouteOn(url: string, send: typeof fetch): Promise<boolean> {
  const response = await send(url + STORE_PATH, { method: "HEAD", signal: AbortSignal.timeout(PROBE_MS) })
    .catch(() => undefined);
  return response?.status === 401;
}
