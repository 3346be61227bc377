import { GrammyError } from "grammy/web";
import { type Env, loadConfig, moduleNames } from "../../../../bot/base/config.ts";
import { describeError } from "../../../../bot/base/redact.ts";
import { loadRegistry } from "../../../../bot/setup.ts";
import { createApi } from "../../../../bot/telegram/client.ts";
import { UsageError } from "../../flags.ts";
import type { CommandOptions } from "../command.ts";
import type { Dialogue } from "./dialogue.ts";
import { type HostName, hostOf } from "./hosts.ts";

const PURPOSES = {
  desk: { label: "A support desk, with the staff console", modules: ["util", "admin", "support", "api", "web"] },
  group: { label: "A group bot, with statistics and help articles", modules: ["util", "admin", "stats", "faq"] },
  games: { label: "Wordle and LoLdle", modules: ["util", "wordle", "loldle"] },
  own: { label: "Modules of your own, or your own choice", modules: [] },
} satisfies Record<string, { label: string; modules: string[] }>;

/** Asks for a token until Telegram accepts one. */
export function askToken(dialogue: Dialogue, { env, fetch }: CommandOptions, given?: string) {
  return dialogue.ask({
    text: "What is the bot's token? https://t.me/BotFather gives one for /newbot. It is not shown as you type.",
    flag: "--token TOKEN, or set TELEGRAM_BOT_TOKEN",
    given,
    usual: env.TELEGRAM_BOT_TOKEN?.trim() || undefined,
    hidden: true,
    async check(token) {
      if (!/^\d{1,20}:[\w-]{1,200}$/.test(token)) {
        throw new UsageError("that is not a token: copy the whole of it from @BotFather; it looks like 123456:AbC…");
      }
      const { TELEGRAM_API_ROOT } = env;
      const api = createApi(loadConfig({ TELEGRAM_BOT_TOKEN: token, TELEGRAM_API_ROOT, BOT_MODE: "polling" }), {
        fetch,
      });
      const me = await api.getMe().catch((error) => {
        throw new Error(
          error instanceof GrammyError && [401, 404].includes(error.error_code)
            ? "Telegram does not know this token: copy it again from @BotFather, under /mybots"
            : `could not reach Telegram (check the network and TELEGRAM_API_ROOT): ${describeError(error)}`,
        );
      });
      return { token, api, me };
    },
  });
}

/** The value of `MODULES`. */
export async function askModules(
  dialogue: Dialogue,
  { env, modules }: CommandOptions,
  flags: { for?: string; enable?: string },
): Promise<string> {
  const present = moduleNames(env);
  const covered = (names: string[]) => names.length > 0 && names.every((name) => present.includes(name));
  const before = Object.entries(PURPOSES).find(([, { modules }]) => covered(modules))?.[0];
  const purpose = await dialogue.choose({
    text: "What is the bot for?",
    flag: "--for desk|group|games|own",
    given: flags.for ?? (flags.enable === undefined ? undefined : "own"),
    usual: before ?? (present.length > 0 ? "own" : dialogue.terminal && "desk"),
  }, PURPOSES);
  const check = async (answer: string) => {
    const names = moduleNames({ MODULES: answer.replace(/\s+/g, ",") });
    await loadRegistry(modules, names);
    return names.join(",");
  };
  if (purpose !== "own") {
    const wanted = PURPOSES[purpose].modules;
    // Modules added by hand since the last run stay.
    return await check(`${covered(wanted) ? present : wanted},${flags.enable ?? ""}`);
  }
  return await dialogue.ask({
    text: `Which modules, separated by commas? There are: ${Object.keys(modules).join(", ")}.`,
    flag: "--enable NAMES",
    given: flags.enable,
    usual: present.join(",") || undefined,
    check,
  });
}

/** The bot's public address, if it is to have one that is known now. */
export async function askAddress(
  dialogue: Dialogue,
  host: HostName,
  { given, usual }: { given?: string; usual?: string },
): Promise<string | undefined> {
  if (host === "polling") {
    if (given !== undefined) throw new UsageError("--url has no use with --host polling: try --host server");
    return undefined;
  }
  const { withoutAddress } = hostOf(host);
  return await dialogue.ask({
    text: `What is the bot's https address?${withoutAddress ? ` With "none", ${withoutAddress}.` : ""}`,
    flag: "--url https://bot.example.com",
    given,
    usual: usual || (withoutAddress && "none"),
    check(answer) {
      if (withoutAddress && answer.toLowerCase() === "none") return undefined;
      const url = URL.parse(answer.includes("://") ? answer : `https://${answer}`);
      const plain = url && /^https:\/\/[\w-]+(\.[\w-]+)+(:(80|88|8443))?\/[\w/.~%-]*$/.test(url.href);
      if (!plain) {
        throw new UsageError("give an https address on port 443, 80, 88 or 8443, such as https://bot.example.com");
      }
      return url.href.replace(/(\/webhook)?\/*$/, "");
    },
  });
}

/** A user id, or how else to go on. */
export function askOwner(dialogue: Dialogue, env: Env, given?: string): Promise<string> {
  return dialogue.ask({
    text: 'Who owns the bot? "link" makes a link for you to open in Telegram. Or give a numeric user id, or "skip".',
    flag: "--owner link|skip|ID",
    given,
    usual: env.OWNER_ID?.trim() || (dialogue.terminal && "link"),
    check(answer) {
      if (/^(link|skip|[1-9]\d{0,14})$/i.test(answer)) return answer.toLowerCase();
      throw new UsageError("give link, skip or a numeric Telegram user id, not a username");
    },
  });
}
