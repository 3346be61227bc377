import type { ApiMethods } from "grammy/types";
import type * as z from "zod";
import type { ModuleContext, ReadTx, Tx } from "./context.ts";

/** A Bot API method. */
export type Method = keyof ApiMethods;

/** A method's parameters. Queued ones must be JSON, so files go by `file_id`. */
export type Payload<M extends Method> = NonNullable<Parameters<ApiMethods[M]>[0]>;

/** A Bot API call. */
export type Call = { [M in Method]: { method: M; payload: Payload<M> } }[Method];

/** Any request but a plain Bot API call. One that writes to a chat names it, so as to wait with the chat's others. */
interface Errand {
  run(ctx: ModuleContext): Promise<unknown>;
  chat?: number;
}

/** What to do now: a call, another request, or nothing for `waitMs` (or until `tx.wake`) while the queue waits too. */
export type Plan<N = unknown> =
  | ((Call | Errand) & { /** Handed on to `sent` or `failed`. */ note?: N })
  | { waitMs: number };

/** How a delivery stands towards others. */
export interface QueueOptions {
  /** Its queue's turn while its chat is behind. The chat's own queue goes before even `high`. */
  priority?: "high" | "low";
  /** Drops whatever still waits in this queue under the same key. */
  replaces?: string;
  /** Another queue that must empty first, for a module that has split one. */
  after?: number | string;
}

/** Why a delivery has finally failed. */
export interface DeliveryFailure {
  description: string;
  /** Telegram's error code, if it refused. */
  code?: number;
  /** The call got no answer or a 5xx, as did its repeat, and may have taken effect. */
  uncertain?: boolean;
}

/** Keeps the delivery at the head of its queue for another round, with new data or a repaired call. */
export interface FollowUp<D> {
  again: D;
  call?: Call;
  afterMs?: number;
  /**
   * Makes `afterMs` a wait for something to be put right, which uses up no round. `queue` ends early at `tx.wake`.
   * `chat` is for a chat where the bot may not write: all its queues wait, until the bot's rights there change.
   */
  waits?: "queue" | "chat";
}

/** A delivery with its data, ready to queue. */
export interface Parcel {
  readonly name: string;
  readonly data: unknown;
}

/** How a module takes part in a queued send. `sent` and `failed` commit together with its removal from the queue. */
export interface Delivery<D, N = unknown> {
  name: string;
  data: z.ZodType<D>;
  /** Repeats a call that may have arrived, and outlasts any outage. For where a double costs less than a loss. */
  untilDelivered?: boolean;
  /** For `tx.deliver`: decides the call when its turn comes. Returning nothing drops the delivery. */
  prepare?(tx: ReadTx, data: D): Plan<N> | undefined | Promise<Plan<N> | undefined>;
  sent?(
    tx: Tx,
    data: D,
    sent: { result: unknown; messageId?: number; call?: Call; note?: N },
  ): FollowUp<D> | void | Promise<FollowUp<D> | void>;
  /** Unless this returns `"handled"` or a follow-up, the delivery goes to the list of failed items. */
  failed?(
    tx: Tx,
    data: D,
    failure: DeliveryFailure & { call?: Call; note?: N },
  ): FollowUp<D> | "handled" | void | Promise<FollowUp<D> | "handled" | void>;
  with(data: D): Parcel;
}

/** Declares a delivery. List it under `deliveries` in the manifest. */
export function defineDelivery<D, N = unknown>(delivery: Omit<Delivery<D, N>, "with">): Delivery<D, N> {
  return { ...delivery, with: (data) => ({ name: delivery.name, data }) };
}
