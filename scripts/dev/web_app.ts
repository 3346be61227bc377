// The web app on the chat page's own address, which outlasts each restart of the bot.
import { setTimeout as sleep } from "node:timers/promises";
import type { SimUser, TelegramSimulator } from "../../bot/testing/simulator/mod.ts";
import type { BotState } from "./bot_process.ts";
import { DevError } from "./errors.ts";

/** Telegram takes only https addresses, so the bot is given this one, and the page opens it locally. */
export const PLACEHOLDER_ORIGIN = "https://switchboard.invalid";
export const BOT_PATH = /^\/(app|api|faq|livechat)(\/|$)/;

const APP_PAGE = /^\/app(\/[\w./-]{0,200})?$/;
const CONSOLE_PAGE = /^\/app\/admin(\/|$)/;
const STAFF_ROLES = ["owner", "admin", "moderator"];
const LOGIN_PATIENCE_MS = 10_000;
const START_PATIENCE_MS = 30_000;
const WAITING_POLL_MS = 50;
const CLIENT_VERSION = "8.0";
const THEME_KEYS = "bg_color secondary_bg_color text_color hint_color link_color button_color button_text_color";
const THEMES = {
  light: ["#ffffff", "#f0f3f6", "#15202b", "#5f6f7e", "#1f74c9", "#1f74c9", "#ffffff"],
  dark: ["#17212b", "#0e1621", "#eef2f6", "#93a5b7", "#6ab3f3", "#3573b0", "#ffffff"],
};

/** The launch data that Telegram would add, signed just now. */
async function launchData(user: SimUser, query: URLSearchParams): Promise<URLSearchParams> {
  const colors = THEMES[query.get("theme") === "dark" ? "dark" : "light"];
  const theme = Object.fromEntries(THEME_KEYS.split(" ").map((key, index) => [key, colors[index]]));
  return new URLSearchParams({
    tgWebAppData: await user.initData(),
    tgWebAppVersion: CLIENT_VERSION,
    tgWebAppThemeParams: JSON.stringify(theme),
  });
}

/** Sends /login as a member of staff would, and takes the code from the bot's answer. Others get none. */
async function loginCode(sim: TelegramSimulator, user: SimUser, botState: () => BotState) {
  const headers = { "x-telegram-init-data": await user.initData() };
  const me = await forward(new Request(`${PLACEHOLDER_ORIGIN}/api/v1/me`, { headers }), botState);
  const { role } = await me.json().catch(() => ({}));
  if (!STAFF_ROLES.includes(role)) return undefined;
  const asked = await user.send("/login");
  for (const deadline = Date.now() + LOGIN_PATIENCE_MS; Date.now() < deadline; await sleep(WAITING_POLL_MS)) {
    const answers = sim.messages(user.id).filter(({ message_id }) => message_id > asked.message_id);
    const code = /#(login=\S+)/.exec(answers.map(({ text }) => text).join("\n"))?.[1];
    if (code) return code;
  }
}

/** Redirects to a page of the app, signed in as this user. */
export async function launch(sim: TelegramSimulator, user: SimUser, query: URLSearchParams, botState: () => BotState) {
  const path = query.get("path") ?? "/app/";
  if (!APP_PAGE.test(path)) throw new DevError("The path must be a page of the app, such as /app/tickets.");
  const hash = CONSOLE_PAGE.test(path) && await loginCode(sim, user, botState) || await launchData(user, query);
  return new Response(null, { status: 302, headers: { location: `${path}#${hash}` } });
}

/** Passes a request on to the bot, waiting for one that is starting. */
export async function forward(request: Request, botState: () => BotState): Promise<Response> {
  const deadline = Date.now() + START_PATIENCE_MS;
  while (botState().status === "starting" && Date.now() < deadline) await sleep(WAITING_POLL_MS);
  const { url } = botState();
  const { pathname, search } = new URL(request.url);
  const { method, headers, body } = request;
  const response = url &&
    await fetch(url + pathname + search, { method, headers, body, redirect: "manual" }).catch(() => undefined);
  if (!response) throw new DevError("The bot is not running. The dev chat shows why.", 503);
  return response;
}
