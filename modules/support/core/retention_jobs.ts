// When old tickets are looked for. While `retention_days` is 0, nothing is read or scheduled.
import * as z from "zod";
import type { ModuleContext } from "../../../bot/mod.ts";
import type { DeskSettings, DeskTx } from "./settings.ts";

/** Present while a walk is scheduled. It is also that run's key, so there is never more than one. */
export const WALKING = "retention";

/** Goes through the closed tickets numbered above `after`. */
export const retentionJob = {
  name: "retention",
  data: z.object({ after: z.number() }),
};

export const dropHistoryJob = {
  name: "drop_history",
  data: z.object({ ticket: z.number() }),
};

/** Goes through a customer's routes: those of their own chat, and then the `filed` ones. */
export const dropRoutesJob = {
  name: "drop_routes",
  data: z.object({ customer: z.number(), filed: z.boolean().optional(), cursor: z.string().optional() }),
};

export function scheduleWalk(tx: DeskTx, after = 0, waitMs = 0): void {
  // It expires, so that a start replaces a walk that has failed for good.
  tx.put(WALKING, "", { expirationTtl: waitMs / 1000 + 3600 });
  tx.schedule(retentionJob, { after }, tx.now() + waitMs, { key: WALKING });
}

/** A variable changes with no event, so each start looks too. */
export async function retentionAtStart({ db, settings }: ModuleContext<DeskSettings>): Promise<void> {
  if (settings.retention_days > 0 && await db.get(WALKING) === null) await db.transaction((tx) => scheduleWalk(tx));
}
