import type { InlineKeyboardButton } from "grammy/types";
import type { Api, Context } from "grammy/web";
import type { KVStore, KVTransaction } from "../../kv/types.ts";
import type { Env } from "../config/config.ts";
import type { Logger } from "../runtime/logger.ts";

/** What a module has wherever its code runs. */
export interface Scope {
  /** Tagged with the module and, in a handler, the update. */
  readonly log: Logger;
  readonly env: Env;
  /** Milliseconds since the epoch, by the clock that tests can move. */
  now(): number;
  /** From 0 up to 1; seeded in tests. Not for secrets. */
  random(): number;
  /** A button that runs this module's callback of that name, with `data` as `ctx.match`. */
  button(text: string, callback: string, data?: string | number): InlineKeyboardButton.CallbackButton;
}

/** A module's transaction. */
export interface Tx extends Scope, KVTransaction {}

/** What `init` receives. */
export interface ModuleContext extends Scope {
  readonly db: KVStore<Tx>;
  readonly api: Api;
}

/** What a handler receives: grammY's context plus the module's own. */
export interface Ctx extends Context, ModuleContext {
  /** The text after a command, or a button's data. */
  match: string;
  /** Sends the list of commands. */
  replyWithHelp(): Promise<void>;
}
