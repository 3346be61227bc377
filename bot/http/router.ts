import { webhookPath } from "../base/bots.ts";
import { healthOf } from "../health/report.ts";
import type { Pipeline } from "../pipeline/pipeline.ts";
import type { Engine } from "../engine/engine.ts";
import { clientAddress } from "./client_address.ts";
import { handleWebhook } from "./webhook.ts";
import type { Monitor } from "../health/monitor.ts";
import type { ModuleContext } from "../module/context.ts";
import type { HttpCtx } from "../module/http.ts";
import { Replay } from "../engine/replay.ts";
import { createModuleContext } from "../engine/scope.ts";
import { Work } from "../engine/work.ts";

const NO_STORE = { "cache-control": "no-store" };

export interface Bot {
  engine: Engine;
  pipeline: Pipeline;
  monitor: Monitor;
}

export async function route(request: Request, bots: Bot[], addressOf: () => string | undefined): Promise<Response> {
  const { pathname } = new URL(request.url);
  for (const bot of bots) {
    const { name, secret, mode } = bot.engine.config;
    if (request.method === "POST" && pathname === webhookPath(name) && secret && mode === "webhook") {
      return await handleWebhook(request, secret, bot, bot.engine.deadlines);
    }
  }
  for (const { engine } of bots) {
    const response = await askModules(request, engine, addressOf());
    if (response) return response;
  }
  return await routeHealth(request, () => health(bots));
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

async function health(bots: Bot[]): Promise<Response> {
  try {
    const reports = await Promise.all(bots.map(({ engine, monitor }) => healthOf(engine, monitor)));
    const reasons = reports.flatMap((report) => report.reasons);
    const outbox = reports.map((report) => report.outbox)
      .reduce((a, b) => ({ failed: a.failed + b.failed, waiting: a.waiting + b.waiting }));
    const verdict = reasons.length > 0 ? { status: "degraded", reasons } : { status: "ok" };
    return Response.json({ ...verdict, store: "ok", outbox }, { headers: NO_STORE });
  } catch (error) {
    bots[0]!.engine.log.warn("health check failed", { error });
    return Response.json({ status: "down", store: "down" }, { status: 503, headers: NO_STORE });
  }
}

const ONCE_MS = 24 * 3_600_000;

/** The answer of the first module whose `http` handler takes the request. */
async function askModules(request: Request, engine: Engine, peer?: string): Promise<Response | undefined> {
  const { basePath } = engine.info;
  const { pathname } = new URL(request.url);
  if (!pathname.startsWith(`${basePath}/`)) return undefined;
  const path = pathname.slice(basePath.length);
  const { registry } = engine;
  for (const module of registry.modules) {
    for (const entry of module.http ?? []) {
      if (path !== entry.path && !path.startsWith(`${entry.path}/`)) continue;
      const work = new Work(engine);
      if (!entry.staleSettings) await refreshSettings(work);
      const ctx: HttpCtx = {
        ...createModuleContext(work, module.name),
        path,
        address: clientAddress(request.headers, peer, engine.config.trustProxy),
        manifests: registry.modules,
        contextOf(name, once) {
          if (once !== undefined) work.replay = new Replay(`request/${once}`, ONCE_MS);
          return createModuleContext(work, name);
        },
        inBackground: (task) =>
          void engine.background.track(`${module.name}'s work`, runApart(engine, module.name, task)),
      };
      const response = await entry.handler(request, ctx);
      await work.finish();
      if (response) return response;
    }
  }
}

async function refreshSettings(work: Work): Promise<void> {
  try {
    await work.loadSettings();
  } catch (error) {
    // The module's own first use of the store will fail too, and it knows how to say so.
    work.log.warn("using the last known settings", { error });
  }
}

/** As work of its own, since a response waits for what its request's work has queued. */
async function runApart(engine: Engine, module: string, task: (ctx: ModuleContext) => Promise<unknown>): Promise<void> {
  const work = new Work(engine);
  await refreshSettings(work);
  await task(createModuleContext(work, module));
  await work.finish();
}
