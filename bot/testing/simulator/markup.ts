import type { InlineKeyboardButton, InlineKeyboardMarkup, Opts } from "grammy/types";
import { badRequest } from "./errors.ts";
import { byteLength } from "./text.ts";
import { TELEGRAM_LIMITS } from "../../base/telegram_limits.ts";

export type ReplyMarkup = Opts<"sendMessage">["reply_markup"];

const MAX_BUTTONS = 100;
const DECORATIONS: readonly string[] = ["text", "style", "icon_custom_emoji_id"];

/** Checks any reply markup, and returns the part that stays on the message: its inline keyboard. */
export function readMarkup(markup: ReplyMarkup, isPrivate: boolean): InlineKeyboardMarkup | undefined {
  if (!markup) return undefined;
  if (typeof markup !== "object") throw badRequest("can't parse reply keyboard markup JSON object");
  if ("keyboard" in markup) {
    for (const button of markup.keyboard.flat()) {
      if (typeof button === "string" || !("web_app" in button)) continue;
      if (!isPrivate) throw badRequest("web App buttons can be used in private chats only");
      checkWebAppUrl(button.web_app.url, "keyboard button");
    }
  }
  if (!("inline_keyboard" in markup)) return undefined;
  if (!markup.inline_keyboard.every(Array.isArray)) {
    throw badRequest('field "inline_keyboard" of the InlineKeyboardMarkup must be an Array of Arrays');
  }
  const rows = markup.inline_keyboard.filter((row) => row.length > 0);
  const buttons = rows.flat();
  if (buttons.length > MAX_BUTTONS) throw badRequest("reply markup is too long");
  for (const button of buttons) checkInlineButton(button, isPrivate);
  return rows.length ? { inline_keyboard: rows } : undefined;
}

export function checkWebAppUrl(url: string, place: string): void {
  if (URL.parse(url)?.protocol === "https:") return;
  throw badRequest(`${place} Web App URL '${url}' is invalid: Only HTTPS links are allowed`);
}

function checkInlineButton(button: InlineKeyboardButton, isPrivate: boolean): void {
  const unparsable = (reason: string) => badRequest(`can't parse inline keyboard button: ${reason}`);
  if (typeof button.text !== "string") throw unparsable(`Can't find field "text"`);
  if (Object.keys(button).every((key) => DECORATIONS.includes(key))) {
    throw unparsable("Text buttons are unallowed in the inline keyboard");
  }
  if ("callback_data" in button) {
    const bytes = byteLength(button.callback_data);
    if (bytes < 1 || bytes > TELEGRAM_LIMITS.callbackData) throw badRequest("BUTTON_DATA_INVALID");
  }
  if ("url" in button && !/^(https?|tg):$/.test(URL.parse(button.url)?.protocol ?? "")) {
    throw badRequest(`inline keyboard button URL '${button.url}' is invalid: Wrong HTTP URL`);
  }
  if ("web_app" in button) {
    checkWebAppUrl(button.web_app.url, "inline keyboard button");
    if (!isPrivate) throw badRequest("BUTTON_TYPE_INVALID");
  }
}
