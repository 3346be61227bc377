import type { AnySettings } from "./settings.ts";
import type { ModuleContext } from "./context.ts";
import type { Module } from "./manifest.ts";

/** What a module's own HTTP handler receives. */
export interface HttpCtx<S = AnySettings> extends ModuleContext<S> {
  /** The request's path after `bot.basePath`. */
  readonly path: string;
  /** The client's network address, or its /64 for IPv6. Behind a proxy it is the proxy's, unless `TRUST_PROXY` is set. */
  readonly address?: string;
  /** The enabled modules. */
  readonly manifests: readonly Module[];
  /** A context to run another module's code in. Its transactions apply once per `once`, for a day. */
  contextOf(module: string, once?: string): ModuleContext;
  /** Starts work that the response does not wait for, with current settings. A shutdown waits for it; a crash loses it. */
  inBackground(task: (ctx: ModuleContext<S>) => Promise<unknown>): void;
}

/** Serves raw HTTP, with no sign-in. For a REST route, use `routes` instead. */
export interface HttpHandler<S = AnySettings> {
  /** It is asked about this path, and about those below it unless this is `/`. */
  path: string;
  /** Saves a read: `ctx.settings` are as this instance last saw them. */
  staleSettings?: boolean;
  /** Returning nothing passes the request on. */
  handler(request: Request, ctx: HttpCtx<S>): Response | undefined | Promise<Response | undefined>;
}
