// Node and wrangler from npm, for tests and benchmarks. Running this file installs both.
import { delimiter, dirname, join } from "node:path";
import { WRANGLER_VERSION } from "./wrangler_version.ts";
import { cachedFolder } from "./cache.ts";
import { cleanCommand, type CommandOptions, startProcess, succeed } from "./process.ts";

export const NODE_VERSION = "24.21.0";
export { WRANGLER_VERSION };

/** Without these, wrangler reports its use, looks for updates and fetches a sample request. */
export const WRANGLER_OFFLINE = {
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_HIDE_BANNER: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
};

export const NPM_INSTALL = ["install", "--prefix", ".", "--prefer-offline", "--no-audit", "--no-fund"];

const fromNpm = (name: string, version: string, env?: Record<string, string>) =>
  cachedFolder(
    name,
    version,
    (cwd) => succeed(cleanCommand("npm", [...NPM_INSTALL, `${name}@${version}`], { cwd, env })),
  );

export const nodePath = async () => join(await fromNpm("node", NODE_VERSION), "node_modules/node/bin/node");

/** A PATH on which `node`, and so `npm` and `npx`, run the pinned Node. */
export const pathWithNode = async () => dirname(await nodePath()) + delimiter + Deno.env.get("PATH");

/** The folder whose node_modules holds wrangler. */
export const wranglerFolder = async () => await fromNpm("wrangler", WRANGLER_VERSION, { PATH: await pathWithNode() });

export async function nodeCommand(args: string[], { env, ...options }: CommandOptions = {}) {
  return cleanCommand(await nodePath(), args, { ...options, env: { PATH: await pathWithNode(), ...env } });
}

export async function wranglerCommand(args: string[], { env, ...options }: CommandOptions = {}) {
  const cli = join(await wranglerFolder(), "node_modules/wrangler/wrangler-dist/cli.js");
  return nodeCommand([cli, ...args], { ...options, env: { ...WRANGLER_OFFLINE, ...env } });
}

export interface WorkerOptions {
  /** The folder that holds wrangler.json. */
  cwd: string;
  /** The Worker's variables. */
  env?: Record<string, string>;
  /** Where its data is kept; .wrangler in `cwd` by default. */
  state?: string;
  port?: number;
}

/** Starts `wrangler dev` on loopback. Stopping or killing it reaches workerd too. */
export async function startWorker({ cwd, env = {}, state = join(cwd, ".wrangler"), port = 0 }: WorkerOptions) {
  const address = ["--ip", "127.0.0.1", "--port", `${port}`, "--inspector-ip", "127.0.0.1", "--inspector-port", "0"];
  const variables = Object.entries(env).flatMap(([name, value]) => ["--var", `${name}:${value}`]);
  const command = await wranglerCommand(["dev", "--local", ...address, "--persist-to", state, ...variables], {
    cwd,
    detached: true,
    // Its logs and its list of running Workers go here, where no other wrangler finds them.
    env: { XDG_CONFIG_HOME: join(state, "config"), WRANGLER_REGISTRY_PATH: join(state, "registry") },
  });
  return await startProcess(command, { ready: /Ready on (http\S+)\s/, group: true });
}

if (import.meta.main) console.log(`Node is ${await nodePath()}, and wrangler is in ${await wranglerFolder()}.`);
