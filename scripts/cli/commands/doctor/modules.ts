import type { Setup } from "../../../../bot/setup.ts";
import { describeError } from "../../../../bot/base/redact.ts";
import { platformKey } from "../../../../bot/engine/records.ts";
import type { Engine } from "../../../../bot/engine/engine.ts";
import { assemble } from "../../../../bot/start.ts";
import { SETTINGS_PATH } from "../../../../bot/engine/settings_snapshot.ts";
import { createModuleContext } from "../../../../bot/engine/scope.ts";
import { Work } from "../../../../bot/engine/work.ts";
import type { Backend, Commit } from "../../../../kv/backend.ts";
import { Database } from "../../../../kv/database.ts";
import type { CommandOptions } from "../command.ts";
import { openStore } from "../store.ts";
import { fault, type Finding, note, ok } from "./finding.ts";
import { processHost } from "../../../../bot/hosts/process.ts";

class ReadOnlyDatabase extends Database {
  override commit(commit: Commit): Promise<string | null> {
    if (commit.writes.length > 0) throw new Error("a doctor hook must not write to the store");
    return super.commit(commit);
  }
}

/** A bot that has not started: nothing is migrated or initialised, and it can only read. */
async function onlooker(setup: Setup, backend: Backend, send: typeof fetch): Promise<Engine> {
  const database = new ReadOnlyDatabase(backend);
  const settings = await database.get(platformKey(setup, SETTINGS_PATH));
  const { engine } = assemble(processHost, setup, setup.env, { fetch: send }, database, [null, settings]);
  engine.api.config.use((next, method, ...rest) => {
    if (!method.startsWith("get")) throw new Error(`a doctor hook must not call ${method}`);
    return next(method, ...rest);
  });
  return engine;
}

/** What the enabled modules' `doctor` hooks find, given the stored settings. */
export async function* moduleFindings(setup: Setup, options: CommandOptions): AsyncGenerator<Finding> {
  const examiners = setup.registry.modules.filter((module) => module.doctor);
  if (examiners.length === 0) return;
  let backend: Backend | undefined;
  try {
    backend = await openStore(options.env, options);
    const engine = await onlooker(setup, backend, options.fetch ?? fetch);
    const { redact } = engine;
    for (const module of examiners) {
      const { name } = module;
      try {
        for (const found of await module.doctor!(createModuleContext(new Work(engine), name))) {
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
