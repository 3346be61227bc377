// The web app on the chat page's own address, which outlasts each restart of the bot.
import { setTimeout as sleep } from "node:timers/promises";
import type { SimUser } from "../../bot/testing/simulator/mod.ts";
import type { BotState } from "./bot_process.ts";
import { DevError } from "./errors.ts";

/** Telegram takes only https addresses, so the bot is given this one, and the page opens it locally. */
export const PLACEHOLDER_ORIGIN = "https://switchboard.invalid";
export const BOT_PATH = /^\/(app|api)(\/|$)/;

const APP_PAGE = /^\/app(\/[\w./-]{0,200})?$/;
const START_PATIENCE_MS = 30_000;
const WAITING_POLL_MS = 50;
const CLIENT_VERSION = "8.0";
const THEME_KEYS = "bg_color secondary_bg_color text_color hint_color link_color button_color button_text_color";
const THEMES = {
  light: ["#ffffff", "#f0f3f6", "#15202b", "#5f6f7e", "#1f74c9", "#1f74c9", "#ffffff"],
  dark: ["#17212b", "#0e1621", "#eef2f6", "#93a5b7", "#6ab3f3", "#3573b0", "#ffffff"],
};

/** Redirects to a page of the app with the launch data that Telegram would add, signed just now. */
export async function launch(user: SimUser, query: URLSearchParams): Promise<Response> {
  const path = query.get("path") ?? "/app/";
  if (!APP_PAGE.test(path)) throw new DevError("The path must be a page of the app, such as /app/tickets.");
  const colors = THEMES[query.get("theme") === "dark" ? "dark" : "light"];
  const theme = Object.fromEntries(THEME_KEYS.split(" ").map((key, index) => [key, colors[index]]));
  const hash = new URLSearchParams({
    tgWebAppData: await user.initData(),
    tgWebAppVersion: CLIENT_VERSION,
    tgWebAppThemeParams: JSON.stringify(theme),
  });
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
