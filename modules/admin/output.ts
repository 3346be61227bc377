import type { InlineKeyboardButton } from "grammy/types";
import { GrammyError } from "grammy/web";
import {
  type Ctx,
  type SettingView,
  sha256,
  shortenText,
  splitText,
  TELEGRAM_LIMITS,
  type User,
} from "../../bot/mod.ts";

const NO_PREVIEW = { is_disabled: true };

/** Plain text, so that names and values need no escaping. */
export interface Screen {
  text: string;
  buttons?: InlineKeyboardButton[][];
}

/** Replies in as many messages as it takes, with the buttons under the last. */
export async function say(ctx: Ctx, screen: string | Screen): Promise<void> {
  const { text, buttons } = typeof screen === "string" ? { text: screen, buttons: undefined } : screen;
  const parts = splitText(text);
  for (const part of parts) {
    const reply_markup = buttons && part === parts.at(-1) ? { inline_keyboard: buttons } : undefined;
    await ctx.reply(part.text, { link_preview_options: NO_PREVIEW, reply_markup });
  }
}

/** Replaces the message whose button was tapped. */
export async function redraw(ctx: Ctx, { text, buttons = [] }: Screen): Promise<void> {
  await ctx.editMessageText(shortenText(text, TELEGRAM_LIMITS.text), {
    link_preview_options: NO_PREVIEW,
    reply_markup: { inline_keyboard: buttons },
  });
}

/** Whether Telegram has turned a call down for good. */
export function isTurnedDown(error: unknown): boolean {
  return error instanceof GrammyError && (error.error_code === 400 || error.error_code === 403);
}

/** Deletes the sender's message, or asks them to. */
export async function deleteSecret(ctx: Ctx): Promise<void> {
  try {
    await ctx.deleteMessage();
  } catch (error) {
    if (!isTurnedDown(error)) throw error;
    await say(ctx, ctx.t("delete-it-yourself"));
  }
}

export const nameOf = ({ id, name }: User): string => name === `${id}` ? name : `${name} (${id})`;

export function valueOf(ctx: Pick<Ctx, "t">, { secret, source, value }: SettingView): string {
  if (secret) return ctx.t(source === "default" ? "value-unset" : "value-hidden");
  if (value === undefined || value === "") return ctx.t("value-unset");
  if (typeof value === "boolean") return ctx.t(value ? "value-on" : "value-off");
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** A short stand-in for text that may not fit a button's 64 bytes. */
export async function tokenOf(text: string): Promise<string> {
  return new DataView((await sha256(text)).buffer).getBigUint64(0).toString(36);
}
