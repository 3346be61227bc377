import type { InlineKeyboardButton } from "grammy/types";
import type { Api, Context } from "grammy/web";
import type { KVReader, KVStore, KVTransaction } from "../../kv/types.ts";
import type { Access, Actor } from "./roles.ts";
import type { Env } from "../base/config.ts";
import type { Translate } from "./locales.ts";
import type { Group, User } from "./people.ts";
import type { Logger } from "../base/logger.ts";
import type { AnySettings } from "./settings.ts";
import type { Method, Parcel, Payload, QueueOptions } from "./delivery.ts";
import type { EventType } from "./events.ts";
import type { Job } from "./jobs.ts";

/** The bot that a module is running in. */
export interface BotInfo {
  /** `main`, or its name in `BOTS`. */
  name: string;
  ownerId?: number;
  /** What comes before its modules' paths: nothing, or `/bots/<name>` for a further bot. */
  basePath: string;
  /** Where its modules' paths start, from `PUBLIC_URL`. */
  publicUrl?: string;
  /** The names of the enabled modules. */
  modules: readonly string[];
  /** The languages that some enabled module speaks. */
  languages: readonly string[];
}

/** What a module has wherever its code runs. `S` is the type of its settings. */
export interface Scope<S = AnySettings> {
  readonly settings: S;
  /** Tagged with the module and, in a handler, the update. */
  readonly log: Logger;
  readonly env: Env;
  readonly bot: BotInfo;
  /** Milliseconds since the epoch, by the clock that tests can move. */
  now(): number;
  /** From 0 up to 1; seeded in tests. Not for secrets. */
  random(): number;
  /** The module's texts in someone's language; English if none is given. */
  translator(language?: string): Promise<Translate>;
  /** A button that runs this module's callback of that name, with `data` as `ctx.match`. */
  button(text: string, callback: string, data?: string | number): InlineKeyboardButton.CallbackButton;
}

/** A module's transaction. What it queues is committed with its writes, and sent afterwards. */
export interface Tx<S = AnySettings> extends Scope<S>, KVTransaction {
  /** Queues a Bot API call behind the earlier ones to its chat. `receipt` is told how it went. */
  send<M extends Method>(method: M, payload: Payload<M>, receipt?: Parcel): void;
  /** For a reaction or the like: a commit cheaper than `send`, but unordered, and lost if refused or in a crash. */
  trySend<M extends Method>(method: M, payload: Payload<M>): void;
  /** If `body` throws, what it wrote and queued is taken back before the error goes on. */
  savepoint<T>(body: () => T | Promise<T>): Promise<T>;
  /** Queues a delivery whose call is decided when its turn comes, in a chat's queue or in one named here. */
  deliver(queue: number | string, parcel: Parcel, options?: QueueOptions): void;
  /** Has this module's waiting deliveries tried again after the commit, since what they wait for may have come. */
  wake(): void;
  /** The next of 1, 2, 3… under `key`. Unlike an `update`, it makes no transactions conflict, and may leave gaps. */
  nextNumber(key: string): Promise<number>;
  /** Tells every module that subscribes. */
  publish<P>(event: EventType<P>, payload: P): void;
  /** Runs one of this module's jobs once, at `at` (milliseconds since the epoch) or as soon as possible. */
  schedule<D>(job: Pick<Job<D>, "name" | "data">, data: D, at?: number, options?: { key?: string | number }): void;
  /** Drops the run that was scheduled with this `key`, unless it has begun. So does scheduling another with it. */
  cancel(job: Pick<Job<unknown>, "name">, key: string | number): void;
  /** The same transaction as another module sees it. One of the two must require the other. */
  of<Theirs = AnySettings>(module: string): Tx<Theirs>;
}

/** A transaction that can only read. */
export type ReadTx<S = AnySettings> = Scope<S> & KVReader;

/** What `init` and jobs receive. */
export interface ModuleContext<S = AnySettings> extends Scope<S> {
  readonly db: KVStore<Tx<S>>;
  readonly api: Api;
  /** `fetch`, with 20 s for the whole answer. `testBot({ fetch })` replaces it. */
  readonly fetch: typeof fetch;
}

/** What a handler receives: grammY's context plus the module's own. `U` is the type of its user settings. */
export interface Ctx<S = AnySettings, U = AnySettings> extends Context, ModuleContext<S> {
  /** The text after a command or an inline prefix, or a button's data. With a `pattern`, its first group or all of it. */
  match: string;
  /** In a message handler with a `pattern`: the whole match, with its numbered and named groups. */
  captures?: RegExpExecArray;
  /** Absent when the sender writes as a chat: an anonymous admin or a channel. */
  readonly user?: User;
  /** The sender, for functions that check authority and write the audit log. */
  readonly actor: Actor;
  readonly group?: Group;
  readonly userSettings: U;
  /** The module's texts in the sender's language. */
  readonly t: Translate;
  /** Whether the sender meets `access` here. */
  can(access: Access): Promise<boolean>;
  /** Sends the list of commands that the sender can run here. */
  replyWithHelp(): Promise<void>;
}
