import type { HttpCtx } from "../module/http.ts";
import type { Engine } from "../engine/engine.ts";
import { Replay } from "../engine/replay.ts";
import { createModuleContext } from "../engine/scope.ts";
import { Work } from "../engine/work.ts";

const ONCE_MS = 24 * 3_600_000;

/** The answer of the first module whose `http` handler takes the request. */
export async function askModules(request: Request, engine: Engine, address?: string): Promise<Response | undefined> {
  const { basePath } = engine.info;
  const { pathname } = new URL(request.url);
  if (!pathname.startsWith(`${basePath}/`)) return undefined;
  const path = pathname.slice(basePath.length);
  const { registry } = engine;
  for (const module of registry.modules) {
    for (const entry of module.http ?? []) {
      if (path !== entry.path && !path.startsWith(`${entry.path}/`)) continue;
      const work = new Work(engine);
      try {
        await work.loadSettings();
      } catch (error) {
        // The handler's own first use of the store will fail too, and it knows how to say so.
        work.log.warn("using the last known settings", { error });
      }
      const ctx: HttpCtx = {
        ...createModuleContext(work, module.name),
        path,
        address,
        manifests: registry.modules,
        contextOf(name, once) {
          if (once !== undefined) work.replay = new Replay(`request/${once}`, ONCE_MS);
          return createModuleContext(work, name);
        },
      };
      const response = await entry.handler(request, ctx);
      await work.finish();
      if (response) return response;
    }
  }
}
