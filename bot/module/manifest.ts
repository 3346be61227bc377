import type { KVReader, KVTransaction } from "../../kv/types.ts";
import type { RateLimit } from "./rate_limit.ts";
import type { Access, Role } from "./roles.ts";
import type { LocaleSource, Translate } from "./locales.ts";
import type { SettingsShape, SettingValues } from "./settings.ts";
import type { Ctx, ModuleContext, Scope, Tx } from "./context.ts";
import type { Call, Delivery } from "./delivery.ts";
import type { Subscription } from "./events.ts";
import type { HttpHandler } from "./http.ts";
import type { Job } from "./jobs.ts";
import type { Mailing } from "./mailing.ts";
import type { Middleware, MiddlewareEntry } from "./middleware.ts";
import type { Yielding } from "./yielding.ts";
import type { Route } from "./routes.ts";
import type { UpdateQuery } from "./update_queries.ts";

/** Who may use a handler, and where. */
export interface Guarded {
  /** `user` by default. */
  access?: Access;
  /** Anywhere by default. */
  chats?: "private" | "group";
}

/** Handles taps on buttons made with `ctx.button`. */
export interface Callback<C = Ctx> extends Guarded {
  name: string;
  /** Also lets in a sender whom `access` would refuse. /help asks it too; Telegram's menus cannot. */
  allow?(ctx: C): boolean | Promise<boolean>;
  /** Per user. */
  rateLimit?: RateLimit;
  handler(ctx: C): unknown;
}

/** A `/command`. If its handler returns `false`, the message goes on as an unknown command does. */
export interface Command<C = Ctx> extends Callback<C>, Yielding {
  /** Where it is listed: `public` in Telegram's menu and /help, `protected` in /help, `private` nowhere. */
  visibility: "public" | "protected" | "private";
  /** In English; `command-<name>` translates it. */
  description: string;
}

/** A command that is listed and guarded like any other, and handled by its module's `middleware`. */
export interface MiddlewareCommand<C = Ctx> extends Omit<Command<C>, "handler"> {
  handler?: undefined;
}

/** Why a sender was kept from a handler. */
export type RefusalReason = "banned" | "awaiting-approval" | "not-allowed";

/** Handles messages that are not commands. The first handler that does not return `false` takes the message. */
export interface MessageHandler<C = Ctx> extends Guarded {
  /** Asked only about messages whose text or caption matches. */
  pattern?: RegExp;
  /** Asked only after every ordinary handler has declined. */
  fallback?: boolean;
  /** Also asked about messages that look like a command, if no command took them. */
  unknownCommands?: boolean;
  handler(ctx: C): unknown;
  /** Answers in the platform's place when nobody took a message that was kept from this handler; `false` declines. */
  refused?(ctx: C, reason: RefusalReason): unknown;
}

/** Takes `/start` from a link `t.me/<bot>?start=<payload>`, before anything else does; `false` declines. */
export interface StartLink<C = Ctx> {
  /** Which payloads are its own. The payload is `ctx.match`. */
  pattern: RegExp;
  /** `user` by default. */
  access?: Access;
  handler(ctx: C): unknown;
}

/** Answers inline queries. They are asked by priority, then prefix, pattern and catch-all; `false` declines. */
export interface InlineHandler<C = Ctx> extends Guarded {
  /** Higher goes first; 0 by default. */
  priority?: number;
  /** In any letter case. */
  prefix?: string;
  pattern?: RegExp;
  handler(ctx: C): unknown;
}

/** Sees every update that matches, whatever other modules do with it. Payments and membership ignore `access`. */
export interface UpdateHandler<C = Ctx> extends Guarded {
  on: UpdateQuery | readonly UpdateQuery[];
  /** Only from users whom this module had marked with `users.mark`, so that it costs the others nothing. */
  marked?: boolean;
  handler(ctx: C): unknown;
  /** Called instead when the sender is kept from this handler. */
  refused?(ctx: C, reason: RefusalReason): unknown;
}

/** Something that a user has by role or by grant. */
export interface Feature {
  name: string;
  /** In English; `feature-<name>` and `feature-<name>-description` translate these. */
  label: string;
  description: string;
  /** The lowest role that has it without a grant. Without one, only grantees and the owner do. */
  role?: Exclude<Role, "banned">;
}

/** One line of a user's summary. */
export interface Figure {
  label: string;
  value: string | number;
}

/** A page of the web app. */
export interface WebPage extends Yielding {
  /** Unique in its module. */
  name: string;
  /** Under `/app/`, such as `/tickets/:id`. Those under `/admin` are the console's, and the rest the Mini App's. */
  path: string;
  /** In English; `page-<name>` translates it. */
  title: string;
  /** The `.tsx` file whose default export draws it: `new URL("./pages/x.tsx", import.meta.url)`. */
  source: URL;
  /** Puts it in the sidebar or tab bar, lowest `order` first. */
  menu?: {
    icon: string;
    order: number;
    /** Its part of the console's sidebar. By default `order` decides: below 30, below 100, below 200, and the rest. */
    group?: "main" | "desk" | "people" | "system";
    /** A `.tsx` file whose default export is drawn in the console's menu entry, and so runs on every page. */
    badge?: URL;
  };
  /** By slot, `.tsx` files that are drawn inside other modules' pages for those who may see this one. */
  parts?: { composer?: URL; "own-ticket"?: URL };
  /** Who sees it: `admin` by default in the console, and `user` in the Mini App. Its routes do the enforcing. */
  access?: Access;
  /** What an API key needs to see it: `admin:full` by default. */
  scope?: string;
}

/** One figure. Its name is prefixed with `switchboard_`. */
export interface Metric {
  name: string;
  help: string;
  labels?: Record<string, string>;
  /** For a histogram, the number of observations. */
  value: number;
  /** `gauge` by default. A counter only grows, and its name ends in `_total`. */
  type?: "gauge" | "counter" | "histogram";
  /** For a histogram: the sum of the observations, and how many were at most each bound, in rising order. */
  sum?: number;
  buckets?: { upTo: number; count: number }[];
}

/** One line of the doctor's report. */
export interface Diagnosis {
  ok: boolean;
  text: string;
  fix?: string;
}

/** One change to stored data, run at start. A released one is never edited, removed or reordered. */
export interface Migration {
  name: string;
  /** Does one batch. Return a cursor to be called again with it, or nothing when done. */
  run(tx: Tx, cursor: string | undefined): string | void | Promise<string | void>;
}

/** What `repair` receives. No bot is running. */
export interface RepairContext {
  readonly db: KVReader;
  /** Reports one fault, such as "ticket with a wrong length". A restore also commits `change`; the doctor does not. */
  fix(fault: string, change: (tx: KVTransaction) => unknown): Promise<void>;
  /** Sees to it that `nextNumber(key)` will give only numbers above this one. */
  numberUsed(key: string, number: number): Promise<void>;
}

/** What `register` receives. No database is open, so the settings come from variables and defaults alone. */
export interface RegisterContext<S> extends Pick<Scope<S>, "settings" | "env"> {
  readonly bot: Pick<Scope["bot"], "name" | "publicUrl">;
}

/** A step of `register` that goes elsewhere than to Telegram. `--dry-run` prints its `name` and `payload`. */
export interface RegisterErrand {
  name: string;
  payload: unknown;
  /** Resolves to a line for the operator. Its error should name the remedy. */
  run(send: typeof fetch): Promise<string>;
}

/** A variable that is no setting, so that nobody can change it while the bot runs. Read it from `ctx.env`. */
export interface Variable {
  pattern: RegExp;
  /** What it should be and where to find it, shown when it is missing or does not match. */
  hint: string;
  optional?: boolean;
}

type HandlerCtx<S extends SettingsShape, U extends SettingsShape> = Ctx<SettingValues<S>, SettingValues<U>>;

/** A module's manifest. */
export interface Module<S extends SettingsShape = SettingsShape, U extends SettingsShape = SettingsShape> {
  name: string;
  /** Modules that must be enabled too. */
  requires?: string[];
  /** Modules that it works with if they are enabled, and does without otherwise. See `ctx.bot.modules`. */
  uses?: string[];
  /** Works even where a group or topic has switched modules off. */
  essential?: boolean;
  /** The same for one group. It is asked only when a switch would turn the module off there. */
  essentialIn?(ctx: ModuleContext<SettingValues<S>>, chatId: number): boolean | Promise<boolean>;
  /** Shown under its commands in /help. In English; `help` translates it. */
  help?: string;
  settings?: S;
  userSettings?: U;
  /** By name. `deploy` uploads them. Once any that is not optional is set, the start needs them all. */
  variables?: Record<string, Variable>;
  features?: Feature[];
  /** Fluent files by lowercase language tag. */
  locales?: Record<string, LocaleSource>;
  commands?: (Command<HandlerCtx<S, U>> | MiddlewareCommand<HandlerCtx<S, U>>)[];
  /** grammY middleware, which gets what no declared command or callback takes, before `messages` handlers do. */
  middleware?: Middleware<HandlerCtx<S, U>> | MiddlewareEntry<HandlerCtx<S, U>>;
  callbacks?: Callback<HandlerCtx<S, U>>[];
  messages?: MessageHandler<HandlerCtx<S, U>>[];
  startLinks?: StartLink<HandlerCtx<S, U>>[];
  inline?: InlineHandler<HandlerCtx<S, U>>[];
  updates?: UpdateHandler<HandlerCtx<S, U>>[];
  deliveries?: Delivery<unknown>[];
  events?: Subscription[];
  jobs?: Job<unknown>[];
  migrations?: Migration[];
  /** Like migrations, but run in the background while the bot serves: to fill a new index. */
  backfills?: Migration[];
  /** Imports a file that exports its collections, so that a restore and the doctor find those that load lazily. */
  collections?(): Promise<object>;
  /** Finds records that disagree with each other, as in a backup of a busy bot. Sound data must need no fix. */
  repair?(ctx: RepairContext): unknown;
  /** REST routes, or a function that imports them on the first API request. */
  routes?: Route[] | (() => Promise<{ default: Route[] }>);
  pages?: WebPage[];
  http?: HttpHandler<SettingValues<S>>[];
  /** Figures for the API's /metrics. They should come from counters. */
  metrics?(ctx: ModuleContext<SettingValues<S>>): Metric[] | Promise<Metric[]>;
  /** What it adds to other modules' extension points. */
  provides?: Extension[];
  /** Checks the module's own set-up for `deno task doctor`. It must change nothing. */
  doctor?(ctx: ModuleContext<SettingValues<S>>): Diagnosis[] | Promise<Diagnosis[]>;
  /** Bot API calls, or other requests, for `deno task register` to make after the webhook and the menus. */
  register?(ctx: RegisterContext<SettingValues<S>>): (Call | RegisterErrand)[] | Promise<(Call | RegisterErrand)[]>;
  /** Figures for a user's summary, labelled with `ctx.t`. */
  activity?(ctx: ModuleContext<SettingValues<S>> & { t: Translate }, userId: number): Figure[] | Promise<Figure[]>;
  /** For /mydata: all that the module holds on a user as JSON, and its removal, which runs as a job. */
  userData?: {
    export(ctx: ModuleContext<SettingValues<S>>, userId: number): unknown;
    erase(ctx: ModuleContext<SettingValues<S>>, userId: number): unknown;
  };
  /** Runs once at start, in `MODULES` order. */
  init?(ctx: ModuleContext<SettingValues<S>>): unknown;
}

type None = Record<never, never>;

/** Gives a manifest its types. It is checked when the bot starts. */
export function defineModule<S extends SettingsShape = None, U extends SettingsShape = None>(
  manifest: Module<S, U> & { mailings?: Mailing<unknown>[] },
): Module<S, U> {
  if (!Array.isArray(manifest?.mailings)) return manifest;
  // To the engine, a mailing is a job and a delivery.
  const { mailings, jobs = [], deliveries = [], ...rest } = manifest;
  return {
    ...rest,
    jobs: [...jobs, ...mailings.map(({ job }) => job)],
    deliveries: [...deliveries, ...mailings.map(({ delivery }) => delivery)],
  };
}

/** An entry of a manifest's `provides`. */
export interface Extension {
  point: string;
  value: unknown;
}
