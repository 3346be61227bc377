// main.ts on a database that is STORE_DELAY_MS away.
import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "../../../bot/mod.ts";
import { openBackend } from "../../../kv/open.ts";
import { modules } from "../../../modules/mod.ts";

const delay = Number(Deno.env.get("STORE_DELAY_MS"));
const near = await openBackend(Deno.env.get("KV_URL"));

await serve({
  modules,
  backend: {
    read: (keys) => sleep(delay).then(() => near.read(keys)),
    range: (range) => sleep(delay).then(() => near.range(range)),
    commit: (commit) => sleep(delay).then(() => near.commit(commit)),
    sweep: () => near.sweep(),
    close: () => near.close(),
  },
});
