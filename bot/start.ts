import type { Backend } from "../kv/backend.ts";
import { Database } from "../kv/database.ts";
import { checkFormat, FORMAT_KEY } from "../kv/format.ts";
import type { Reach } from "./backup/shelf.ts";
import { basePathOf } from "./base/bots.ts";
import { type Env, MAIN_BOT } from "./base/config.ts";
import { StartupError } from "./base/problems.ts";
import type { Setup } from "./setup.ts";
import { Monitor } from "./health/monitor.ts";
import { migrate } from "./engine/migrations.ts";
import { DEFAULT_LANGUAGE } from "./module/locales.ts";
import { SETTINGS_PATH, SettingsSnapshot } from "./engine/settings_snapshot.ts";
import { type OpenPath, readPathsWith } from "./telegram/input_file.ts";
import { createApi } from "./telegram/client.ts";
import { withTimeLimit } from "./engine/limited_fetch.ts";
import { Identity } from "./telegram/identity.ts";
import { noteSuccession, SUCCESSION_PATH } from "./engine/succession.ts";
import { createModuleContext } from "./engine/scope.ts";
import { platformStore, Work } from "./engine/work.ts";
import { type Clock, systemClock } from "./base/clock.ts";
import { createLogger, type LogSink } from "./base/logger.ts";
import { createRedactor, describeError } from "./base/redact.ts";
import { PLATFORM } from "./module/platform.ts";
import { platformKey } from "./engine/records.ts";
import { DEFAULT_TIMING, queuedCallTiming, type Timing } from "./base/timing.ts";
import { createEngine } from "./engine/engine.ts";
import type { Bot } from "./http/router.ts";
import { fetchFile } from "./http/files.ts";
import { Pipeline } from "./pipeline/pipeline.ts";
import { UpdateCounts } from "./health/update_counts.ts";
import { followMoveInGroups } from "./people/group_records.ts";
import { followMoveInSettings } from "./settings/store.ts";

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

/** What differs from one runtime to another. It is handed in, so that nothing here reaches a driver or a disk. */
export interface Host {
  openBackend(url: string | undefined, now: () => number): Promise<Backend>;
  /** Reads the path of an `InputFile`, on a host that has files. */
  openPath?: OpenPath;
  /** A folder of backups, on a host that has files. */
  openFolder?: Reach["openFolder"];
  /** Reads from `TELEGRAM_FILES_DIR`. */
  readLocalFile(folder: string, token: string, path: string): Promise<ReadableStream<Uint8Array>>;
}

/** The bots of one deployment, on their shared database. */
export interface Started {
  bots: Bot[];
  /** Waits for running work, then closes the database. */
  stop(): Promise<void>;
}

/** Opens the database, migrates it and runs each module's `init`. `env` is the whole deployment's. */
export async function startBots(host: Host, setups: Setup[], env: Env, surroundings: Surroundings): Promise<Started> {
  readPathsWith(host.openPath);
  const { clock = systemClock } = surroundings;
  const bots: Bot[] = [];
  let backend = surroundings.backend;
  async function stop(): Promise<void> {
    for (const { engine: { scheduler, outbox } } of bots) [scheduler, outbox].forEach((part) => part.stop());
    await Promise.all(bots.map(({ engine }) => engine.background.idle()));
    if (!surroundings.backend) await backend?.close();
  }

  let step = "could not open the database (check KV_URL)";
  try {
    const { config, registry } = setups[0]!;
    backend ??= await host.openBackend(config.kvUrl, () => clock.now());
    const database = new Database(backend, () => clock.now());
    const keys = setups.flatMap(startKeys);
    const [[format = null, ...stored]] = await Promise.all([
      database.getMany([FORMAT_KEY, ...keys]),
      // Every update needs texts, so they load during the round trip. A failure shows when they are used.
      registry.locales.translator(PLATFORM, DEFAULT_LANGUAGE).catch(() => {}),
    ]);
    await checkFormat(database, format);
    for (const setup of setups) {
      const bot = assemble(host, setup, env, surroundings, database, stored.splice(0, 2));
      const { engine, monitor } = bot;
      bots.push(bot);
      for (const api of [engine.api, engine.patientApi, engine.plainApi]) api.config.use(monitor.watchToken);
      step = "could not migrate the stored data";
      await migrate(engine);
      await noteSuccession(engine, stored.shift() ?? null);
      for (const module of setup.registry.modules) {
        step = `module "${module.name}" failed in init`;
        await module.init?.(createModuleContext(new Work(engine), module.name));
      }
    }
    return { bots, stop };
  } catch (error) {
    await stop();
    throw new StartupError([(bots.at(-1)?.engine.redact ?? createRedactor(env))(`${step}: ${describeError(error)}`)]);
  }
}

const identityKey = (setup: Setup) => platformKey(setup, `me/${setup.config.botId}`);
const startKeys = (
  bot: Setup,
) => [identityKey(bot), platformKey(bot, SETTINGS_PATH), platformKey(bot, SUCCESSION_PATH)];

/** A bot's parts, joined. It reads and starts nothing. */
export function assemble(
  host: Host,
  setup: Setup,
  env: Env,
  surroundings: Surroundings,
  database: Database,
  [me = null, settings = null]: (string | null)[],
): Bot {
  const { config, registry, envSettings } = setup;
  const { clock = systemClock, random = Math.random, fetch: send = fetch, logSink: sink } = surroundings;
  const timing = { ...DEFAULT_TIMING, ...surroundings.timing };
  const redact = createRedactor(env, (): string[] => engine.settings.secrets);
  const root = createLogger({ level: config.logLevel, format: config.logFormat, now: database.now, redact, sink });
  const log = config.name === MAIN_BOT ? root : root.with({ bot: config.name });
  const api = createApi(config, { timeoutMs: timing.call, fetch: send });
  const patient = () => createApi(config, { ...queuedCallTiming(timing), fetch: send });
  const counts = new UpdateCounts();
  const engine = createEngine({
    config,
    registry,
    env: setup.env,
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
    patientApi: patient(),
    plainApi: patient(),
    fetch: withTimeLimit(send, 2 * timing.call),
    identity: new Identity(api, database, identityKey(setup), me),
    clock,
    timing,
    log,
    redact,
    random,
    hooks: {
      followMove: (tx, from, to) => Promise.all([followMoveInGroups(tx, from, to), followMoveInSettings(tx, from, to)]),
      readFile: (path) =>
        config.filesDir ? host.readLocalFile(config.filesDir, config.token, path) : fetchFile(config, send, path),
      updateMetrics: () => counts.metrics(),
    },
  });
  const monitor = new Monitor(engine, setup.prefix, () => platformStore(engine));
  return { engine, monitor, pipeline: new Pipeline(engine, counts) };
}
