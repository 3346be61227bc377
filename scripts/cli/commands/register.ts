import { type Api, GrammyError } from "grammy/web";
import { StartupError } from "../../../bot/base/problems.ts";
import { basePathOf, webhookPath } from "../../../bot/base/bots.ts";
import { loadSetups, type Setup } from "../../../bot/setup.ts";
import { DEFAULT_LANGUAGE } from "../../../bot/module/locales.ts";
import { allowedUpdates, menuCommands } from "../../../bot/module/derived.ts";
import { createRedactor, describeError } from "../../../bot/base/redact.ts";
import { resolveValues } from "../../../bot/module/settings.ts";
import { callApi, createApi } from "../../../bot/telegram/client.ts";
import { pause } from "../../../kv/deadline.ts";
import type { RegisterErrand } from "../../../bot/module/manifest.ts";
import type { CommandOptions } from "./command.ts";

/** `setWebhook` is limited to one call a second, so a quick repeat is told to wait. */
const LONGEST_WAIT_SECONDS = 10;

interface Step {
  method: keyof Api["raw"];
  payload: Record<string, unknown>;
  summary?: string;
}

/** Tells Telegram where to send updates and what the menu holds. It opens no database and runs no `init`. */
export async function register(options: CommandOptions & { dryRun?: boolean }): Promise<void> {
  const setups = await loadSetups(options.modules, options.env);
  // Every bot is planned first, so that a bad variable stops the task before anything is sent.
  const plans = await Promise.all(
    setups.map(async (setup) => [webhookStep(setup), ...await menuSteps(setup), ...await moduleSteps(setup)]),
  );
  for (const [index, setup] of setups.entries()) {
    if (setups.length > 1) options.print(`== ${setup.config.name}`);
    await carryOut(plans[index]!, setup, options);
  }
  if (options.dryRun) options.print("Dry run: nothing was sent.");
}

async function carryOut(
  steps: (Step | RegisterErrand)[],
  setup: Setup,
  options: CommandOptions & { dryRun?: boolean },
): Promise<void> {
  const { env, print, dryRun } = options;
  const api = createApi(setup.config, { fetch: options.fetch });
  for (const step of steps) {
    if ("run" in step) {
      print(dryRun ? `${step.name} ${JSON.stringify(step.payload, null, 2)}` : await runErrand(step, options));
      continue;
    }
    if (dryRun) {
      const shown = step.payload.secret_token ? { ...step.payload, secret_token: "[redacted]" } : step.payload;
      print(`${step.method} ${JSON.stringify(shown, null, 2)}`);
      continue;
    }
    try {
      await call(api, step);
    } catch (error) {
      const reason = error instanceof GrammyError
        ? `Telegram refused ${step.method}: ${error.description}${
          error.error_code === 401 ? ` (check ${setup.prefix}TELEGRAM_BOT_TOKEN with @BotFather)` : ""
        }`
        : `could not reach Telegram (check the network and TELEGRAM_API_ROOT): ${describeError(error)}`;
      throw new Error(createRedactor(env)(reason));
    }
    if (step.summary) print(step.summary);
  }
}

async function runErrand(errand: RegisterErrand, options: CommandOptions): Promise<string> {
  try {
    return await errand.run(options.fetch ?? fetch);
  } catch (error) {
    throw new Error(createRedactor(options.env)(`${errand.name}: ${describeError(error)}`));
  }
}

async function call(api: Api, { method, payload }: Step): Promise<void> {
  try {
    await callApi(api, method, payload);
  } catch (error) {
    const wait = error instanceof GrammyError ? error.parameters.retry_after : undefined;
    if (wait === undefined || wait > LONGEST_WAIT_SECONDS) throw error;
    await pause(wait * 1000);
    await callApi(api, method, payload);
  }
}

function webhookStep({ config, registry, env, prefix }: Setup): Step {
  if (config.mode === "polling") {
    return {
      method: "deleteWebhook",
      payload: { drop_pending_updates: false },
      summary: "webhook: none (BOT_MODE=polling)",
    };
  }
  if (!config.publicUrl) {
    throw new StartupError(["missing env: PUBLIC_URL (the bot's https address, such as https://bot.example.com)"]);
  }
  // Only a Bot API server of one's own delivers to plain http.
  if (!/^https:/i.test(config.publicUrl) && !env.TELEGRAM_API_ROOT) {
    throw new StartupError([
      `invalid env: ${prefix}PUBLIC_URL (Telegram delivers only to https; or set ${prefix}BOT_MODE=polling)`,
    ]);
  }
  const url = config.publicUrl + webhookPath(config.name);
  const allowed_updates = allowedUpdates(registry);
  return {
    method: "setWebhook",
    payload: { url, secret_token: config.secret, allowed_updates, drop_pending_updates: false },
    summary: `webhook: ${url} (${allowed_updates.join(", ")})`,
  };
}

/** One menu per language, and one per kind of chat where that differs. Telegram never merges them. */
async function menuSteps({ registry }: Setup): Promise<Step[]> {
  const steps: Step[] = [];
  for (const language of registry.locales.languages.filter((tag) => tag.length === 2)) {
    const language_code = language === DEFAULT_LANGUAGE ? undefined : language;
    const all = await menuCommands(registry, { language });
    const names = all.map(({ command }) => `/${command}`).join(" ") || "empty";
    const summary = `menu${language_code ? ` (${language})` : ""}: ${names}`;
    steps.push({ method: "setMyCommands", payload: { commands: all, language_code }, summary });
    for (const chat of ["private", "group"] as const) {
      const commands = await menuCommands(registry, { language, chat });
      const target = { scope: { type: `all_${chat}_chats` }, language_code };
      steps.push(
        commands.length === all.length
          ? { method: "deleteMyCommands", payload: target }
          : { method: "setMyCommands", payload: { ...target, commands } },
      );
    }
  }
  return steps;
}

async function moduleSteps({ registry, config, env, envSettings }: Setup): Promise<(Step | RegisterErrand)[]> {
  const bot = { name: config.name, publicUrl: config.publicUrl && config.publicUrl + basePathOf(config.name) };
  const steps: (Step | RegisterErrand)[] = [];
  for (const module of registry.modules) {
    const settings = resolveValues(module.settings ?? {}, envSettings[module.name]);
    for (const step of await module.register?.({ settings, bot, env }) ?? []) {
      if ("run" in step) steps.push(step);
      else steps.push({ method: step.method, payload: { ...step.payload }, summary: `${module.name}: ${step.method}` });
    }
  }
  return steps;
}
