import { type Api, GrammyError } from "grammy/web";
import { StartupError } from "../../bot/config/problems.ts";
import { loadSetup, type Setup } from "../../bot/config/setup.ts";
import { allowedUpdates, menuCommands } from "../../bot/registry/derived.ts";
import { createRedactor, describeError } from "../../bot/runtime/redact.ts";
import { callApi, createApi } from "../../bot/telegram/client.ts";
import type { CommandOptions } from "./command.ts";

/** `setWebhook` is limited to one call a second, so a quick repeat is told to wait. */
const LONGEST_WAIT_SECONDS = 10;

interface Step {
  method: keyof Api["raw"];
  payload: Record<string, unknown>;
  summary: string;
}

/** Tells Telegram where to send updates and what the menu holds. It opens no database and runs no `init`. */
export async function register(options: CommandOptions & { dryRun?: boolean }): Promise<void> {
  const { modules, env, print, dryRun } = options;
  const setup = await loadSetup(modules, env);
  const api = createApi(setup.config, { fetch: options.fetch });
  for (const step of [webhookStep(setup), ...menuSteps(setup)]) {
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
          error.error_code === 401 ? " (check TELEGRAM_BOT_TOKEN with @BotFather)" : ""
        }`
        : `could not reach Telegram (check the network and TELEGRAM_API_ROOT): ${describeError(error)}`;
      throw new Error(createRedactor(env)(reason));
    }
    print(step.summary);
  }
  if (dryRun) print("Dry run: nothing was sent.");
}

async function call(api: Api, { method, payload }: Step): Promise<void> {
  try {
    await callApi(api, method, payload);
  } catch (error) {
    const wait = error instanceof GrammyError ? error.parameters.retry_after : undefined;
    if (wait === undefined || wait > LONGEST_WAIT_SECONDS) throw error;
    await new Promise((resolve) => setTimeout(resolve, wait * 1000));
    await callApi(api, method, payload);
  }
}

function webhookStep({ config, registry, env }: Setup): Step {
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
    throw new StartupError(["invalid env: PUBLIC_URL (Telegram delivers only to https; or set BOT_MODE=polling)"]);
  }
  const url = `${config.publicUrl}/webhook`;
  const allowed_updates = allowedUpdates(registry);
  return {
    method: "setWebhook",
    payload: { url, secret_token: config.secret, allowed_updates, drop_pending_updates: false },
    summary: `webhook: ${url} (${allowed_updates.join(", ")})`,
  };
}

function menuSteps({ registry }: Setup): Step[] {
  const commands = menuCommands(registry);
  const names = commands.map(({ command }) => `/${command}`).join(" ");
  return [{ method: "setMyCommands", payload: { commands }, summary: `menu: ${names || "empty"}` }];
}
