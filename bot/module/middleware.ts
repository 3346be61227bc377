import type { Ctx } from "./context.ts";
import type { Guarded, Module } from "./manifest.ts";
import type { UpdateQuery } from "./update_queries.ts";

/** A grammY middleware function, a `Composer`, or a function without parameters that imports one. */
export type Middleware<C = Ctx> =
  | { handle(ctx: C, next: () => Promise<void>): unknown }["handle"]
  // A plug-in's own context type is neither wider nor narrower than ours.
  | CallableFunction
  | { middleware(): CallableFunction };

/** Middleware, with who may reach it and what it needs from Telegram. */
export interface MiddlewareEntry<C = Ctx> extends Guarded {
  use: Middleware<C>;
  /** What to ask Telegram for, besides messages and buttons. */
  updates?: readonly UpdateQuery[];
}

export function isMiddleware(value: unknown): value is Middleware {
  return typeof value === "function" || typeof (value as { middleware?: unknown } | null)?.middleware === "function";
}

/** A module's middleware in its long form. */
export function middlewareOf({ middleware }: Module): MiddlewareEntry | undefined {
  return isMiddleware(middleware) ? { use: middleware } : middleware;
}
