import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TelegramSimulator } from "../../bot/testing/simulator/mod.ts";
import { BotProcess } from "./bot_process.ts";
import { chatServer } from "./chat_server.ts";
import { Delivery } from "./delivery.ts";
import { DevError } from "./errors.ts";
import { OWNER_ID, World } from "./world.ts";

const LOOPBACK = "127.0.0.1";
const QUERY_PATIENCE_MS = 10_000;

function listen(port: number, handler: (request: Request) => Promise<Response>): string {
  try {
    const { addr } = Deno.serve({ hostname: LOOPBACK, port, onListen: () => {} }, handler);
    return `http://${LOOPBACK}:${addr.port}`;
  } catch (error) {
    const cause = error instanceof Deno.errors.AddrInUse ? "is already in use" : `cannot be opened (${error})`;
    throw new DevError(`Port ${port} ${cause}. Choose another with --port N, or --port 0 for any free one.`);
  }
}

/** Serves the simulator and the chat page. The bot starts with the first `restart()`. */
export function startSimulation(env: Record<string, string>, port: number) {
  const sim = new TelegramSimulator();
  const changes = new EventTarget();
  const announce = () => void changes.dispatchEvent(new Event("change"));
  sim.onChange(announce);

  const pageUrl = listen(port, chatServer(new World(sim), () => bot.state, changes));
  // The request is copied without its signal, which Deno prints a warning for.
  const apiRoot = listen(
    0,
    ({ url, method, headers, body }) => sim.handle(new Request(url, { method, headers, body })),
  );
  const dataFolder = Deno.makeTempDirSync({ prefix: "switchboard-dev-" });
  const bot: BotProcess = new BotProcess({
    ...env,
    TELEGRAM_BOT_TOKEN: sim.token,
    TELEGRAM_WEBHOOK_SECRET: crypto.randomUUID(),
    TELEGRAM_API_ROOT: apiRoot,
    BOT_MODE: "webhook",
    HOST: LOOPBACK,
    PORT: "0",
    KV_URL: join(dataFolder, "kv.sqlite3"),
    OWNER_ID: String(OWNER_ID),
    // Left empty so that a deployment's values do not apply; the child fills in what it needs.
    MODULES: "",
    BOTS: "",
    PUBLIC_URL: "",
    WORKER_URL: "",
  }, announce);

  const delivery = new Delivery(() => {
    const { url } = bot.state;
    return url && sim.webhook ? { ...sim.webhook, url: url + new URL(sim.webhook.url).pathname } : undefined;
  });
  sim.onUpdate = async (update) => {
    const delivered = delivery.deliver(update);
    // As in Telegram's apps, only a button press or an inline query waits for the bot.
    if (update.callback_query || update.inline_query) await Promise.race([delivered, sleep(QUERY_PATIENCE_MS)]);
  };

  console.log(`Chat with the bot at ${pageUrl}`);
  return {
    restart: () => bot.restart(),
    async stop() {
      await bot.stop();
      await Deno.remove(dataFolder, { recursive: true }).catch(() => {});
    },
  };
}
