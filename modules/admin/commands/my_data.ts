import { InputFile } from "grammy/web";
import { type Ctx, personalData, Refusal } from "../../../bot/mod.ts";
import { mayBeMessage, senderOf } from "../input.ts";
import { redraw, say, type Screen } from "../output.ts";

function menu(ctx: Ctx): Screen {
  const row = [ctx.button(ctx.t("data-export"), "export"), ctx.button(ctx.t("data-erase"), "ask-erase")];
  return { text: ctx.t("data-menu"), buttons: [row] };
}

export async function mydata(ctx: Ctx): Promise<boolean> {
  const isMessage = mayBeMessage(ctx);
  if (ctx.match && !isMessage) throw new Refusal("invalid", "too-many-words");
  await say(ctx, menu(ctx));
  return !isMessage;
}

export async function exportData(ctx: Ctx): Promise<void> {
  const json = JSON.stringify(await personalData.collect(ctx.db, senderOf(ctx).id), null, 2);
  await ctx.replyWithDocument(new InputFile(new TextEncoder().encode(json), "my-data.json"));
}

export function askToErase(ctx: Ctx): Promise<void> {
  const row = [ctx.button(ctx.t("data-erase-yes"), "erase", senderOf(ctx).id), ctx.button(ctx.t("data-keep"), "keep")];
  return redraw(ctx, { text: ctx.t("data-erase-question"), buttons: [row] });
}

export function keep(ctx: Ctx): Promise<void> {
  return redraw(ctx, menu(ctx));
}

export async function erase(ctx: Ctx): Promise<void> {
  const { id } = senderOf(ctx);
  if (ctx.match !== `${id}`) throw new Refusal("forbidden", "not-your-button");
  await ctx.db.transaction(async (tx) => {
    await personalData.erase(tx, id);
    // Queued, because a fault here would have this update kept or redelivered, with their name in it.
    tx.trySend("editMessageText", { chat_id: ctx.chatId, message_id: ctx.msgId, text: ctx.t("data-erased") });
  });
}
