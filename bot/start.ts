import type { Backend } from "../kv/backend.ts";
import { Database } from "../kv/database.ts";
import { Deadlines } from "../kv/deadline.ts";
import { checkFormat, FORMAT_KEY } from "../kv/format.ts";
import { Numbers } from "../kv/numbers.ts";
import { openBackend } from "../kv/open.ts";
import { basePathOf } from "./base/bots.ts";
import { type Env, MAIN_BOT } from "./base/config.ts";
import { StartupError } from "./base/problems.ts";
import type { Setup } from "./module/setup.ts";
import { Monitor } from "./health/monitor.ts";
import { migrate } from "./engine/migrations.ts";
import { Scheduler } from "./engine/scheduler.ts";
import { DEFAULT_LANGUAGE } from "./module/locales.ts";
import { followChatMoves } from "./engine/chat_moves.ts";
import { Outbox } from "./engine/outbox.ts";
import { SETTINGS_PATH, SettingsSnapshot } from "./engine/settings_snapshot.ts";
import { createApi } from "./telegram/client.ts";
import { Identity } from "./telegram/identity.ts";
import { noteSuccession, SUCCESSION_PATH } from "./telegram/succession.ts";
import { createModuleContext } from "./engine/scope.ts";
import { Work } from "./engine/work.ts";
import { Background } from "./base/background.ts";
import { type Clock, systemClock } from "./base/clock.ts";
import { createLogger, type LogSink } from "./base/logger.ts";
import { createRedactor, describeError } from "./base/redact.ts";
import { PLATFORM, platformKey, type Runtime } from "./engine/runtime.ts";
import { DEFAULT_TIMING, queuedCallTiming, type Timing } from "./base/timing.ts";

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

/** The bots of one deployment, on their shared database. */
export interface Started {
  runtimes: Runtime[];
  /** Waits for running work, then closes the database. */
  stop(): Promise<void>;
}

/** Opens the database, migrates it and runs each module's `init`. `env` is the whole deployment's. */
export async function startBots(setups: Setup[], env: Env, surroundings: Surroundings): Promise<Started> {
  const { clock = systemClock } = surroundings;
  const runtimes: Runtime[] = [];
  let backend = surroundings.backend;
  async function stop(): Promise<void> {
    for (const { scheduler, outbox } of runtimes) [scheduler, outbox].forEach((part) => part.stop());
    await Promise.all(runtimes.map(({ background }) => background.idle()));
    if (!surroundings.backend) await backend?.close();
  }

  let step = "could not open the database (check KV_URL)";
  try {
    const { config, registry } = setups[0]!;
    backend ??= await openBackend(config.kvUrl, () => clock.now());
    const database = new Database(backend, () => clock.now());
    const keys = setups.flatMap((
      setup,
    ) => [identityKey(setup), platformKey(setup, SETTINGS_PATH), platformKey(setup, SUCCESSION_PATH)]);
    const [[format = null, ...stored]] = await Promise.all([
      database.getMany([FORMAT_KEY, ...keys]),
      // Every update needs texts, so they load during the round trip. A failure shows when they are used.
      registry.locales.translator(PLATFORM, DEFAULT_LANGUAGE).catch(() => {}),
    ]);
    await checkFormat(database, format);
    for (const setup of setups) {
      const runtime = assemble(setup, env, surroundings, database, stored.splice(0, 2));
      runtimes.push(runtime);
      for (const api of [runtime.api, runtime.errandApi, runtime.plainApi]) api.config.use(runtime.monitor.watchToken);
      step = "could not migrate the stored data";
      await migrate(runtime);
      await noteSuccession(runtime, stored.shift() ?? null);
      for (const module of setup.registry.modules) {
        step = `module "${module.name}" failed in init`;
        await module.init?.(createModuleContext(new Work(runtime), module.name));
      }
    }
    return { runtimes, stop };
  } catch (error) {
    await stop();
    throw new StartupError([(runtimes.at(-1)?.redact ?? createRedactor(env))(`${step}: ${describeError(error)}`)]);
  }
}

function identityKey(setup: Setup): string {
  return platformKey(setup, `me/${setup.config.botId}`);
}

/** A bot's parts, joined. It reads and starts nothing. */
export function assemble(
  setup: Setup,
  env: Env,
  surroundings: Surroundings,
  database: Database,
  [me = null, settings = null]: (string | null)[],
): Runtime {
  const { config, registry, envSettings } = setup;
  const { clock = systemClock, random = Math.random, fetch: send = fetch, logSink: sink } = surroundings;
  const timing = { ...DEFAULT_TIMING, ...surroundings.timing };
  const redact = createRedactor(env, (): string[] => runtime.settings.secrets);
  const root = createLogger({ level: config.logLevel, format: config.logFormat, now: database.now, redact, sink });
  const log = config.name === MAIN_BOT ? root : root.with({ bot: config.name });
  const api = createApi(config, { timeoutMs: timing.call, fetch: send });
  const patient = () => createApi(config, { ...queuedCallTiming(timing), fetch: send });
  const self = (): Runtime => runtime;
  const runtime: Runtime = {
    ...setup,
    info: {
      name: config.name,
      ownerId: config.ownerId,
      basePath: basePathOf(config.name),
      publicUrl: config.publicUrl && config.publicUrl + basePathOf(config.name),
      modules: config.modules,
      languages: registry.locales.languages,
    },
    settings: new SettingsSnapshot(registry, envSettings, settings),
    database,
    api,
    errandApi: patient(),
    plainApi: patient(),
    numbers: new Numbers(database),
    identity: new Identity(api, database, identityKey(setup), me),
    background: new Background(log),
    outbox: new Outbox(self),
    scheduler: new Scheduler(self),
    monitor: new Monitor(self),
    clock,
    timing,
    deadlines: new Deadlines(),
    log,
    redact,
    random,
    fetch: send,
  };
  for (const client of [api, runtime.errandApi]) client.config.use(followChatMoves(runtime));
  return runtime;
}
