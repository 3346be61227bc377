import { TelegramSimulator } from "../../bot/testing/mod.ts";
import { denoCommand, finish } from "../../scripts/support/process.ts";

export {
  cleanCommand,
  denoCommand,
  finish,
  projectPath,
  script,
  startProcess,
  succeed,
} from "../../scripts/support/process.ts";

export const runDeno = (args, options) => finish(denoCommand(args, options));

/** The simulator on loopback, with the variables that point a bot at it. */
export function serveTelegram() {
  const telegram = new TelegramSimulator();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => telegram.handle(request));
  const env = {
    TELEGRAM_BOT_TOKEN: telegram.token,
    TELEGRAM_WEBHOOK_SECRET: "e2e-secret",
    TELEGRAM_API_ROOT: `http://127.0.0.1:${server.addr.port}`,
    PUBLIC_URL: "https://bot.example",
    HOST: "127.0.0.1",
    PORT: "0",
  };
  /** From now on, updates are posted to the bot at `url`. */
  function deliverTo(url) {
    telegram.onUpdate = async (update) => {
      const headers = { "x-telegram-bot-api-secret-token": env.TELEGRAM_WEBHOOK_SECRET };
      const response = await fetch(`${url}/webhook`, { method: "POST", headers, body: JSON.stringify(update) });
      const body = await response.text();
      if (!response.ok) throw new Error(`the webhook answered ${response.status}: ${body}`);
    };
  }
  /** Sends `text` as user 101 and returns the chat's last message. */
  async function ask(text) {
    await telegram.user({ id: 101 }).send(text);
    return telegram.messages(101).at(-1).text;
  }
  return { telegram, env, deliverTo, ask, [Symbol.asyncDispose]: () => server.shutdown() };
}
