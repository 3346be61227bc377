import { type Ctx, escapeHtml, Refusal } from "../../bot/mod.ts";
import { dayChart, daysPerRow, hourChart, memberTable } from "./chart.ts";
import { isLeftOut } from "./counting.ts";
import { named, type Report, reportOn, streakOf } from "./report.ts";
import type { StatsSettings } from "./settings.ts";

type StatsCtx = Ctx<StatsSettings>;

const TOP = 10;

async function requestedReport(ctx: StatsCtx, command: string): Promise<Report> {
  const days = /^(7|30|90) ?[dд]?$/i.exec(ctx.match.trim() || "7d")?.[1];
  if (!days) throw new Refusal("invalid", "bad-period", { command });
  if (await isLeftOut(ctx, ctx.chat!.id)) throw new Refusal("invalid", "staff-chat");
  return await reportOn(ctx, ctx.chat!.id, Number(days));
}

function answer(ctx: StatsCtx, paragraphs: string[]): Promise<unknown> {
  return ctx.reply(paragraphs.join("\n\n"), {
    parse_mode: "HTML",
    reply_parameters: { message_id: ctx.msg!.message_id, allow_sending_without_reply: true },
  });
}

const bold = (text: string) => `<b>${escapeHtml(text)}</b>`;
const block = (title: string, text: string) => `${bold(title)}\n<pre>${escapeHtml(text)}</pre>`;

export async function stats(ctx: StatsCtx): Promise<unknown> {
  const { t } = ctx;
  const { days, totals, heat, members, writers } = await requestedReport(ctx, "stats");
  if (Object.values(totals).every((count) => count === 0)) {
    return await answer(ctx, [t("nothing", { days: days.length })]);
  }
  const top = await named(ctx.db, members.slice(0, Math.min(TOP, writers)));
  const language = ctx.bot.languages.find((known) => known === ctx.user?.language) ?? "en";
  return await answer(ctx, [
    `${bold(t("title", { days: days.length }))}\n${t("totals", { ...totals, writers })}`,
    ...top.length > 0 ? [block(t("top"), memberTable(top))] : [],
    block(t("by-day", { step: daysPerRow(days.length) }), dayChart(days, language)),
    block(t("by-hour", { zone: ctx.settings.time_zone }), hourChart(heat)),
  ]);
}

export async function myStats(ctx: StatsCtx): Promise<unknown> {
  const { t, user } = ctx;
  if (!user) throw new Refusal("invalid", "anonymous");
  const { days, totals, members, writers } = await requestedReport(ctx, "mystats");
  const own = members.find(({ id }) => id === user.id);
  if (!own) return await answer(ctx, [t("mine-nothing", { days: days.length })]);
  const { messages, reactions, rank } = own;
  const lines = [
    bold(t("mine-title", { days: days.length })),
    t("mine", { messages, reactions, share: Math.round(messages / Math.max(totals.messages, 1) * 100) }),
  ];
  if (messages > 0) lines.push(t("mine-rank", { rank, writers, streak: await streakOf(ctx, ctx.chat!.id, user.id) }));
  return await answer(ctx, [lines.join("\n")]);
}
