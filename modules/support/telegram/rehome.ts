import * as z from "zod";
import {
  botChanged,
  chatMigrated,
  defineJob,
  type Job,
  type ModuleContext,
  on,
  settingChanged,
} from "../../../bot/mod.ts";
import { projectMoved } from "../core/events.ts";
import { followScopeSoon } from "../core/search_job.ts";
import type { DeskSettings, DeskTx } from "../core/settings.ts";
import { scheduleWalk } from "../core/retention_jobs.ts";
import { releaseJob } from "./release.ts";

/** Keeps one transaction well within its limit of reads. */
const BATCH = 5;

/** After a staff chat changes, gives every active ticket a card there, oldest first, so that staff can answer it. */
export const rehomeJob: Job<{ cursor?: string }> = defineJob({
  name: "rehome",
  data: z.object({ cursor: z.string().optional() }),
  async run(ctx: ModuleContext<DeskSettings>, { cursor }): Promise<void> {
    const [{ tickets }, { postToStaff }] = await Promise.all([import("../core/records.ts"), import("./posting.ts")]);
    const page = await tickets.page(ctx.db, { index: "list", prefix: ["active"], limit: BATCH, cursor });
    await ctx.db.transaction(async (tx) => {
      if (!cursor) tx.wake();
      for (const ticket of page.items) await postToStaff(tx, ticket, { kind: "card" });
      if (page.cursor) tx.schedule(rehomeJob, { cursor: page.cursor });
    });
  },
});

async function moved(tx: DeskTx, project?: string): Promise<void> {
  await (await import("./reach.ts")).reportMoved(tx, project);
  tx.schedule(rehomeJob, {});
}

/** Held messages are kept under their ids, by which they would be copied. Without one, they go from their content. */
export const unlinkHeldJob: Job<{ cursor?: string }> = defineJob({
  name: "unlink_held",
  data: z.object({ cursor: z.string().optional() }),
  async run(ctx: ModuleContext<DeskSettings>, { cursor }): Promise<void> {
    await ctx.db.transaction((tx) => unlinkHeld(tx, cursor));
  },
});

async function unlinkHeld(tx: DeskTx, cursor?: string): Promise<void> {
  const page = await tx.list({ prefix: "held/", limit: BATCH, cursor });
  for (const key of page.keys) {
    const message = await tx.getJSON<{ message_id: number }>(key);
    if (!message?.message_id) continue;
    tx.delete(key);
    // It sorts before the new bot's, and shares a key with none of them.
    tx.putJSON(key.replace(/\d+$/, `-${tx.now()}-$&`), { ...message, message_id: 0, reply_to_message: undefined });
  }
  if (!page.done) tx.schedule(unlinkHeldJob, { cursor: page.cursor });
}

export const staffChatChanges = [
  on(botChanged, async (tx: DeskTx) => {
    await unlinkHeld(tx);
    tx.schedule(rehomeJob, {});
  }),
  on(settingChanged, async (tx: DeskTx, { name }) => {
    if (name === "support.retention_days") scheduleWalk(tx);
    if (name === "support.weekly_digest" || name === "support.time_zone") {
      await (await import("./digest.ts")).planDigest(tx);
    }
    if (name === "support.search_scope") followScopeSoon(tx);
    if (name === "support.contact") tx.schedule(releaseJob, {});
    return name === "support.chat_id" && moved(tx);
  }),
  on(projectMoved, (tx: DeskTx, { project }) => moved(tx, project)),
  on(chatMigrated, async (tx: DeskTx, { from, to }) => {
    const { listProjects, projects } = await import("../core/projects.ts");
    const stale = (await listProjects(tx)).filter(({ staffChatId }) => staffChatId === from);
    for (const project of stale) await projects.put(tx, { ...project, staffChatId: to });
    if (stale.length > 0 || [from, to].includes(tx.settings.chat_id ?? 0)) tx.schedule(rehomeJob, {});
  }),
];
