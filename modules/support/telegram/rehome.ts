import * as z from "zod";
import { defineJob, type Job, type ModuleContext } from "../../../bot/mod.ts";
import type { DeskSettings } from "../core/settings.ts";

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
