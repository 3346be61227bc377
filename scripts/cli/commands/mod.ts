import process from "node:process";
import { VERSION } from "../../../bot/base/version.ts";
import type { ModuleMap } from "../../../bot/module/registry.ts";
import { readEnvironment, serve } from "../../../bot/hosts/serve.ts";
import { parseFlags, runTask, SWITCH, UsageError } from "../flags.ts";
import type { Command } from "./command.ts";

const usual: Record<string, Command> = {
  async start(args, options) {
    const usage = `Usage: start

Runs the bot with the environment and .env, after building the web app if the web module is enabled.
It registers nothing with Telegram.`;
    parseFlags({ usage, options: {} }, args);
    const given = options();
    await (await import("./build.ts")).buildIfEnabled(given);
    await serve(given);
  },
  setup: async (args, options) => (await import("./setup.ts")).setup(args, options),
  build: async (args, options) => (await import("./build.ts")).build(args, options),
  async register(args, options) {
    const usage = `Usage: register [--dry-run]

Sets the webhook (PUBLIC_URL + /webhook) and the command menu. With BOT_MODE=polling it removes the webhook instead.
Each bot in BOTS is registered too, at /webhook/<name>. Safe to repeat; pending updates are kept.

  --dry-run  print the payloads, with secrets redacted, and call nothing`;
    const { values } = parseFlags({ usage, options: { "dry-run": { type: "boolean" } } }, args);
    await (await import("./register.ts")).register({ ...options(), dryRun: values["dry-run"] });
  },
  async doctor(args, options) {
    const usage = `Usage: doctor [--data] [--remote]

Checks the store and each bot's configuration, token and webhook, and explains each fault.

  --data    instead, read the whole database and check that records, indexes and counters agree
  --remote  use the data of the Cloudflare Worker at PUBLIC_URL, with STORE_SECRET`;
    const { values } = parseFlags({ usage, options: { data: SWITCH, remote: SWITCH } }, args);
    return await (await import("./doctor.ts")).doctor({ ...options(), remote: values.remote }, values);
  },
  backup: async (args, options) => (await import("./backup.ts")).backup(args, options),
  restore: async (args, options) => (await import("./restore.ts")).restore(args, options),
  outbox: async (args, options) => (await import("./outbox.ts")).outbox(args, options),
};

/** Runs the command named on the command line (`start` if none) for these modules. `more` adds commands. */
export function runCli(
  { modules }: { modules: ModuleMap },
  args: string[] = process.argv.slice(2),
  more: Record<string, Command> = {},
): Promise<void> {
  const commands = { ...usual, ...more };
  return runTask(() => {
    const [name = "start", ...rest] = args;
    if (name === "--version") return console.log(VERSION);
    if (Object.hasOwn(commands, name)) {
      return commands[name]!(rest, () => ({ modules, env: readEnvironment(), print: console.log }));
    }
    const usage = `Commands: ${Object.keys(commands).join(", ")}. Each takes --help, and --version prints the release.`;
    parseFlags({ usage, options: {}, positionals: Infinity }, args);
    throw new UsageError(`Unknown command "${name}". ${usage}`);
  });
}
