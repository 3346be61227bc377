import { Api, GrammyError } from "grammy/web";
import { type BotEnv, botEnvs } from "../../bot/base/bots.ts";
import { modeVariables } from "../support/bot_mode.ts";
import { BotProcess } from "./bot_process.ts";
import { DevError } from "./errors.ts";

const TIMEOUT_SECONDS = 15;

function explain(error: unknown, { prefix }: BotEnv): never {
  // A network error quotes the request's address, which holds the token.
  throw new DevError(
    error instanceof GrammyError
      ? `Telegram refused ${error.method}: ${error.description}. Check ${prefix}TELEGRAM_BOT_TOKEN, or pass --simulator.`
      : "Telegram could not be reached. Check the network and TELEGRAM_API_ROOT, or pass --simulator.",
  );
}

function apiOf({ prefix, env }: BotEnv): Api {
  const token = env.TELEGRAM_BOT_TOKEN?.trim();
  if (!token) throw new DevError(`missing env: ${prefix}TELEGRAM_BOT_TOKEN (set it, or take that bot out of BOTS)`);
  return new Api(token, {
    apiRoot: env.TELEGRAM_API_ROOT?.trim().replace(/\/+$/, "") || undefined,
    timeoutSeconds: TIMEOUT_SECONDS,
  });
}

/** Refuses to go on while any bot has a webhook, unless told to drop it. */
export async function ensureNoWebhook(env: Record<string, string>, dropWebhook = false): Promise<void> {
  // All are asked first, so that one bot's bad token does not cost another its webhook.
  const live: { bot: BotEnv; origin: string }[] = [];
  for (const bot of botEnvs(env)) {
    const { url } = await apiOf(bot).getWebhookInfo().catch((error) => explain(error, bot));
    // Only the origin is shown: some bots keep a secret in the webhook's path.
    if (url) live.push({ bot, origin: new URL(url).origin });
  }
  for (const { bot, origin } of live) {
    const who = bot.prefix ? `The bot "${bot.name}"` : "This bot";
    if (!dropWebhook) {
      throw new DevError(
        `${who} has a live webhook at ${origin}, and polling would take its updates away.\n` +
          "Use a separate bot for development, pass --simulator, or pass --drop-webhook to remove the webhook.",
      );
    }
    await apiOf(bot).deleteWebhook().catch((error) => explain(error, bot));
    console.log(`${who} no longer has its webhook at ${origin}. \`deno task register\` puts it back.`);
  }
}

/** Prepares to long-poll the real bot, which starts with the first `restart()`. */
export async function startPolling(env: Record<string, string>, dropWebhook: boolean): Promise<BotProcess> {
  await ensureNoWebhook(env, dropWebhook);
  console.log("TELEGRAM_BOT_TOKEN is set: long-polling that bot. Pass --simulator for the chat page.");
  return new BotProcess({
    ...env,
    HOST: env.HOST || "127.0.0.1",
    PORT: env.PORT || "0",
    // A day has one backup, and this one would take the place of the deployment's.
    BACKUP_URL: "",
    ...modeVariables(env, "polling"),
  });
}
