import * as z from "zod";
import { defineJob } from "../module/jobs.ts";
import { hostOf } from "../work/host.ts";
import { createModuleContext } from "../work/scope.ts";

/** One job per module, so that a long or failing erasure is retried by itself. */
export const erasure = defineJob({
  name: "erasure",
  data: z.object({ module: z.string(), id: z.number() }),
  async run(ctx, { module, id }) {
    const { work } = hostOf(ctx.db);
    const userData = work.runtime.registry.byName.get(module)?.userData;
    if (!userData) throw new Error(`module "${module}" is not enabled, so its data was not erased`);
    await userData.erase(createModuleContext(work, module), id);
  },
});
