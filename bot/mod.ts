/**
 * Everything that a module or an entry point needs.
 * @module
 */
export { defineModule } from "./module/manifest.ts";
export type { Callback, Command, MessageHandler, Module, UpdateHandler } from "./module/manifest.ts";
export type { Ctx, ModuleContext, Scope, Tx } from "./module/context.ts";
export type { KVReader, KVStore } from "../kv/types.ts";
export { escapeHtml } from "./text/html.ts";

export { serve } from "./serve.ts";
export type { ServeOptions, Server } from "./serve.ts";
export { createApp } from "./app.ts";
export type { App, AppOptions } from "./app.ts";
export type { ModuleMap } from "./registry/registry.ts";
