import { GrammyError } from "grammy/web";
import { type Config, loadConfig, moduleNames } from "../../bot/config/config.ts";
import { StartupError } from "../../bot/config/problems.ts";
import { allowedUpdates } from "../../bot/registry/derived.ts";
import { loadRegistry, type Registry } from "../../bot/registry/registry.ts";
import { createRedactor, describeError } from "../../bot/runtime/redact.ts";
import { createApi } from "../../bot/telegram/client.ts";
import type { Backend } from "../../kv/backend.ts";
import { Database } from "../../kv/database.ts";
import { checkFormat, FORMAT_KEY } from "../../kv/format.ts";
import { openBackend } from "../../kv/open.ts";
import type { CommandOptions } from "./command.ts";
import { fault, type Finding, note, ok } from "./doctor/finding.ts";
import { webhookFindings } from "./doctor/webhook.ts";

/** Prints what is right and wrong with this bot, with a fix for each fault. Resolves to true if there is none. */
export async function doctor(options: CommandOptions): Promise<boolean> {
  const redact = createRedactor(options.env);
  let faults = 0;
  for await (const { level, subject, text, fix } of examine(options)) {
    options.print(redact(`${level.padEnd(4)} ${subject}: ${text}`));
    if (fix) options.print(`     fix: ${fix}`);
    if (level === "FAIL") faults++;
  }
  options.print(faults === 0 ? "No faults found." : `${faults} ${faults === 1 ? "fault" : "faults"} found.`);
  return faults === 0;
}

async function* examine({ modules, env, fetch }: CommandOptions): AsyncGenerator<Finding> {
  let config: Config | undefined;
  try {
    config = loadConfig(env);
    yield ok("configuration", `${config.mode} mode`);
  } catch (error) {
    yield* startupFaults("configuration", error);
  }

  let registry: Registry | undefined;
  try {
    registry = await loadRegistry(modules, moduleNames(env));
    yield ok("modules", [...registry.byName.keys()].join(", "));
  } catch (error) {
    yield* startupFaults("modules", error);
  }

  if (!config) return yield note("store, token, webhook", "not checked until the configuration is valid");
  yield await storeFinding(config);
  yield* telegramFindings(config, registry, fetch);
}

/** These problems carry their own remedies. */
function startupFaults(subject: string, error: unknown): Finding[] {
  if (!(error instanceof StartupError)) throw error;
  return error.problems.map((problem) => fault(subject, problem));
}

async function storeFinding({ kvUrl }: Config): Promise<Finding> {
  const place = kvUrl ?? "Deno Deploy's database";
  let backend: Backend | undefined;
  try {
    backend = await openBackend(kvUrl);
    const database = new Database(backend);
    const format = await database.get(FORMAT_KEY);
    // Checking an unmarked database would write to it.
    if (format !== null) await checkFormat(database, format);
    if (kvUrl === ":memory:") return note("store", "in memory, so a restart loses it", "set KV_URL to a file");
    return ok("store", format === null ? `${place} (new)` : place);
  } catch (error) {
    const fix = "check KV_URL, and that its folder is writable or its server is up";
    return fault("store", `${place}: ${describeError(error)}`, fix);
  } finally {
    await backend?.close();
  }
}

async function* telegramFindings(config: Config, registry?: Registry, send?: typeof fetch): AsyncGenerator<Finding> {
  const api = createApi(config, { fetch: send });
  try {
    yield ok("token", `@${(await api.getMe()).username}`);
    yield* webhookFindings(await api.getWebhookInfo(), config, registry && allowedUpdates(registry));
  } catch (error) {
    yield error instanceof GrammyError && [401, 404].includes(error.error_code)
      ? fault("token", `Telegram refused it: ${error.description}`, "copy TELEGRAM_BOT_TOKEN afresh from @BotFather")
      : fault("Telegram", describeError(error), "check the network and TELEGRAM_API_ROOT, then try again");
  }
}
