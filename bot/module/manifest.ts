import type { Update } from "grammy/types";
import type { Ctx, ModuleContext, Tx } from "./context.ts";
import type { Delivery } from "./delivery.ts";
import type { Subscription } from "./events.ts";
import type { Job } from "./jobs.ts";

/** A `/command`. */
export interface Command {
  name: string;
  /** Where it is listed: `public` in Telegram's menu and /help, `protected` in /help, `private` nowhere. */
  visibility: "public" | "protected" | "private";
  description: string;
  handler(ctx: Ctx): unknown;
}

/** Handles taps on buttons made with `ctx.button`. */
export interface Callback {
  name: string;
  handler(ctx: Ctx): unknown;
}

/** Handles messages that are not commands. The first handler that does not return `false` takes the message. */
export interface MessageHandler {
  /** Asked only after every ordinary handler has declined. */
  fallback?: boolean;
  /** Also asked about messages that look like a command that no module has. */
  unknownCommands?: boolean;
  handler(ctx: Ctx): unknown;
}

/** A kind of update, as named in `allowed_updates`. */
export type UpdateKind = Exclude<keyof Update, "update_id">;

/** Sees every update of one kind, whatever other modules do with it. */
export interface UpdateHandler {
  on: UpdateKind;
  handler(ctx: Ctx): unknown;
}

/** One change to stored data, run at start. A released one is never edited, removed or reordered. */
export interface Migration {
  name: string;
  /** Does one batch. Return a cursor to be called again with it, or nothing when done. */
  run(tx: Tx, cursor: string | undefined): string | void | Promise<string | void>;
}

/** A module's manifest. */
export interface Module {
  name: string;
  /** Modules that must be enabled too. */
  requires?: string[];
  commands?: Command[];
  callbacks?: Callback[];
  messages?: MessageHandler[];
  updates?: UpdateHandler[];
  deliveries?: Delivery<unknown>[];
  events?: Subscription[];
  jobs?: Job<unknown>[];
  migrations?: Migration[];
  /** Runs once at start, in `MODULES` order. */
  init?(ctx: ModuleContext): unknown;
}

/** Gives a manifest its types. It is checked when the bot starts. */
export function defineModule(module: Module): Module {
  return module;
}
