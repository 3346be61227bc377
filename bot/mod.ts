/**
 * Everything that a module or an entry point needs.
 * @module
 */

export { defineModule } from "./module/manifest.ts";
export type {
  Callback,
  Command,
  Diagnosis,
  Extension,
  Feature,
  Figure,
  InlineHandler,
  MessageHandler,
  Metric,
  MiddlewareCommand,
  Migration,
  Module,
  RefusalReason,
  RegisterContext,
  RegisterErrand,
  RepairContext,
  UpdateHandler,
  WebPage,
} from "./module/manifest.ts";
export type { Ctx, ModuleContext, ReadTx, Scope, Tx } from "./module/context.ts";
export type { Middleware, MiddlewareEntry } from "./module/middleware.ts";
export { storageAdapter } from "./pipeline/storage_adapter.ts";
export { writeLater } from "./engine/write_later.ts";
export { countersUnder, keysUnder } from "../kv/store.ts";
export type { KVReader, KVStore } from "../kv/types.ts";
export { defineCollection } from "../kv/collection.ts";
export type { Collection, Page } from "../kv/collection.ts";
export { defineSearch } from "./search/search.ts";
export type { FindOptions, Search, SearchOptions, Suggestion } from "./search/search.ts";
export type { Searchable } from "./search/documents.ts";
export type { Excerpt } from "./search/query.ts";
export { defineDelivery } from "./module/delivery.ts";
export type { Call, Delivery, DeliveryFailure, FollowUp, Plan } from "./module/delivery.ts";
export { chatMigrated, defineEvent, on, roleChanged, settingChanged } from "./module/events.ts";
export type { EventType, Subscription, SubscriptionOptions } from "./module/events.ts";
export { listensToAll, listenTo } from "./engine/listening.ts";
export { backfilled } from "./engine/backfills.ts";
export { defineExtensionPoint, routesOf } from "./engine/extensions.ts";
export type { ExtensionPoint } from "./engine/extensions.ts";
export { contextOf } from "./engine/scope.ts";
export { lazy } from "./module/lazy.ts";
export { lazyExports } from "./module/lazy_exports.ts";
export { parseDuration, withoutArguments } from "./module/arguments.ts";
export { isBlocked, isPassingFault } from "./telegram/faults.ts";
export { InputFile } from "./telegram/input_file.ts";
export { Composer, GrammyError, HttpError, InlineKeyboard, Keyboard } from "grammy/web";
export { defineMailing } from "./mailing/mailing.ts";
export type { Mailing, MailingOptions, MailingProgress } from "./module/mailing.ts";
export { defineJob } from "./module/jobs.ts";
export type { Job } from "./module/jobs.ts";
export { joinText, shortenText, splitText } from "./base/split.ts";
export type { FormattedText } from "./base/split.ts";
export { escapeHtml } from "./base/html.ts";
export { nearest } from "./base/nearest.ts";
export { sha256, sha256Hex } from "./base/sha256.ts";
export { fromBase64, fromHex, toBase64, toHex } from "../kv/bytes.ts";
export { commandLine } from "../kv/runtime.ts";
export { isoTime, isoTimeOrNull, isTimeZone, utcMinute } from "./base/time_formats.ts";
export { TELEGRAM_LIMITS } from "./base/telegram_limits.ts";
export { withDeadline } from "../kv/deadline.ts";

export { defineRoute, listingOf, pageQuery, toListing } from "./module/routes.ts";
export { FULL_ACCESS, missingScope, publicPath, wholeList } from "./module/route_helpers.ts";
export type { Caller, Listing, Route, RouteCtx } from "./module/routes.ts";
export type { MountedRoute } from "./module/route_table.ts";
export type { HttpCtx, HttpHandler } from "./module/http.ts";
export { readBody } from "./http/body.ts";
export { downloadFile, fileResponse } from "./http/files.ts";
export { csvResponse, type CsvValue } from "./http/csv.ts";
export { botHealth, botStatus } from "./health/report.ts";
export { VERSION } from "./base/version.ts";
export { InvalidCursorError } from "../kv/errors.ts";

export { atLeast, ROLES } from "./module/roles.ts";
export type { Access, Actor, Role } from "./module/roles.ts";
export { explainMisfit, explainRefusal, type Misfit, misfitsOf } from "./module/misfit.ts";
export { Refusal, requireRole } from "./module/refusal.ts";
export { takeRate } from "./module/rate_limit.ts";
export type { Translate } from "./module/locales.ts";
export type { SettingsShape, SettingValues } from "./module/settings.ts";
export type { SettingView } from "./settings/settings.ts";
export type { AuditEntry } from "./people/audit.ts";
export type { Group, Topic, TopicPolicy, User } from "./module/people.ts";
/** Finds users and changes their roles, bans, grants and language. */
export * as users from "./people/users.ts";
export { isWorkplace } from "./people/workplaces.ts";
export { isOutsideId } from "./base/outside_ids.ts";
/** A user's activity, and the export and erasure of their data, across all modules. */
export { botChanged, botStamp } from "./engine/succession.ts";
export * as personalData from "./people/personal_data.ts";
/** Groups, their topics, and which modules work in them. */
export * as groups from "./people/groups.ts";
/** The declared features, and who has them. */
export * as features from "./people/features.ts";
/** Reads and changes the bot's settings and users' own. */
export * as settings from "./settings/settings.ts";
/** The log of privileged changes. */
export * as audit from "./people/audit.ts";
/** Tells the owner, the log and /health that something is broken, and when it ends. */
export * as incidents from "./health/incidents.ts";
/** Lists, retries and drops what the bot gave up on. */
export * as failures from "./health/failures.ts";
/** Tells open consoles that something has changed. */
export * as pulse from "./engine/pulse.ts";

export { serve } from "./hosts/serve.ts";
export type { ServeOptions, Server } from "./hosts/process.ts";
export { createApp } from "./hosts/process.ts";
export type { App, AppOptions } from "./app.ts";
export type { ModuleMap } from "./module/registry.ts";
