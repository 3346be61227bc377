// The child process of `dev`. Its parent has already merged .env into the environment.
import { serve } from "../../bot/mod.ts";
import { modules } from "../../modules/mod.ts";
import { buildIfEnabled } from "../cli/commands/build.ts";
import { register } from "../cli/commands/register.ts";
import { READY_PREFIX } from "./bot_process.ts";
import { ensureNoWebhook } from "./polling.ts";
import { PLACEHOLDER_ORIGIN } from "./web_app.ts";
import { everyModule } from "./every_module.ts";

// Standard input closes when the parent dies, however it dies.
Deno.stdin.readable.pipeTo(new WritableStream()).finally(() => Deno.exit(0));

const env = Deno.env.toObject();
env.MODULES ||= everyModule(modules, env);

const polling = env.BOT_MODE === "polling";

try {
  // Registering for polling removes the webhook, and a deploy may have set one since the last restart.
  if (polling) await ensureNoWebhook(env);
  // Here and not in the parent, which would keep seeing the manifests as they first were.
  await buildIfEnabled({ modules, env, print: console.log });
  const { url } = await serve({ modules, env });
  // Like Telegram, the simulator takes only an https webhook. The parent posts to the loopback address instead.
  await register({ modules, env: polling ? env : { ...env, PUBLIC_URL: PLACEHOLDER_ORIGIN }, print: () => {} });
  console.log(READY_PREFIX + url);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  Deno.exit(1);
}
