// What the desk does when the bot, a setting, a staff chat or someone's role changes.
import { botChanged, chatMigrated, lazyExports, on, roleChanged, settingChanged } from "../../bot/mod.ts";
import { projectMoved } from "./core/events.ts";
import { scheduleWalk } from "./core/retention_jobs.ts";
import { followScopeSoon } from "./core/search_job.ts";
import type { DeskTx } from "./core/settings.ts";
import { rehomeJob } from "./telegram/rehome.ts";
import { releaseJob, unlinkHeld } from "./telegram/release.ts";

const { showStanding } = lazyExports(() => import("./telegram/standing.ts"));

async function moved(tx: DeskTx, project?: string): Promise<void> {
  await (await import("./telegram/reach.ts")).reportMoved(tx, project);
  tx.schedule(rehomeJob, {});
}

export const subscriptions = [
  on(botChanged, async (tx: DeskTx) => {
    await unlinkHeld(tx);
    tx.schedule(rehomeJob, {});
  }),
  on(settingChanged, async (tx: DeskTx, { name }) => {
    if (name === "support.retention_days") scheduleWalk(tx);
    if (name === "support.weekly_digest" || name === "support.time_zone") {
      await (await import("./telegram/digest.ts")).planDigest(tx);
    }
    if (name === "support.search_scope") followScopeSoon(tx);
    if (name === "support.contact") tx.schedule(releaseJob, {});
    return name === "support.chat_id" && moved(tx);
  }),
  on(projectMoved, (tx: DeskTx, { project }) => moved(tx, project)),
  on(chatMigrated, async (tx: DeskTx, { from, to }) => {
    const { listProjects, projects } = await import("./core/projects.ts");
    const stale = (await listProjects(tx)).filter(({ staffChatId }) => staffChatId === from);
    for (const project of stale) await projects.put(tx, { ...project, staffChatId: to });
    if (stale.length > 0 || [from, to].includes(tx.settings.chat_id ?? 0)) tx.schedule(rehomeJob, {});
  }),
  on(roleChanged, showStanding),
];
