// main.ts on a database that is STORE_DELAY_MS away. It prints a line for each commit that the database refuses.
import { serve } from "../../../../bot/mod.ts";
import { openBackend } from "../../../../kv/open.ts";
import { modules } from "../../../../modules/mod.ts";
import { distantBackend } from "../../../support/distance.ts";

const backend = distantBackend(await openBackend(Deno.env.get("KV_URL")), Number(Deno.env.get("STORE_DELAY_MS")));
const commit = backend.commit.bind(backend);
backend.commit = async (changes) => {
  const version = await commit(changes);
  if (version === null) console.log(`refused commit: ${changes.checks.map(({ key }) => key).join(" ")}`);
  return version;
};

await serve({ modules, backend });
