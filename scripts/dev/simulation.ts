import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TestClock } from "../../bot/testing/clock.ts";
import { TelegramSimulator } from "../../bot/testing/simulator/mod.ts";
import { postUpdate, WebhookQueue } from "../../bot/testing/webhook_queue.ts";
import { BotProcess } from "./bot_process.ts";
import { chatServer } from "./chat_server.ts";
import { DEMO_SPAN_MS, type Tip } from "./demo/part.ts";
import { DevError } from "./errors.ts";
import { PLACEHOLDER_ORIGIN } from "./web_app.ts";
import { FORUM_ID, LEADS, OWNER_ID, World } from "./world.ts";

const LOOPBACK = "127.0.0.1";
const QUERY_PATIENCE_MS = 10_000;
const RESTART_POLL_MS = 50;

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
export async function startSimulation(env: Record<string, string>, port: number, demo: boolean) {
  let past = demo ? new TestClock(Date.now() - DEMO_SPAN_MS) : undefined;
  const sim = new TelegramSimulator({ now: () => past?.now() ?? Date.now() });
  const world = new World(sim, demo);
  const changes = new EventTarget();
  const announce = () => void changes.dispatchEvent(new Event("change"));
  sim.onChange(announce);

  const pageUrl = listen(port, chatServer(world, () => bot.state, changes));
  // The request is copied without its signal, which Deno prints a warning for.
  const apiRoot = listen(
    0,
    ({ url, method, headers, body }) => sim.handle(new Request(url, { method, headers, body })),
  );
  const dataFolder = Deno.makeTempDirSync({ prefix: "switchboard-dev-" });
  const removeData = () => Deno.remove(dataFolder, { recursive: true }).catch(() => {});
  const variables = {
    ...env,
    ...demo && { SUPPORT_CHAT_ID: String(FORUM_ID), UI_MODE: env.UI_MODE || "hybrid" },
    WEBAPP_URL: `${PLACEHOLDER_ORIGIN}/app/`,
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
    BACKUP_URL: "",
    TELEGRAM_FILES_DIR: "",
  };
  const bot: BotProcess = new BotProcess(variables, announce);

  if (past) {
    console.log("Filling the bot with sample data…");
    try {
      const { seedPast } = await import("./demo/past.ts");
      await seedPast(sim, past, variables, LEADS);
    } catch (error) {
      await removeData();
      throw new DevError(`The sample data could not be made: ${(error as Error).message}\nRun without --demo.`);
    }
    past = undefined;
  }

  const delivery = new WebhookQueue({
    async post(update) {
      // A restart is no failed try, or each saved file would cost the chat a longer wait.
      while (!bot.state.url || !sim.webhook) await sleep(RESTART_POLL_MS);
      const { url, secret_token = "" } = sim.webhook;
      return await postUpdate(bot.state.url + new URL(url).pathname, secret_token, update);
    },
  });
  sim.onUpdate = async (update) => {
    const delivered = delivery.deliver(update);
    // As in Telegram's apps, only a button press, an inline query or a payment waits for the bot.
    const waits = update.callback_query || update.inline_query || update.pre_checkout_query;
    if (waits) await Promise.race([delivered, sleep(QUERY_PATIENCE_MS)]);
  };

  function describe(tip: Tip): string {
    const how = "open" in tip ? "" : `, in the ${tip.in === "group" ? "forum" : "direct chat"}: ${tip.type}`;
    return `  • ${tip.text} (as ${world.user(tip.as).profile.first_name}${how})`;
  }
  console.log(`Chat with the bot at ${pageUrl}`);
  if (demo) console.log(`\nThings to try, each a click away on that page:\n${world.tips.map(describe).join("\n")}\n`);
  return {
    restart: () => bot.restart(),
    async stop() {
      await bot.stop();
      await removeData();
    },
  };
}
