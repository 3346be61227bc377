import { type Env, isStandby } from "./base/config.ts";
import { loadSetups } from "./setup.ts";
import { loadRoutes } from "./module/route_table.ts";
import { mistypedVariables } from "./module/typos.ts";
import { checkHealth, purgeFailed } from "./health/sweep.ts";
import { type Bot, route, routeHealth, standbyHealth } from "./http/router.ts";
import { poll } from "./pipeline/polling.ts";
import type { ModuleMap } from "./module/registry.ts";
import { createLogger, type Logger } from "./base/logger.ts";
import { createRedactor } from "./base/redact.ts";
import { type Host, startBots, type Surroundings } from "./start.ts";
import { logStart } from "./health/start_line.ts";

/** What `createApp` needs. */
export interface AppOptions extends Surroundings {
  modules: ModuleMap;
  env: Env;
}

/** The bot as a function from request to response. */
export interface App {
  /** `connection` is what `Deno.serve` passes. Without it, all callers share one allowance of failed sign-ins. */
  (request: Request, connection?: { remoteAddr?: { hostname?: string; transport?: string } }): Promise<Response>;
  readonly log: Logger;
  /** Runs due jobs and sends what is still queued. `serve` schedules it; otherwise call it every few minutes. */
  runJobs(): Promise<void>;
  /** Resolves when no work is running in the background. */
  idle(): Promise<void>;
  /** Stops polling, waits for running work and closes the database. */
  close(): Promise<void>;
}

/** `createApp`, on any host. */
export async function createAppOn(host: Host, options: AppOptions): Promise<App> {
  return isStandby(options.env) ? standbyApp(options) : (await startApp(host, options)).app;
}

/** `createApp` for the test kit, which also looks inside. */
export async function startApp(host: Host, options: AppOptions): Promise<{ app: App; bots: Bot[] }> {
  const setups = await loadSetups(options.modules, options.env);
  const { bots, stop } = await startBots(host, setups, options.env, options);
  const stopping = new AbortController();
  const polling = bots.filter(({ engine }) => engine.config.mode === "polling")
    .map((bot) => poll(bot, options.fetch ?? fetch, stopping.signal));
  const main = bots[0]!.engine;
  for (const { engine } of bots) logStart(engine, options.backend !== undefined);
  for (const { engine } of bots) warnOfYielding(engine);
  for (const hint of mistypedVariables(options.env, setups)) main.log.warn(hint);
  const { backupUrl } = main.config;
  const reach = { env: options.env, fetch: options.fetch, openFolder: host.openFolder };
  const backups = backupUrl === undefined
    ? undefined
    : new (await import("./backup/daily.ts")).DailyBackup(main, backupUrl, reach);

  async function runJobs(): Promise<void> {
    await Promise.all([
      ...bots.map((bot) => bot.engine.background.track("the sweep", sweep(bot))),
      main.background.track("tidying the database", main.database.backend.sweep()),
      backups && main.background.track("backing up", backups.runIfDue()),
    ]);
  }
  async function close(): Promise<void> {
    clearTimeout(sweepTimer);
    backups?.stop();
    stopping.abort();
    await Promise.all(polling);
    await stop();
  }

  // `Deno.serve` passes only as many arguments as its handler declares.
  const handle = (request: Request, connection?: Parameters<App>[1]) =>
    route(request, bots, () => connection?.remoteAddr?.hostname);

  const { firstSweep } = main.timing;
  if (firstSweep <= 0) void runJobs();
  const sweepTimer = firstSweep > 0 && firstSweep < Infinity ? setTimeout(runJobs, firstSweep) : undefined;
  let closing: Promise<void> | undefined;
  const app = Object.assign(handle, {
    log: main.log,
    runJobs,
    idle: async () => void await Promise.all(bots.map(({ engine }) => engine.background.idle())),
    close: () => closing ??= close(),
  });
  return { app, bots };
}

/** Where all routes load lazily, as the bundled ones do, their clashes show on the first API request instead. */
function warnOfYielding({ registry, log, background }: Bot["engine"]): void {
  for (const warning of registry.warnings) log.warn(warning);
  if (registry.modules.some(({ routes }) => Array.isArray(routes))) {
    background.track("checking the routes", loadRoutes(registry, (warning) => log.warn(warning)));
  }
}

async function sweep({ engine, monitor }: Bot): Promise<void> {
  const { background, scheduler } = engine;
  await background.track("the sweep", scheduler.sweep());
  // Only now, so that what merely waited for the bot to start is not taken for stuck.
  await Promise.all([
    background.track("checking health", checkHealth(engine, monitor)),
    background.track("purging failed items", purgeFailed(engine)),
  ]);
}

function standbyApp({ env, logSink: sink }: AppOptions): App {
  const log = createLogger({ level: "info", format: "text", now: Date.now, redact: createRedactor(env), sink });
  log.info("not the production timeline: serving health only");
  const nothingToDo = () => Promise.resolve();
  return Object.assign(async (request: Request) => await routeHealth(request, standbyHealth), {
    log,
    runJobs: nothingToDo,
    idle: nothingToDo,
    close: nothingToDo,
  });
}
