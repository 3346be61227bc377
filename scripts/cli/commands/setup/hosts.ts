import type { Env } from "../../../../bot/base/config.ts";
import { commandLine } from "../../../../kv/runtime.ts";
import { addressOf } from "../../address.ts";

interface Host {
  label: string;
  /** What having no address means there. A host without this needs one. */
  withoutAddress?: string;
  /** What is left to do, given the variables as written. */
  next(env: Env): string[];
  /** How `doctor` reaches the bot's data, where that is not in this folder. */
  doctor?(env: Env): string;
}

const proxy = (env: Env) =>
  `Have a TLS proxy pass ${env.PUBLIC_URL} to port ${env.PORT || 8000}, and set TRUST_PROXY (docs/self-hosting.md).`;

export const HOSTS = {
  polling: {
    label: "This machine, with no public address",
    next: () => [`Run the bot: ${commandLine("start")}`],
  },
  server: {
    label: "Your own server, with a webhook",
    next: (env) => [proxy(env), `Run the bot: ${commandLine("start")}`],
  },
  container: {
    label: "A container",
    withoutAddress: "the bot polls",
    next: (env) => [
      ...env.KV_URL || env.HOST ? ["Check KV_URL and HOST in .env: they override the image's own."] : [],
      "Build the image, in a clone: docker build -t switchboard .",
      "Run it: docker run -d --name bot --restart unless-stopped --env-file .env -v switchboard:/data " +
      `-p 127.0.0.1:${env.PORT || 8000}:${env.PORT || 8000} switchboard`,
      ...env.BOT_MODE === "polling" ? [] : [proxy(env)],
    ],
    doctor: () => "docker exec bot switchboard doctor",
  },
  deploy: {
    label: "Deno Deploy, which is reported to close in April 2027",
    withoutAddress: "it gets one at deno.net",
    next: (env) => [
      ...["DENO_DEPLOY_TOKEN", "DENO_DEPLOY_ORG", "DENO_DEPLOY_APP"].filter((name) => !env[name])
        .map((name) => `Add ${name} to .env (docs/deployment.md).`),
      "Deploy and register, in a clone: deno task deploy",
    ],
  },
  cloudflare: {
    label: "Cloudflare Workers",
    withoutAddress: "it gets one at workers.dev",
    next: (env) => [
      ...env.CLOUDFLARE_API_TOKEN ? [] : ["Sign in: npx wrangler login"],
      `Deploy and register: ${commandLine("deploy")} --to cloudflare`,
    ],
    doctor: (env) => commandLine("doctor") + (env.STORE_SECRET ? " --remote" : ""),
  },
} satisfies Record<string, Host>;

export type HostName = keyof typeof HOSTS;

export const hostOf = (name: HostName): Host => HOSTS[name];

/** The host that the variables point to, for a `.env` written by hand. */
export function likelyHost(env: Env): HostName | undefined {
  const url = addressOf(env);
  if (env.BOT_MODE?.toLowerCase() === "polling") return "polling";
  if (env.DENO_DEPLOY_APP || url?.endsWith(".deno.net")) return "deploy";
  if (env.CLOUDFLARE_WORKER_NAME || url?.endsWith(".workers.dev")) return "cloudflare";
  return url ? "server" : undefined;
}
