// "Continue in Telegram". A visitor has one link at a time, and only its hash is stored.
import { type Ctx, type KVReader, type ModuleContext, Refusal, sha256Hex, toBase64 } from "../../bot/mod.ts";
import { loadDesk } from "../support/mod.ts";
import type { TelegramLink } from "./protocol.ts";
import type { ChatCtx } from "./settings.ts";

const LIFE_SECONDS = 15 * 60;

const linkKey = (userId: number): string => `link/${userId}`;

export async function newLink(ctx: ChatCtx, userId: number): Promise<TelegramLink> {
  const code = `${userId.toString(36)}_${toBase64(crypto.getRandomValues(new Uint8Array(18)), "base64url")}`;
  const [{ username }, hash] = await Promise.all([ctx.api.getMe(), sha256Hex(code)]);
  await ctx.db.put(linkKey(userId), hash, { expirationTtl: LIFE_SECONDS });
  return { url: `https://t.me/${username}?start=livechat_${code}`, expiresAt: ctx.now() + LIFE_SECONDS * 1000 };
}

async function visitorBehind(source: KVReader, code: string): Promise<number> {
  const userId = parseInt(code, 36);
  if (await source.get(linkKey(userId)) !== await sha256Hex(code)) throw new Refusal("not_found", "link-gone");
  return userId;
}

/** Opening a link joins nothing, since a stranger may have sent it. */
export async function askToJoin(ctx: Ctx): Promise<void> {
  const code = ctx.match.slice("livechat_".length);
  await visitorBehind(ctx.db, code);
  const reply_markup = { inline_keyboard: [[ctx.button(ctx.t("join-button"), "join", code)]] };
  await ctx.reply(ctx.t("join-question"), { reply_markup });
}

export async function join(ctx: Ctx): Promise<void> {
  const desk = await loadDesk();
  await ctx.db.transaction(async (tx) => {
    const visitorId = await visitorBehind(tx, ctx.match);
    tx.delete(linkKey(visitorId));
    await desk.join(tx, visitorId, ctx.user!.id);
    tx.send("editMessageText", { chat_id: ctx.chatId!, message_id: ctx.msgId!, text: ctx.t("joined") });
  });
}

/** The desk holds the conversation, so a link is all that this module has on anyone. */
export async function exportData({ db }: ModuleContext, userId: number): Promise<unknown> {
  return { has_telegram_link: await db.get(linkKey(userId)) !== null };
}

export const erase = ({ db }: ModuleContext, userId: number): Promise<void> => db.delete(linkKey(userId));
