import type * as z from "zod";
import type { Page } from "../../kv/collection.ts";
import type { KVReader } from "../../kv/types.ts";
import type { ReadTx, Tx } from "./context.ts";
import type { Call, Delivery, DeliveryFailure } from "./delivery.ts";
import type { Job } from "./jobs.ts";

/** Where one run of a mailing stands. */
export interface MailingProgress {
  id: string;
  status: "sending" | "paused" | "done" | "cancelled";
  /** Handed to the outbox so far, including those that were then sent, blocked or failed. */
  queued: number;
  sent: number;
  /** They have blocked the bot or deleted their account. */
  blocked: number;
  failed: number;
  /** `chat` or `message` returned nothing. */
  skipped: number;
}

interface PageRequest {
  limit: number;
  cursor?: string;
}

/** `D` is what a run is started with, and `R` a recipient. */
export interface MailingOptions<D, R> {
  name: string;
  data: z.ZodType<D>;
  /** A collection, or a function that returns the recipients a page at a time. The last page has no cursor. */
  to:
    | { page(db: KVReader, request: PageRequest): Promise<Page<R>> }
    | ((db: KVReader, request: PageRequest, data: D) => Page<R> | Promise<Page<R>>);
  /** A recipient's chat, or nothing to skip them. */
  chat(recipient: R, db: KVReader): number | undefined;
  /** Decides the call when the chat's turn comes. Returning nothing skips it. */
  message(chatId: number, data: D, tx: ReadTx): Call | undefined | Promise<Call | undefined>;
  /** Runs for each chat that could not be reached. */
  failed?(tx: Tx, chatId: number, failure: DeliveryFailure & { blocked: boolean }): unknown;
  /** Runs with each step of a run. The last has the status `done`. */
  stepped?(tx: Tx, progress: MailingProgress): unknown;
}

/** Sends to any number of chats. `pause`, `resume` and `cancel` return whether there was an unfinished run. */
export interface Mailing<D> {
  readonly job: Job<unknown>;
  readonly delivery: Delivery<unknown>;
  /** Starts a run and returns its id. An `id` that was used before starts nothing. */
  start(tx: Tx, data: D, options?: { id?: string }): Promise<string>;
  progress(source: KVReader, id: string): Promise<MailingProgress | undefined>;
  pause(tx: Tx, id: string): Promise<boolean>;
  resume(tx: Tx, id: string): Promise<boolean>;
  /** Drops what is still queued, too. */
  cancel(tx: Tx, id: string): Promise<boolean>;
}
