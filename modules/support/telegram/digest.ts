// The week's figures, sent to the staff chat. One timer is set at a time, and none while the digest is off.
import * as z from "zod";
import { type ModuleContext, type Translate, users } from "../../../bot/mod.ts";
import { summarize } from "../core/figures.ts";
import { tickets } from "../core/records.ts";
import type { DeskSettings, DeskTx } from "../core/settings.ts";
import { digestJob } from "./digest_job.ts";
import { staffAnswer } from "./staff_answer.ts";

type Context = ModuleContext<DeskSettings>;

const MONDAY_MORNING = "0 9 * * 1";
const DAY_MS = 86_400_000;
const TOP_AGENTS = 10;
const KEY = "digest";

const planSchema = z.object({ at: z.number(), zone: z.string() }).optional();

/** Makes the timer agree with the settings. */
export async function planDigest(tx: DeskTx): Promise<void> {
  const planned = await tx.read(KEY, planSchema);
  const { weekly_digest: wanted, time_zone: zone = "UTC" } = tx.settings;
  if (wanted && planned?.zone !== zone) await setTimer(tx);
  else if (!wanted && planned) {
    tx.cancel(digestJob, KEY);
    tx.delete(KEY);
  }
}

async function setTimer(tx: DeskTx): Promise<void> {
  const { Cron } = await import("croner");
  const zone = tx.settings.time_zone ?? "UTC";
  const at = new Cron(MONDAY_MORNING, { timezone: zone }).nextRun(new Date(tx.now()))!.getTime();
  tx.putJSON(KEY, { at, zone });
  tx.schedule(digestJob, {}, at, { key: KEY });
}

export async function sendDigest(ctx: Context): Promise<void> {
  const { weekly_digest: wanted, chat_id: chat } = ctx.settings;
  if (!wanted) return await ctx.db.transaction((tx) => tx.delete(KEY), { step: "off" });
  // First, so that a week that fails does not end the series.
  await ctx.db.transaction(setTimer, { step: "next" });
  if (chat === undefined) return;
  const text = await digestOf(ctx);
  await ctx.db.transaction((tx) => tx.deliver(chat, staffAnswer.with({ chat, text, options: {} })), { step: "send" });
}

/** The last seven whole days, as the figures count them. */
async function digestOf(ctx: Context): Promise<string> {
  const t = await ctx.translator(ctx.settings.staff_language);
  const { total, days, by_agent } = await summarize(ctx.db, ctx.now() - DAY_MS, 7);
  const busiest = Object.entries(by_agent).sort(([, a], [, b]) => b.replied - a.replied).slice(0, TOP_AGENTS);
  const [people, [active, unassigned, overdue]] = await Promise.all([
    users.getMany(ctx.db, busiest.map(([id]) => Number(id))),
    Promise.all(["active", "unassigned", "overdue"].map((list) => tickets.count(ctx.db, "list", list))),
  ]);
  const { created, closed, received, replied, first_response, resolution, sla, rating } = total;
  return [
    t("digest-title", { from: days[0]!.day, to: days.at(-1)!.day }),
    t("digest-volume", { created, closed, received, replied }),
    first_response.median !== null && t("digest-first-reply", { time: spanOf(t, first_response.median) }),
    resolution.median !== null && t("digest-resolution", { time: spanOf(t, resolution.median) }),
    sla.compliance !== null && t("digest-sla", { met: sla.met, all: sla.met + sla.missed }),
    rating.average !== null && t("digest-rating", { average: rating.average.toFixed(1), count: rating.count }),
    t("digest-now", { active: active!, unassigned: unassigned!, overdue: overdue! }),
    ...busiest.map(([id, { replied, closed }], at) =>
      t("digest-agent", { name: people[at]?.name ?? id, replied, closed })
    ),
  ].filter(Boolean).join("\n");
}

function spanOf(t: Translate, seconds: number): string {
  const minutes = Math.max(Math.round(seconds / 60), 1);
  return minutes < 120 ? t("digest-minutes", { minutes }) : t("digest-hours", { hours: Math.round(minutes / 60) });
}
