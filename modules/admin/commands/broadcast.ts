import { type Ctx, Refusal, utcMinute } from "../../../bot/mod.ts";
import { progressScreen } from "../broadcast_sending.ts";
import * as broadcasts from "../broadcasts.ts";
import { formattedArguments, repliedTo } from "../input.ts";
import { isTurnedDown, say } from "../output.ts";

const RECENT = 5;

export async function broadcast(ctx: Ctx): Promise<void> {
  const content = await preview(ctx);
  if (!content) return await showRecent(ctx);
  const { id } = await ctx.db.transaction((tx) => broadcasts.draft(tx, ctx.actor, content));
  const row = [ctx.button(ctx.t("broadcast-send"), "send", id), ctx.button(ctx.t("broadcast-cancel"), "cancel", id)];
  await say(ctx, { text: ctx.t("broadcast-question"), buttons: [row] });
}

/** Shows the announcement exactly as its recipients will get it. */
async function preview(ctx: Ctx): Promise<broadcasts.Content | undefined> {
  if (ctx.match) {
    const { text, entities } = formattedArguments(ctx);
    await ctx.reply(text, { entities });
    return { text, entities };
  }
  const source = repliedTo(ctx);
  if (!source) return undefined;
  try {
    // The preview is what gets copied, so a later edit of the original changes nothing.
    const { message_id } = await ctx.api.copyMessage(source.chat.id, source.chat.id, source.message_id, {
      message_thread_id: ctx.msg?.is_topic_message ? ctx.msg.message_thread_id : undefined,
    });
    return { chatId: source.chat.id, messageId: message_id };
  } catch (error) {
    throw isTurnedDown(error) ? new Refusal("invalid", "broadcast-uncopyable") : error;
  }
}

async function showRecent(ctx: Ctx): Promise<void> {
  const { items } = await broadcasts.page(ctx.db, ctx.actor, { limit: RECENT });
  const screens = items.map((item) => ({ at: item.createdAt, ...progressScreen(ctx, ctx.t, item) }));
  await say(ctx, {
    text: [ctx.t("usage-broadcast"), ...screens.map(({ at, text }) => `${utcMinute(at)}\n${text}`)].join("\n\n"),
    buttons: screens.flatMap(({ buttons }) => buttons),
  });
}

function panelOf({ msg, user }: Ctx): broadcasts.Panel | undefined {
  return msg && { chatId: msg.chat.id, messageId: msg.message_id, language: user?.language };
}

export async function confirm(ctx: Ctx): Promise<void> {
  await ctx.db.transaction((tx) => broadcasts.start(tx, ctx.actor, ctx.match, panelOf(ctx)));
}

export async function cancel(ctx: Ctx): Promise<void> {
  await ctx.db.transaction((tx) => broadcasts.cancel(tx, ctx.actor, ctx.match, panelOf(ctx)));
  await ctx.answerCallbackQuery(ctx.t("broadcast-stopped"));
}

export async function pause(ctx: Ctx): Promise<void> {
  await ctx.db.transaction((tx) => broadcasts.pause(tx, ctx.actor, ctx.match, panelOf(ctx)));
  await ctx.answerCallbackQuery(ctx.t("broadcast-paused"));
}

export async function resume(ctx: Ctx): Promise<void> {
  await ctx.db.transaction((tx) => broadcasts.resume(tx, ctx.actor, ctx.match, panelOf(ctx)));
  await ctx.answerCallbackQuery(ctx.t("broadcast-resumed"));
}
