import { parseArgs } from "node:util";
import { StartupError } from "../bot/base/problems.ts";
import { readEnvironment } from "../bot/hosts/serve.ts";
import { SWITCH, TEXT } from "./cli/flags.ts";
import { DevError } from "./dev/errors.ts";
import { startPolling } from "./dev/polling.ts";
import { startSimulation } from "./dev/simulation.ts";
import { watchSources } from "./dev/watch.ts";
import { onStopSignal } from "./support/signals.ts";

const HELP = `Usage: deno task dev [--port N] [--demo] [--simulator] [--drop-webhook]

Builds the web app and runs the bot, and does both again when a file under bot/, kv/ or modules/ changes.
Ctrl-C stops everything.

Without TELEGRAM_BOT_TOKEN
  Every module runs against a Telegram simulator, and a chat page is served on this machine only.
  The first user is the owner. Chats and stored data survive a restart of the bot and end with this command.
  A start-up error is shown on the page. BOTS is ignored.

With TELEGRAM_BOT_TOKEN (in the environment or .env)
  The real bot is long-polled, with MODULES or else every module, and its command menu is updated.
  So is each bot in BOTS, with its own modules.
  Telegram does not allow polling beside a webhook, so this refuses to start while one is set.

Options
  --port N         the chat page's port (default 8000; 0 picks a free one)
  --demo           use the simulator, filled with two weeks of sample tickets
  --simulator      use the simulator even though a token is set
  --drop-webhook   remove each bot's webhook and poll; \`deno task register\` puts them back
  -h, --help       show this text`;

function readOptions() {
  const OFF = { ...SWITCH, default: false };
  try {
    const options = { port: { ...TEXT, default: "8000" }, demo: OFF, simulator: OFF, "drop-webhook": OFF };
    return parseArgs({ args: Deno.args, options: { ...options, help: { ...OFF, short: "h" } } }).values;
  } catch (error) {
    throw new DevError(`${(error as Error).message}\nSee \`deno task dev --help\`.`);
  }
}

async function main() {
  const options = readOptions();
  if (options.help) return console.log(HELP);
  if (!/^\d+$/.test(options.port) || Number(options.port) > 65535) {
    throw new DevError(`--port must be a number from 0 to 65535, not "${options.port}".`);
  }

  const env = readEnvironment();
  const session = env.TELEGRAM_BOT_TOKEN?.trim() && !options.simulator && !options.demo
    ? await startPolling(env, options["drop-webhook"])
    : await startSimulation(env, Number(options.port), options.demo);

  onStopSignal(async () => {
    await session.stop();
    Deno.exit(0);
  });

  session.restart();
  await watchSources((path) => {
    console.log(`${path} changed; restarting the bot.`);
    session.restart();
  });
}

try {
  await main();
} catch (error) {
  if (!(error instanceof DevError || error instanceof StartupError)) throw error;
  console.error(error.message);
  Deno.exit(1);
}
