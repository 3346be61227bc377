import * as z from "zod";
import { defineJob, type Job, type ModuleContext } from "../../../bot/mod.ts";
import type { DeskSettings } from "../settings.ts";

/** One job per ticket looks after its SLA and idleness, and sets itself again for whichever comes next. */
export const watchJob: Job<{ ticket: number; at: number }> = defineJob({
  name: "watch",
  data: z.object({ ticket: z.number(), at: z.number() }),
  async run(ctx: ModuleContext<DeskSettings>, { ticket, at }): Promise<void> {
    const { watch } = await import("../desk.ts");
    await ctx.db.transaction((tx) => watch(tx, ticket, at));
  },
});
