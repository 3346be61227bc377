import type { Env } from "../../../bot/base/config.ts";
import type { Setup } from "../../../bot/setup.ts";
import { storeSecretOf } from "../commands/store.ts";
import { selectVariables, type Variables } from "../deploy/variables.ts";

const MAX_VALUE_BYTES = 5 * 1024;
/** The paid plan's. The free plan's is half, which Cloudflare will say. */
const MAX_VARIABLES = 128;

/** What a Worker gets. Throws, naming variables but no values, if Cloudflare would refuse them. */
export function workerSecrets(env: Env, bots: Setup[], file: Env): Variables {
  const { upload: { KV_URL: _, ...upload } } = selectVariables({ env, bots, file });
  const secret = storeSecretOf(env);
  if (secret) upload.STORE_SECRET = secret;
  const problems = Object.entries(upload)
    .filter(([, value]) => new TextEncoder().encode(value).length > MAX_VALUE_BYTES)
    .map(([name]) => `${name}: the value is over Cloudflare's limit of ${MAX_VALUE_BYTES} bytes.`);
  if (Object.keys(upload).length > MAX_VARIABLES) problems.push(`a Worker takes at most ${MAX_VARIABLES} variables.`);
  if (problems.length > 0) {
    throw new Error(`${problems.join("\n")}\nA module's setting can be changed in the bot instead.`);
  }
  return { upload, withheld: Object.keys(file).filter((name) => file[name] && !(name in upload)).sort() };
}
