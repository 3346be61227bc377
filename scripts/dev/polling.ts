import { Api, GrammyError } from "grammy/web";
import { BotProcess } from "./bot_process.ts";
import { DevError } from "./errors.ts";

const TIMEOUT_SECONDS = 15;

function explain(error: unknown): never {
  // A network error quotes the request's address, which holds the token.
  throw new DevError(
    error instanceof GrammyError
      ? `Telegram refused ${error.method}: ${error.description}. Check TELEGRAM_BOT_TOKEN, or pass --simulator.`
      : "Telegram could not be reached. Check the network and TELEGRAM_API_ROOT, or pass --simulator.",
  );
}

/** Refuses to go on while the bot has a webhook, unless told to drop it. */
export async function ensureNoWebhook(env: Record<string, string>, dropWebhook = false): Promise<void> {
  const api = new Api(env.TELEGRAM_BOT_TOKEN?.trim() ?? "", {
    apiRoot: env.TELEGRAM_API_ROOT?.trim().replace(/\/+$/, "") || undefined,
    timeoutSeconds: TIMEOUT_SECONDS,
  });
  const { url } = await api.getWebhookInfo().catch(explain);
  if (url) {
    // Only the origin is shown: some bots keep a secret in the webhook's path.
    const { origin } = new URL(url);
    if (!dropWebhook) {
      throw new DevError(
        `This bot has a live webhook at ${origin}, and polling would take its updates away.\n` +
          "Use a separate bot for development, pass --simulator, or pass --drop-webhook to remove the webhook.",
      );
    }
    await api.deleteWebhook().catch(explain);
    console.log(`Removed the webhook at ${origin}. \`deno task register\` puts it back.`);
  }
}

/** Prepares to long-poll the real bot, which starts with the first `restart()`. */
export async function startPolling(env: Record<string, string>, dropWebhook: boolean): Promise<BotProcess> {
  await ensureNoWebhook(env, dropWebhook);
  console.log("TELEGRAM_BOT_TOKEN is set: long-polling that bot. Pass --simulator for the chat page.");
  return new BotProcess({ ...env, HOST: env.HOST || "127.0.0.1", PORT: env.PORT || "0", BOT_MODE: "polling" });
}
