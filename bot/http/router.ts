import { webhookPath } from "../base/bots.ts";
import { healthOf } from "../health/report.ts";
import type { Pipeline } from "../pipeline/pipeline.ts";
import type { Runtime } from "../engine/runtime.ts";
import { askModules } from "./mounts.ts";
import { handleWebhook } from "./webhook.ts";

const NO_STORE = { "cache-control": "no-store" };

export interface Bot {
  runtime: Runtime;
  pipeline: Pipeline;
}

export async function route(request: Request, bots: Bot[], addressOf: () => string | undefined): Promise<Response> {
  const { pathname } = new URL(request.url);
  for (const { runtime, pipeline } of bots) {
    const { name, secret, mode } = runtime.config;
    if (request.method === "POST" && pathname === webhookPath(name) && secret && mode === "webhook") {
      return await handleWebhook(request, secret, pipeline, runtime);
    }
  }
  for (const { runtime } of bots) {
    const response = await askModules(request, runtime, addressOf());
    if (response) return response;
  }
  return await routeHealth(request, () => health(bots.map(({ runtime }) => runtime)));
}

/** The routes that every deployment has, previews included. */
export function routeHealth(request: Request, check: () => Response | Promise<Response>): Response | Promise<Response> {
  if (request.method === "GET" || request.method === "HEAD") {
    const { pathname } = new URL(request.url);
    if (pathname === "/") return new Response("switchboard ok", { headers: NO_STORE });
    if (pathname === "/health") return check();
  }
  return new Response("not found", { status: 404 });
}

export function standbyHealth(): Response {
  return Response.json({ status: "standby" }, { headers: NO_STORE });
}

async function health(runtimes: Runtime[]): Promise<Response> {
  try {
    const bots = await Promise.all(runtimes.map(healthOf));
    const reasons = bots.flatMap((bot) => bot.reasons);
    const outbox = bots.map((bot) => bot.outbox)
      .reduce((a, b) => ({ failed: a.failed + b.failed, waiting: a.waiting + b.waiting }));
    const verdict = reasons.length > 0 ? { status: "degraded", reasons } : { status: "ok" };
    return Response.json({ ...verdict, store: "ok", outbox }, { headers: NO_STORE });
  } catch (error) {
    runtimes[0]!.log.warn("health check failed", { error });
    return Response.json({ status: "down", store: "down" }, { status: 503, headers: NO_STORE });
  }
}
