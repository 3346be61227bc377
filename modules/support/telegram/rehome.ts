import * as z from "zod";
import { chatMigrated, defineJob, type Job, type ModuleContext, on, settingChanged } from "../../../bot/mod.ts";
import { projectMoved } from "../events.ts";
import type { DeskSettings, DeskTx } from "../settings.ts";

/** Keeps one transaction well within its limit of reads. */
const BATCH = 5;

/** After a staff chat changes, gives every active ticket a card there, oldest first, so that staff can answer it. */
export const rehomeJob: Job<{ cursor?: string }> = defineJob({
  name: "rehome",
  data: z.object({ cursor: z.string().optional() }),
  async run(ctx: ModuleContext<DeskSettings>, { cursor }): Promise<void> {
    const [{ tickets }, { postToStaff }] = await Promise.all([import("../core/records.ts"), import("./channel.ts")]);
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

export const staffChatChanges = [
  on(settingChanged, (tx: DeskTx, { name }) => name === "support.chat_id" && moved(tx)),
  on(projectMoved, (tx: DeskTx, { project }) => moved(tx, project)),
  on(chatMigrated, async (tx: DeskTx, { from, to }) => {
    const { listProjects, projects } = await import("../core/projects.ts");
    const stale = (await listProjects(tx)).filter(({ staffChatId }) => staffChatId === from);
    for (const project of stale) await projects.put(tx, { ...project, staffChatId: to });
    if (stale.length > 0 || [from, to].includes(tx.settings.chat_id ?? 0)) tx.schedule(rehomeJob, {});
  }),
];
