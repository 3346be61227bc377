import type { Api } from "grammy/web";
import type { Ctx } from "../module/context.ts";
import type { Module } from "../module/manifest.ts";
import { isMiddleware, type Middleware, middlewareOf } from "../module/middleware.ts";
import { meetNodeBuild } from "../telegram/builds.ts";
import { isPassingFault } from "../telegram/faults.ts";
import type { Handling } from "./handler_context.ts";
import { HeldState } from "./held_state.ts";
import { heldStates } from "./storage_adapter.ts";

export type Next = () => Promise<void>;

/** What each importing function gave. */
const imported = new WeakMap<object, Middleware>();

/** Middleware that has run before. */
const known = new WeakSet<object>();

/** Runs a module's middleware around `rest`. Its stored state changes once, however often the update comes. */
export async function runMiddleware(handling: Handling, module: Module, ctx: Ctx, rest: Next): Promise<void> {
  const state = new HeldState(handling.work, module.name);
  if (await state.wasStored()) return;
  heldStates.set(ctx.db, state);
  handling.contexts.set(module.name, ctx);
  let following: Promise<void> | undefined;
  let willRepeat = false;
  function next(): Promise<void> {
    following ??= rest();
    following.catch(() => {});
    return following;
  }
  try {
    // The handlers' faults must reach the pipeline even if the middleware catches them, or does not wait for them.
    await call(middlewareOf(module)!.use, ctx, next).finally(() => following);
  } catch (error) {
    willRepeat = isPassingFault(error);
    throw error;
  } finally {
    handling.contexts.delete(module.name);
    heldStates.delete(ctx.db);
    await state.release(!willRepeat);
  }
}

async function call(given: Middleware, ctx: Ctx, next: Next): Promise<void> {
  const use = imported.get(given) ?? given;
  if (!known.has(use)) {
    // A plug-in's own client is of the Node build, and must know our files.
    meetNodeBuild();
    known.add(use);
  }
  if (typeof use !== "function") {
    // A whole `Bot` brings the transformers of its own client.
    const transformers = (use as { api?: Api }).api?.config.installedTransformers() ?? [];
    if (transformers.length > 0) ctx.api.config.use(...transformers);
    return await (use as { middleware(): CallableFunction }).middleware()(ctx, next);
  }
  const result = await Reflect.apply(use, undefined, [ctx, next]);
  if (use.length > 0 || use !== given) return;
  const loaded = result?.default ?? result;
  if (isMiddleware(loaded)) {
    imported.set(given, loaded);
    await call(given, ctx, next);
  } else if (result?.[Symbol.toStringTag] === "Module") {
    throw new TypeError("the file that middleware imports must have a Composer or a middleware as its default export");
  }
}

/** grammY reads commands more loosely than we do, as in a forward or before a comma. That is no way round `access`. */
export function resemblesCommandOf({ ctx: { msg, callbackQuery } }: Handling, module: Module): boolean {
  const name = callbackQuery ? undefined : /^\/(\w+)/.exec(msg?.text ?? msg?.caption ?? "")?.[1]?.toLowerCase();
  return name !== undefined && (module.commands ?? []).some((command) => command.name === name && !command.handler);
}
