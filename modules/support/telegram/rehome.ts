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
      for (const ticket of page.items) await postToStaff(tx, ticket, { kind: "card" });
      if (page.cursor) tx.schedule(rehomeJob, { cursor: page.cursor });
    });
  },
});

export const staffChatChanges = [
  on(settingChanged, (tx: DeskTx, { name }) => name === "support.chat_id" && tx.schedule(rehomeJob, {})),
  on(projectMoved, (tx: DeskTx) => tx.schedule(rehomeJob, {})),
  on(chatMigrated, async (tx: DeskTx, { from, to }) => {
    const { listProjects, projects } = await import("../core/projects.ts");
    const moved = (await listProjects(tx)).filter(({ staffChatId }) => staffChatId === from);
    for (const project of moved) await projects.put(tx, { ...project, staffChatId: to });
    if (moved.length > 0 || [from, to].includes(tx.settings.chat_id ?? 0)) tx.schedule(rehomeJob, {});
  }),
];
