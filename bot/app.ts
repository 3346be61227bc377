import { type Env, isStandby } from "./config/config.ts";
import { loadSetup } from "./config/setup.ts";
import { route, routeHealth, standbyHealth } from "./http/router.ts";
import { Pipeline } from "./pipeline/pipeline.ts";
import { poll } from "./pipeline/polling.ts";
import type { ModuleMap } from "./registry/registry.ts";
import { createLogger, type Logger } from "./runtime/logger.ts";
import { createRedactor } from "./runtime/redact.ts";
import { startRuntime, type Surroundings } from "./runtime/start.ts";

/** What `createApp` needs. */
export interface AppOptions extends Surroundings {
  modules: ModuleMap;
  env: Env;
}

/** The bot as a function from request to response. */
export interface App {
  (request: Request): Promise<Response>;
  readonly log: Logger;
  /** Runs due jobs and sends what is still queued. `serve` schedules it; otherwise call it every few minutes. */
  runJobs(): Promise<void>;
  /** Resolves when no work is running in the background. */
  idle(): Promise<void>;
  /** Stops polling, waits for running work and closes the database. */
  close(): Promise<void>;
}

/** Checks the configuration and starts the bot without listening. With `BOT_MODE=polling` it begins to poll. */
export async function createApp(options: AppOptions): Promise<App> {
  if (isStandby(options.env)) return standbyApp(options);
  const runtime = await startRuntime(await loadSetup(options.modules, options.env), options);
  const pipeline = new Pipeline(runtime);
  const stopping = new AbortController();
  const polling = runtime.config.mode === "polling" ? poll(runtime, pipeline, stopping.signal) : undefined;
  const runJobs = async () => void await runtime.background.track("the sweep", runtime.scheduler.sweep());
  runJobs();
  let closing: Promise<void> | undefined;

  async function close(): Promise<void> {
    stopping.abort();
    await polling;
    runtime.scheduler.stop();
    runtime.outbox.stop();
    await runtime.background.idle();
    if (!options.backend) await runtime.database.backend.close();
  }

  return Object.assign(async (request: Request) => await route(request, runtime, pipeline), {
    log: runtime.log,
    runJobs,
    idle: () => runtime.background.idle(),
    close: () => closing ??= close(),
  });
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
