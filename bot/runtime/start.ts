import type { Backend } from "../../kv/backend.ts";
import { Database } from "../../kv/database.ts";
import { checkFormat, FORMAT_KEY } from "../../kv/format.ts";
import { openBackend } from "../../kv/open.ts";
import { StartupError } from "../config/problems.ts";
import type { Setup } from "../config/setup.ts";
import { migrate } from "../jobs/migrations.ts";
import { Scheduler } from "../jobs/scheduler.ts";
import { followChatMoves } from "../outbox/chat_moves.ts";
import { Outbox } from "../outbox/outbox.ts";
import { createApi } from "../telegram/client.ts";
import { Identity } from "../telegram/identity.ts";
import { createModuleContext } from "../work/scope.ts";
import { Work } from "../work/work.ts";
import { Background } from "./background.ts";
import { type Clock, systemClock } from "./clock.ts";
import { createLogger, type LogSink } from "./logger.ts";
import { createRedactor, describeError } from "./redact.ts";
import { platformKey, type Runtime } from "./runtime.ts";
import { DEFAULT_TIMING, type Timing } from "./timing.ts";

/** What the bot takes from the outside world. Each has a real default. */
export interface Surroundings {
  /** Used instead of `KV_URL`. The caller closes it. */
  backend?: Backend;
  clock?: Clock;
  random?: () => number;
  /** For every outgoing request. */
  fetch?: typeof fetch;
  logSink?: LogSink;
  timing?: Partial<Timing>;
}

/** Opens the database, migrates it and runs each module's `init`. */
export async function startRuntime(setup: Setup, surroundings: Surroundings): Promise<Runtime> {
  const { config, env, registry } = setup;
  const { clock = systemClock, random = Math.random, fetch: send = fetch, logSink: sink } = surroundings;
  const now = () => clock.now();
  const timing = { ...DEFAULT_TIMING, ...surroundings.timing };
  const redact = createRedactor(env);
  const log = createLogger({ level: config.logLevel, format: config.logFormat, now, redact, sink });

  let backend = surroundings.backend;
  let step = "could not open the database (check KV_URL)";
  try {
    backend ??= await openBackend(config.kvUrl, now);
    const database = new Database(backend, now);
    const identityKey = platformKey(setup, `me/${config.botId}`);
    const [format = null, me = null] = await database.getMany([FORMAT_KEY, identityKey]);
    await checkFormat(database, format);
    const api = createApi(config, { timeoutMs: timing.call, fetch: send });
    const plainApi = createApi(config, { timeoutMs: timing.call, fetch: send });
    const identity = new Identity(api, database, identityKey, me);
    const background = new Background(log);
    const services = { database, api, plainApi, identity, background, clock, timing, log, random, redact, fetch: send };
    const self = (): Runtime => runtime;
    const runtime: Runtime = { ...setup, ...services, outbox: new Outbox(self), scheduler: new Scheduler(self) };
    api.config.use(followChatMoves(runtime));
    step = "could not migrate the stored data";
    await migrate(runtime);
    for (const module of registry.modules) {
      step = `module "${module.name}" failed in init`;
      await module.init?.(createModuleContext(new Work(runtime), module.name));
    }
    return runtime;
  } catch (error) {
    if (!surroundings.backend) await backend?.close();
    throw new StartupError([redact(`${step}: ${describeError(error)}`)]);
  }
}
