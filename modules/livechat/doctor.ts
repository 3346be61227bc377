import type { Diagnosis, ModuleContext } from "../../bot/mod.ts";
import { usedUp } from "./allowance.ts";
import { type ChatSettings, ROOT, sitesOf } from "./settings.ts";

export async function doctor({ bot, settings, db, now }: ModuleContext<ChatSettings>): Promise<Diagnosis[]> {
  const sites = sitesOf(settings.sites);
  const framers = sites.includes("*") ? "any site" : sites.join(", ") || "no other site";
  const reached = await usedUp(db, settings, now());
  return [
    { ok: true, text: `The website chat is at ${bot.publicUrl ?? bot.basePath}${ROOT}/, and ${framers} may show it` },
    ...reached.map((setting) => ({
      ok: false,
      text: `The website chat is turning visitors away: it has reached livechat.${setting} for this hour`,
      fix: `If they are real customers, raise it: /config livechat.${setting} <number>`,
    })),
  ];
}
