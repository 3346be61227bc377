/**
 * Everything that a module or an entry point needs.
 * @module
 */
export { defineModule } from "./module/manifest.ts";
export type { Callback, Command, MessageHandler, Migration, Module, UpdateHandler } from "./module/manifest.ts";
export type { Ctx, ModuleContext, ReadTx, Scope, Tx } from "./module/context.ts";
export type { KVReader, KVStore } from "../kv/types.ts";
export { defineCollection } from "../kv/collection.ts";
export type { Collection, Page } from "../kv/collection.ts";
export { defineDelivery } from "./module/delivery.ts";
export type { Call, Delivery, DeliveryFailure, FollowUp, Plan } from "./module/delivery.ts";
export { chatMigrated, defineEvent, on } from "./module/events.ts";
export type { EventType, Subscription } from "./module/events.ts";
export { defineJob } from "./module/jobs.ts";
export type { Job } from "./module/jobs.ts";
export { joinText, shortenText, splitText } from "./text/split.ts";
export type { FormattedText } from "./text/split.ts";
export { escapeHtml } from "./text/html.ts";
export { nearest } from "./text/nearest.ts";

export { serve } from "./serve.ts";
export type { ServeOptions, Server } from "./serve.ts";
export { createApp } from "./app.ts";
export type { App, AppOptions } from "./app.ts";
export type { ModuleMap } from "./registry/registry.ts";
