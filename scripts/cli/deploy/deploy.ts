import { join } from "node:path";
import { basePathOf } from "../../../bot/base/bots.ts";
import type { Env } from "../../../bot/base/config.ts";
import { checkAll } from "../../../bot/base/problems.ts";
import { loadSetups } from "../../../bot/setup.ts";
import { createRedactor, describeError } from "../../../bot/base/redact.ts";
import type { CommandOptions } from "../commands/command.ts";
import { register } from "../commands/register.ts";
import { modeVariables } from "../../support/bot_mode.ts";
import { DeployCli, DeployCliError } from "./cli.ts";
import { waitForHealth } from "./health.ts";
import { bundledLaunch, sourceLaunch } from "./launch.ts";
import { privatePaths } from "./private_paths.ts";
import { RemoteApp } from "./remote_app.ts";
import { type Print, readEnvFile, runSteps, type Step, stoppable } from "./steps.ts";
import { resolveTarget, type TargetFlags } from "./target.ts";
import { formatEnvFile, selectVariables } from "./variables.ts";
import { checkWebApp } from "./web_app.ts";

export interface DeployOptions extends CommandOptions, TargetFlags {
  root: string;
  cli: string;
  waitSeconds: number;
  dryRun?: boolean;
  /** Runs main.ts itself. */
  noBundle?: boolean;
  /** Stops the deploy, which first removes the variables file and puts deno.json back. */
  signal?: AbortSignal;
}

/** Takes the project at `root` to production. Whatever can be refused locally is refused before the first step. */
export async function deploy(options: DeployOptions): Promise<void> {
  await runSteps(await plan(options), options);
}

async function plan(options: DeployOptions): Promise<Step[]> {
  const { root, modules, print, waitSeconds, signal } = options;
  const fetch = stoppable(options.fetch, signal);
  // Deploy stops idle instances, so a bot there cannot poll, whatever this machine does.
  const local = { ...options.env, ...modeVariables(options.env, "webhook") };
  const [target, setups] = await checkAll([
    () => resolveTarget(options, Deno.readTextFileSync(join(root, "deno.json")), local),
    () => loadSetups(modules, local),
  ]);
  // Given a `PUBLIC_` name, the CLI stores all other variables as secrets, so a password in KV_URL is hidden too.
  const env: Env = { ...local, PUBLIC_URL: target.url };
  const file = readEnvFile(root);
  const { upload, withheld } = selectVariables({ env, bots: setups, file });
  const envFile = formatEnvFile(upload);
  const names = Object.keys(upload);

  const cli = new DeployCli({
    root,
    cli: options.cli,
    target,
    token: env.DENO_DEPLOY_TOKEN,
    redact: createRedactor(env),
    signal,
  });
  const excluded = privatePaths(root, [env.KV_URL, file.KV_URL]);
  const app = new RemoteApp(cli, target, excluded);
  const database = `${target.app}-kv`;
  const databaseStep: Step = {
    title: `Create and attach the KV database ${database}, unless the app has a database`,
    run: async (note) => note(`using ${await app.ensureDatabase(database)}`),
  };
  const webPaths = setups.filter(({ registry }) => registry.byName.has("web"))
    .map(({ config }) => `${basePathOf(config.name)}/app/`);
  const launch = options.noBundle ? sourceLaunch(modules, webPaths.length > 0) : bundledLaunch(root, modules);
  const { buildCommand = "" } = launch;

  print(`Deploying ${target.org}/${target.app} with ${cli.module}`);
  if (withheld.length > 0) print(`In .env but not uploaded: ${withheld.join(", ")}`);
  return [
    { title: "Check the source", run: () => checkSource(root, signal) },
    ...(buildCommand ? [{ title: `Check that "${buildCommand}" works`, run: launch.rehearse }] : []),
    {
      title: `Create the app in region ${target.region}, unless it exists`,
      async run(note) {
        if (await app.ensureExists(launch)) return note("created");
        const advice = `; if it was made to run the bundle, set its entrypoint to ${launch.entrypoint} and ` +
          `${buildCommand ? `its build command to "${buildCommand}"` : "clear its build command"} in the console`;
        note(`it exists${options.noBundle ? advice : ""}`);
      },
    },
    ...(upload.KV_URL ? [] : [databaseStep]),
    {
      title: `Upload for Production: ${names.join(", ")}`,
      async run(note) {
        await app.loadVariables(envFile);
        await confineVariables(app, names, note);
      },
    },
    { title: `Deploy to production, leaving out ${excluded.join(", ")}`, run: () => app.publish() },
    { title: `Wait for ${target.url}/health`, run: () => waitForHealth(target.url, waitSeconds, fetch, signal) },
    { title: "Register the webhook and the menu", run: (note) => register({ modules, env, fetch, print: note }) },
    ...webPaths.map((path): Step => ({
      title: `Open ${target.url}${path}`,
      run: async (note) => note(await checkWebApp(target.url + path, buildCommand, fetch)),
    })),
  ];
}

async function checkSource(root: string, signal?: AbortSignal): Promise<void> {
  const check = new Deno.Command(Deno.execPath(), { args: ["task", "check"], cwd: root, signal });
  const { success, stdout, stderr } = await check.output();
  if (success) return;
  const said = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join("");
  throw new Error(`${said}"deno task check" failed, so nothing was deployed.`);
}

/** `env load` puts new variables in every context, which would hand the token to previews and builds. */
async function confineVariables(app: RemoteApp, names: string[], note: Print): Promise<void> {
  const remote = await app.variables();
  const others = remote.map(({ key }) => key).filter((key) => !names.includes(key));
  if (others.length > 0) note(`only on Deploy, and left as they are: ${others.join(", ")}`);

  // Deploy may read the cron schedule from a preview, which is where it first boots a build.
  const confined = names.filter((name) => name !== "SWEEP_MINUTES");
  const open = remote.filter(({ key, contexts }) => confined.includes(key) && contexts === null).map(({ key }) => key);
  for (const [index, name] of open.entries()) {
    try {
      await app.limitToProduction(name);
    } catch (error) {
      if (!(error instanceof DeployCliError)) throw error;
      // The command is reported to fail for some accounts, and previews serve only health in any case.
      note(describeError(error));
      const exposed = open.slice(index).join(", ");
      return note(`warning: previews and builds can read ${exposed}. Limit them to Production in the console.`);
    }
  }
}
