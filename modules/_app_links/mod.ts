// Lets a module offer the web app in its messages without requiring the module that serves it.
import type { InlineKeyboardButton, InlineKeyboardMarkup } from "grammy/types";
import { defineExtensionPoint, type KVReader, type Scope, settings, type Translate, type User } from "../../bot/mod.ts";

/** The `web` module's settings that say where the app is. */
export type AppSettings = Readonly<{ enabled?: boolean; url?: string }>;

export function appSettings(source: KVReader, { modules }: Scope["bot"]): AppSettings {
  return modules.includes("web") ? settings.ofModule<AppSettings>(source, "web") : { enabled: false };
}

/** Where a page is, whether or not the app is on. `null` if the bot does not know its own address. */
export function pageAddress({ url }: AppSettings, publicUrl: string | undefined, page: string): URL | null {
  const address = URL.parse(url ?? `${publicUrl}/app/`);
  if (address) address.pathname = address.pathname.replace(/\/?$/, "/") + page;
  return address;
}

/** A page's address for a `web_app` button, if the app is on and Telegram would open it. */
export function miniAppAddress(app: AppSettings, publicUrl: string | undefined, page = ""): string | undefined {
  const address = pageAddress(app, publicUrl, page);
  return app.enabled !== false && address?.protocol === "https:" ? address.href : undefined;
}

export interface LinkRequest {
  bot: Scope["bot"];
  user: User;
  /** Under `/app/`, such as `tickets/7`. */
  page: string;
}

export interface AppLink {
  url: string;
  /** Whether the message keeps its own buttons too. */
  hybrid: boolean;
}

/** The link to a page, or nothing if this user is to use the chat. It reads no storage. */
export const appLink = defineExtensionPoint<(source: KVReader, request: LinkRequest) => AppLink | undefined>(
  "app.link",
);

interface Draft extends Omit<LinkRequest, "user"> {
  user: User | undefined;
  text: string;
  rows?: InlineKeyboardButton[][];
}

interface Offer {
  text: string;
  reply_markup?: InlineKeyboardMarkup;
}

/**
 * A message for a user's private chat, with its own buttons, an Open App button or both.
 * `t` must know `open-app` and `app-or-chat`, the line for clients too old to open the app. That line goes only with
 * the app's front page, which a greeting offers: under every message it would be noise.
 */
export function withApp(
  source: KVReader,
  t: Translate,
  { bot, user, page, text, rows = [] }: Draft,
): Offer {
  const link = user && appLink.all(source)[0]?.value(source, { bot, user, page });
  if (!link) return { text, reply_markup: rows.length > 0 ? { inline_keyboard: rows } : undefined };
  const open = { text: t("open-app"), web_app: { url: link.url } };
  return {
    text: page === "" ? `${text}\n\n${t("app-or-chat")}` : text,
    reply_markup: { inline_keyboard: [...link.hybrid ? rows : [], [open]] },
  };
}
