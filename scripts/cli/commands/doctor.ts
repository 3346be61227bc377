import { GrammyError } from "grammy/web";
import { type BotEnv, botEnvs } from "../../../bot/base/bots.ts";
import { type Config, loadConfig, MAIN_BOT, moduleNames } from "../../../bot/base/config.ts";
import { StartupError } from "../../../bot/base/problems.ts";
import { mistypedVariables } from "../../../bot/module/typos.ts";
import { allowedUpdates } from "../../../bot/module/derived.ts";
import { loadRegistry } from "../../../bot/setup.ts";
import type { Registry } from "../../../bot/module/registry.ts";
import { createRedactor, describeError } from "../../../bot/base/redact.ts";
import { type SettingInputs, settingsFromEnv } from "../../../bot/engine/settings_snapshot.ts";
import { createApi } from "../../../bot/telegram/client.ts";
import type { Backend } from "../../../kv/backend.ts";
import { Database } from "../../../kv/database.ts";
import { checkFormat, FORMAT_KEY } from "../../../kv/format.ts";
import { askHealth } from "../health.ts";
import type { CommandOptions } from "./command.ts";
import { dataFindings } from "./doctor/data.ts";
import { fault, type Finding, note, ok } from "./doctor/finding.ts";
import { healthFindings } from "./doctor/health.ts";
import { moduleFindings } from "./doctor/modules.ts";
import { type VariableNames, variableNames } from "./doctor/variable_names.ts";
import { webhookFindings } from "./doctor/webhook.ts";
import { openStore } from "./store.ts";

type Examined = { prefix: string; registry?: Registry };

/** Prints what is right and wrong with each bot, with a fix for each fault. Resolves to true if there is none. */
export async function doctor(options: CommandOptions, { data }: { data?: boolean } = {}): Promise<boolean> {
  const redact = createRedactor(options.env);
  let faults = 0;
  function report({ level, subject, text, fix }: Finding): void {
    options.print(redact(`${level.padEnd(4)} ${subject}: ${text}`));
    if (fix) options.print(`     fix: ${fix}`);
    if (level === "FAIL") faults++;
  }

  if (data) (await dataFindings(options)).forEach(report);
  else await examineBots(options, report);
  options.print(faults === 0 ? "No faults found." : `${faults} ${faults === 1 ? "fault" : "faults"} found.`);
  return faults === 0;
}

async function examineBots(options: CommandOptions, report: (finding: Finding) => void): Promise<void> {
  let bots: BotEnv[];
  try {
    bots = botEnvs(options.env);
  } catch (error) {
    startupFaults("configuration", error).forEach(report);
    bots = botEnvs({ ...options.env, BOTS: "" });
  }
  const seen = new Map<number, string>();
  const examined: Examined[] = [];
  for (const bot of bots) {
    if (bots.length > 1) options.print(`== ${bot.name}`);
    for await (const finding of examine(bot, options, seen, examined)) report(finding);
  }
  for (const hint of mistypedVariables(options.env, examined)) report(note("variables", hint));
}

/** `seen` holds the names of the bots examined so far, by Telegram id. This bot adds itself to `examined`. */
async function* examine(
  bot: BotEnv,
  options: CommandOptions,
  seen: Map<number, string>,
  examined: Examined[],
): AsyncGenerator<Finding> {
  const names = variableNames(bot.prefix, options.env);
  const isMain = bot.name === MAIN_BOT;
  let config: Config | undefined;
  try {
    config = loadConfig(bot.env, bot);
    yield ok("configuration", `${config.mode} mode`);
  } catch (error) {
    yield* startupFaults("configuration", error);
  }
  if (config && config.ownerId === undefined) {
    const variable = isMain ? "OWNER_ID" : `OWNER_ID or ${bot.prefix}OWNER_ID`;
    const fix = `set ${variable} to your numeric Telegram id; /info shows it`;
    yield note("owner", "none is set, so nobody can appoint admins or change settings", fix);
  }

  let registry: Registry | undefined;
  let envSettings: SettingInputs | undefined;
  try {
    registry = await loadRegistry(options.modules, moduleNames(bot.env), names.modules);
    yield ok("modules", registry.modules.map(({ name }) => name).join(", "));
    envSettings = settingsFromEnv(registry, bot.env, bot.prefix);
  } catch (error) {
    yield* startupFaults(registry ? "settings" : "modules", error);
  }
  examined.push({ prefix: bot.prefix, registry });

  if (!config) {
    return yield note(`${isMain ? "store, " : ""}token, webhook`, "not checked until the configuration is valid");
  }
  // The bots share one store.
  if (isMain) yield await storeFinding(config, options);
  const twin = seen.get(config.botId);
  if (twin) {
    return yield fault("token", `the bot "${twin}" has it too`, `make another bot with @BotFather for ${names.token}`);
  }
  seen.set(config.botId, bot.name);
  const reached = yield* telegramFindings(config, names, registry, options.fetch);
  if (reached && registry && envSettings) {
    yield* moduleFindings({ config, registry, envSettings, env: bot.env, prefix: bot.prefix }, options);
  }
  if (registry) yield* await healthFindings({ config, registry }, options);
}

/** These problems carry their own remedies. */
function startupFaults(subject: string, error: unknown): Finding[] {
  if (!(error instanceof StartupError)) throw error;
  return error.problems.map((problem) => fault(subject, problem));
}

async function storeFinding({ kvUrl, publicUrl }: Config, options: CommandOptions): Promise<Finding> {
  const { env, remote } = options;
  const place = remote ? "the Worker's database" : kvUrl ?? "Deno Deploy's database";
  let backend: Backend | undefined;
  try {
    backend = await openStore(env, options);
    const database = new Database(backend);
    const format = await database.get(FORMAT_KEY);
    // Checking an unmarked database would write to it.
    if (format !== null) await checkFormat(database, format);
    if (place === ":memory:") return note("store", "in memory, so a restart loses it", "set KV_URL to a file");
    if (format === null && !remote && publicUrl && (await askHealth(publicUrl, options.fetch ?? fetch))?.health) {
      return note(
        "store",
        `${place} is not the one that the bot at ${publicUrl} uses, so the checks below miss what was set in the ` +
          "bot, such as its staff chat",
        "for a Cloudflare Worker, set STORE_SECRET, deploy and add --remote; elsewhere, run this with the bot's KV_URL",
      );
    }
    return ok("store", format === null ? `${place} (new)` : place);
  } catch (error) {
    const fix = remote
      ? "check PUBLIC_URL and STORE_SECRET"
      : "check KV_URL, and that its folder is writable or its server is up";
    return fault("store", `${place}: ${describeError(error)}`, fix);
  } finally {
    await backend?.close();
  }
}

/** Returns whether Telegram answered. */
async function* telegramFindings(
  config: Config,
  names: VariableNames,
  registry?: Registry,
  send?: typeof fetch,
): AsyncGenerator<Finding, boolean> {
  const api = createApi(config, { fetch: send });
  try {
    yield ok("token", `@${(await api.getMe()).username}`);
    yield* webhookFindings(await api.getWebhookInfo(), config, names, registry && allowedUpdates(registry));
    return true;
  } catch (error) {
    yield error instanceof GrammyError && [401, 404].includes(error.error_code)
      ? fault("token", `Telegram refused it: ${error.description}`, `copy ${names.token} afresh from @BotFather`)
      : fault("Telegram", describeError(error), `check the network and ${names.apiRoot}, then try again`);
    return false;
  }
}
