import type { Setup } from "../../../bot/config/setup.ts";
import { Scheduler } from "../../../bot/jobs/scheduler.ts";
import { Outbox } from "../../../bot/outbox/outbox.ts";
import { Background } from "../../../bot/runtime/background.ts";
import { systemClock } from "../../../bot/runtime/clock.ts";
import { createLogger } from "../../../bot/runtime/logger.ts";
import { createRedactor, describeError } from "../../../bot/runtime/redact.ts";
import { platformKey, type Runtime } from "../../../bot/runtime/runtime.ts";
import { DEFAULT_TIMING } from "../../../bot/runtime/timing.ts";
import { SETTINGS_PATH, SettingsSnapshot } from "../../../bot/settings/snapshot.ts";
import { createApi } from "../../../bot/telegram/client.ts";
import { Identity } from "../../../bot/telegram/identity.ts";
import { createModuleContext } from "../../../bot/work/scope.ts";
import { Work } from "../../../bot/work/work.ts";
import type { Backend, Commit } from "../../../kv/backend.ts";
import { Database } from "../../../kv/database.ts";
import { openBackend } from "../../../kv/open.ts";
import { fault, type Finding, note, ok } from "./finding.ts";

class ReadOnlyDatabase extends Database {
  override commit(commit: Commit): Promise<string | null> {
    if (commit.writes.length > 0) throw new Error("a doctor hook must not write to the store");
    return super.commit(commit);
  }
}

/** A bot that has not started: nothing is migrated or initialised, and it can only read. */
async function onlooker(setup: Setup, backend: Backend, send: typeof fetch): Promise<Runtime> {
  const { config, registry, envSettings } = setup;
  const database = new ReadOnlyDatabase(backend);
  const settings = new SettingsSnapshot(registry, envSettings, await database.get(platformKey(setup, SETTINGS_PATH)));
  const redact = createRedactor(setup.env, () => settings.secrets);
  const log = createLogger({ level: "error", format: "text", now: Date.now, redact });
  const api = createApi(config, { fetch: send });
  api.config.use((next, method, ...rest) => {
    if (!method.startsWith("get")) throw new Error(`a doctor hook must not call ${method}`);
    return next(method, ...rest);
  });
  const self = (): Runtime => runtime;
  const { name, ownerId, modules } = config;
  const runtime: Runtime = {
    ...setup,
    info: { name, ownerId, modules, languages: registry.locales.languages },
    settings,
    database,
    api,
    plainApi: api,
    identity: new Identity(api, database, "", null),
    background: new Background(log),
    outbox: new Outbox(self),
    scheduler: new Scheduler(self),
    clock: systemClock,
    timing: DEFAULT_TIMING,
    log,
    redact,
    random: Math.random,
    fetch: send,
  };
  return runtime;
}

/** What the enabled modules' `doctor` hooks find, given the stored settings. */
export async function* moduleFindings(setup: Setup, send: typeof fetch = fetch): AsyncGenerator<Finding> {
  const examiners = setup.registry.modules.filter((module) => module.doctor);
  if (examiners.length === 0) return;
  let backend: Backend | undefined;
  try {
    backend = await openBackend(setup.config.kvUrl);
    const runtime = await onlooker(setup, backend, send);
    const { redact } = runtime;
    for (const module of examiners) {
      const { name } = module;
      try {
        for (const found of await module.doctor!(createModuleContext(new Work(runtime), name))) {
          yield found.ok
            ? ok(name, redact(found.text))
            : fault(name, redact(found.text), found.fix && redact(found.fix));
        }
      } catch (error) {
        yield fault(name, `its check failed: ${redact(describeError(error))}`);
      }
    }
  } catch {
    // The store's own finding gives the reason.
    yield note(examiners.map(({ name }) => name).join(", "), "not checked until the store can be read");
  } finally {
    await backend?.close();
  }
}
