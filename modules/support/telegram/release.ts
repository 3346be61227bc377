// Lets held messages go once a phone number is no longer required.
import * as z from "zod";
import { defineJob, type Job, type ModuleContext } from "../../../bot/mod.ts";
import type { DeskSettings } from "../core/settings.ts";

/** The prefix of messages that wait for a phone number. */
export const HELD = "held/";
const PAGE = 100;

/** Without `user`, it schedules itself for each one who has held messages, so that none waits for another. */
export const releaseJob: Job<{ user?: number; cursor?: string }> = defineJob({
  name: "release",
  data: z.object({ user: z.number().optional(), cursor: z.string().optional() }),
  async run({ db, settings }: ModuleContext<DeskSettings>, { user, cursor }): Promise<void> {
    if (settings.contact === "require") return;
    if (user !== undefined) {
      const { release } = await import("./from_customer.ts");
      return await db.transaction((tx) => release(tx, user));
    }
    const page = await db.list({ prefix: HELD, limit: PAGE, cursor });
    await db.transaction((tx) => {
      for (const user of new Set(page.keys.map((key) => Number(key.split("/")[1])))) tx.schedule(releaseJob, { user });
      if (page.cursor) tx.schedule(releaseJob, { cursor: page.cursor });
    });
  },
});

/** A variable changes with no event, so each start looks too. */
export async function releaseAtStart({ db, settings }: ModuleContext<DeskSettings>): Promise<void> {
  if (settings.contact === "require" || (await db.list({ prefix: HELD, limit: 1 })).keys.length === 0) return;
  await db.transaction((tx) => tx.schedule(releaseJob, {}));
}
