// The jobs on held messages: when a phone number is no longer required, and when another bot takes over.
import * as z from "zod";
import { defineJob, type Job, type ModuleContext } from "../../../bot/mod.ts";
import type { DeskSettings, DeskTx } from "../core/settings.ts";

/** The prefix of messages that wait for a phone number. */
export const HELD = "held/";
const PAGE = 100;
const UNLINKED_AT_ONCE = 5;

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

/** Held messages are kept under their ids, by which they would be copied. Without one, they go from their content. */
export const unlinkHeldJob: Job<{ cursor?: string }> = defineJob({
  name: "unlink_held",
  data: z.object({ cursor: z.string().optional() }),
  async run(ctx: ModuleContext<DeskSettings>, { cursor }): Promise<void> {
    await ctx.db.transaction((tx) => unlinkHeld(tx, cursor));
  },
});

export async function unlinkHeld(tx: DeskTx, cursor?: string): Promise<void> {
  const page = await tx.list({ prefix: HELD, limit: UNLINKED_AT_ONCE, cursor });
  for (const key of page.keys) {
    const message = await tx.getJSON<{ message_id: number }>(key);
    if (!message?.message_id) continue;
    tx.delete(key);
    // It sorts before the new bot's, and shares a key with none of them.
    tx.putJSON(key.replace(/\d+$/, `-${tx.now()}-$&`), { ...message, message_id: 0, reply_to_message: undefined });
  }
  if (!page.done) tx.schedule(unlinkHeldJob, { cursor: page.cursor });
}
