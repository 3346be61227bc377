import * as z from "zod";
import { defineJob } from "../module/jobs.ts";
import { PLATFORM } from "../module/platform.ts";
import { bindingOf } from "../engine/binding.ts";
import { createModuleContext } from "../engine/scope.ts";
import type { Work } from "../engine/work.ts";
import { userRecords } from "./records.ts";

const erasureData = z.lazy(() =>
  z.object({
    module: z.string(),
    id: z.number(),
    /** Their profile is gone by now, and the names go with this job. */
    names: z.array(z.string()).default([]),
    /** An outbox id. Release 1 stored none. */
    began: z.string().default("~"),
  })
);

/** The erasure that a piece of work is carrying out. */
export const erasures = new WeakMap<Work, z.infer<typeof erasureData>>();

/** One job per module, so that a long or failing erasure is retried by itself. */
export const erasure = defineJob({
  name: "erasure",
  data: erasureData,
  async run(ctx, data) {
    const { module, id, names, began } = data;
    const { work } = bindingOf(ctx.db);
    const [{ sweepPlatform }, { proseIn }] = await Promise.all([import("./sweep.ts"), import("./traces.ts")]);
    if (module === PLATFORM) return await sweepPlatform(work.engine, { id, names }, began);
    const userData = work.engine.registry.byName.get(module)?.userData;
    if (!userData) throw new Error(`module "${module}" is not enabled, so its data was not erased`);
    const own = createModuleContext(work, module);
    // First, since after a crash the words could no longer be looked up.
    const words = proseIn(await userData.export(own, id));
    if (words.length > 0) await sweepPlatform(work.engine, { id, words }, began);
    erasures.set(work, data);
    await userData.erase(own, id);
  },
});

/** Erases, one by one, the outside identities that were joined to an erased account. */
export const joinedErasure = defineJob({
  name: "joined_erasure",
  data: z.number(),
  async run({ db }, account) {
    const { erase } = await import("./personal_data.ts");
    for await (const { id } of userRecords.all(db, { index: "joined", prefix: [account] })) {
      await db.transaction((tx) => erase(tx, id), { step: `joined/${id}` });
    }
  },
});
