// The bundled bot as a real process of each runtime. A host is `{ start(env), cli(args, env) }`, keeping data in `folder`.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { installedPackage, workerBundle } from "../../scripts/support/built.ts";
import { nodeCommand, startWorker } from "../../scripts/support/runtimes.ts";
import { denoCommand, script, startProcess, succeed } from "./process.ts";

const installed = async (path) => join(await installedPackage(), "node_modules", path);
const denoCli = (args, options) => succeed(denoCommand(script("scripts/cli.ts", ...args), options));

export const hosts = {
  async deno(cwd) {
    const WEB_DIST = await installed("@switchboard/bot/modules/web/dist");
    return {
      start: (env) => startProcess(denoCommand(script("main.ts"), { cwd, env: { ...env, WEB_DIST } })),
      cli: (args, env) => denoCli(args, { cwd, env }),
    };
  },

  async node(cwd) {
    const bin = await installed(".bin/switchboard");
    const switchboard = (args, env) => nodeCommand([bin, ...args], { cwd, env });
    return {
      start: async (env) => startProcess(await switchboard(["start"], env)),
      cli: async (args, env) => succeed(await switchboard(args, env)),
    };
  },

  async workerd(cwd) {
    const project = join(cwd, "worker");
    // wrangler writes beside its configuration, and the bundle is shared.
    cpSync(await workerBundle(), project, { recursive: true });
    const STORE_SECRET = crypto.randomUUID();
    let worker;
    return {
      start: async (env) => worker = await startWorker({ cwd: project, env: { ...env, STORE_SECRET } }),
      /** Only while it runs. */
      cli: (args, env) =>
        denoCli([...args, "--remote"], { cwd, env: { ...env, STORE_SECRET, PUBLIC_URL: worker.url } }),
    };
  },
};
