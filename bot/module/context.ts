import type { InlineKeyboardButton } from "grammy/types";
import type { Api, Context } from "grammy/web";
import type { KVReader, KVStore, KVTransaction } from "../../kv/types.ts";
import type { Env } from "../config/config.ts";
import type { Logger } from "../runtime/logger.ts";
import type { Method, Parcel, Payload } from "./delivery.ts";
import type { EventType } from "./events.ts";
import type { Job } from "./jobs.ts";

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

/** A module's transaction. What it queues is committed with its writes, and sent afterwards. */
export interface Tx extends Scope, KVTransaction {
  /** Queues a Bot API call behind the earlier ones to its chat. `receipt` is told how it went. */
  send<M extends Method>(method: M, payload: Payload<M>, receipt?: Parcel): void;
  /** Queues a delivery whose call is decided when its turn comes, in a chat's queue or in one named here. */
  deliver(queue: number | string, parcel: Parcel): void;
  /** Tells every module that subscribes. */
  publish<P>(event: EventType<P>, payload: P): void;
  /** Runs one of this module's jobs once, at `at` (milliseconds since the epoch) or as soon as possible. */
  schedule<D>(job: Job<D>, data: D, at?: number): void;
  /** The same transaction as another module sees it. One of the two must require the other. */
  of(module: string): Tx;
}

/** A transaction that can only read. */
export type ReadTx = Scope & KVReader;

/** What `init` and jobs receive. */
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
