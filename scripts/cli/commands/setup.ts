import process from "node:process";
import { parseFlags, SWITCH, TEXT, wholeNumber } from "../flags.ts";
import type { CommandOptions } from "./command.ts";
import { Dialogue } from "./setup/dialogue.ts";
import { setUp } from "./setup/steps.ts";
import { openTerminal } from "./setup/terminal.ts";

const usage = `Usage: setup [flags]

Asks a few questions, writes .env in this folder, registers with Telegram and says what to do next. Safe to repeat: what
.env holds is kept, and gives the default answers. A flag answers its question; with no terminal, nothing is asked.

  --token TOKEN      from @BotFather; - reads it from a pipe. Prefer that or TELEGRAM_BOT_TOKEN, since a shell's
                     history keeps a command line and \`deno task\` prints it
  --for PURPOSE      desk, group, games or own
  --enable NAMES     with own, the modules to run; otherwise, more of them
  --host HOST        polling (this machine), server, container, deploy (Deno Deploy) or cloudflare
  --url URL          the bot's https address, which server needs; none to have none
  --owner OWNER      link (a one-time link to open), a numeric user id, or skip
  --wait SECONDS     how long the link lasts, 1-3600 (default 300)
  --pause-webhook    let the link remove a live webhook while it waits, and put it back
  --replace-webhook  let registering replace or remove a live webhook that is not this one
  --no-register      write .env and register nothing`;

const FLAGS = {
  token: TEXT,
  for: TEXT,
  enable: TEXT,
  host: TEXT,
  url: TEXT,
  owner: TEXT,
  wait: TEXT,
  "pause-webhook": SWITCH,
  "replace-webhook": SWITCH,
  "no-register": SWITCH,
};
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const LONGEST_PIPED = 1024;

/** From a token to a registered bot. */
export async function setup(args: string[], options: () => CommandOptions): Promise<void> {
  const { values } = parseFlags({ usage, options: FLAGS }, args);
  const wait = wholeNumber("wait", values.wait, 1, 3600) ?? 300;
  const given = options();
  const token = values.token === "-" ? await piped() : values.token;
  // A signal only asks to stop, so that a paused webhook is put back and a write is never cut short.
  const stopping = new AbortController();
  const stop = () => stopping.abort();
  for (const signal of SIGNALS) process.on(signal, stop);
  const terminal = openTerminal(stop);
  try {
    await setUp(new Dialogue(given.print, stopping.signal, terminal), { ...values, token, wait }, given, ".env");
  } catch (error) {
    if (!stopping.signal.aborted || error !== stopping.signal.reason) throw error;
    given.print("Stopped. Nothing was changed.");
    process.exitCode = 130;
  } finally {
    terminal?.close();
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}

/** What is piped in. A terminal is asked instead, without echo. */
async function piped(): Promise<string | undefined> {
  if (process.stdin.isTTY) return undefined;
  let text = "";
  for await (const chunk of process.stdin) {
    text += chunk;
    if (text.length > LONGEST_PIPED) break;
  }
  return text;
}
