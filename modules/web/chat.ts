// How the bot offers the app in Telegram: buttons on other modules' messages, /app, and the menu button.
import * as z from "zod";
import {
  type Call,
  type Ctx,
  type KVReader,
  type Module,
  type RegisterContext,
  settings,
  type SettingsShape,
  withoutArguments,
} from "../../bot/mod.ts";
import {
  type AppLink,
  appLink,
  type AppSettings,
  appSettings,
  type LinkRequest,
  miniAppAddress,
} from "../_app_links/mod.ts";

const chatSettings = {
  url: {
    schema: z.string().max(500).optional(),
    label: "The app's address",
    hint: "An https address for the bot's buttons to open. Empty: the bot's own address.",
    group: "app",
    control: "url",
    env: "WEBAPP_URL",
  },
  set_menu_button: {
    schema: z.boolean().default(false),
    label: "Open the app from the bot's menu button",
    hint:
      "Applied by the register task, which reads only the variable WEBAPP_SET_MENU_BUTTON and not what is saved here.",
    group: "app",
    env: "WEBAPP_SET_MENU_BUTTON",
  },
} satisfies SettingsShape;

type WebSettings = AppSettings & Readonly<{ set_menu_button?: boolean }>;

function linkFor(source: KVReader, { bot, user, page }: LinkRequest): AppLink | undefined {
  const url = miniAppAddress(appSettings(source, bot), bot.publicUrl, page);
  // The stored input, so that a preference which cannot be read means chat rather than the bot's mode.
  const preference = user.settings.api?.ui_pref ?? "auto";
  const mode = preference === "auto" ? settings.ofModule(source, "api").ui_mode : preference;
  return url && (mode === "webapp" || mode === "hybrid") ? { url, hybrid: mode === "hybrid" } : undefined;
}

/** Whoever asks for the app gets it, whatever the mode. */
async function openApp(ctx: Ctx<WebSettings>): Promise<unknown> {
  const url = miniAppAddress(ctx.settings, ctx.bot.publicUrl);
  if (!url) return await ctx.reply(ctx.t("app-unavailable"));
  const text = ctx.t("open-app");
  if (ctx.chat?.type === "private") {
    return await ctx.reply(ctx.t("app-offer"), { reply_markup: { inline_keyboard: [[{ text, web_app: { url } }]] } });
  }
  // Groups refuse `web_app`, and the app's own address would open without a sign-in.
  const { username, has_main_web_app: direct } = ctx.me;
  const button = { text, url: `https://t.me/${username}${direct ? "?startapp" : ""}` };
  await ctx.reply(ctx.t("app-offer-group"), { reply_markup: { inline_keyboard: [[button]] } });
}

function menuButton({ settings, bot }: RegisterContext<WebSettings>): Call[] {
  if (!settings.set_menu_button) return [];
  const url = miniAppAddress(settings, bot.publicUrl);
  // Without a usable address, a button set earlier would lead nowhere.
  const menu_button = url
    ? { type: "web_app", text: "Open App", web_app: { url } } as const
    : { type: "default" } as const;
  return [{ method: "setChatMenuButton", payload: { menu_button } }];
}

export const chatManifest = {
  settings: chatSettings,
  commands: [{ name: "app", visibility: "protected", description: "Open the app", handler: withoutArguments(openApp) }],
  provides: [appLink.provide(linkFor)],
  register: menuButton,
} satisfies Omit<Module<typeof chatSettings>, "name">;
