import * as z from "zod";
import type { DeskTx } from "./settings.ts";

/** Indexes every ticket again, a batch at a time. Without a `scope`, it only looks whether that is needed. */
export const reindexJob = {
  name: "reindex",
  data: z.object({ scope: z.string().optional(), cursor: z.string().optional() }),
};

/** A moment later, since the work that changed the setting still has the old value. */
export const followScopeSoon = (tx: DeskTx) => tx.schedule(reindexJob, {}, tx.now() + 1000);
