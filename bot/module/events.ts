import * as z from "zod";
import type { KVReader } from "../../kv/types.ts";
import type { AnySettings } from "./settings.ts";
import type { Tx } from "./context.ts";

/** A kind of event, shared by the module that publishes it and those that subscribe. */
export interface EventType<P> {
  name: string;
  schema: z.ZodType<P>;
  /** Events with the same key reach a subscriber in the order published. Without it there is no order. */
  orderBy?(payload: P): string | number;
}

/** Ways to decline an event before it is queued, which saves its writes. */
export interface SubscriptionOptions<P> {
  /** Asked as the event is published. `db` does not show what the publishing transaction has written. */
  when?(db: KVReader, payload: P): boolean | Promise<boolean>;
  /** Once the module has called `listenTo`, it gets the event only while that names it. This costs no read. */
  onDemand?: boolean;
}

/** An entry of a manifest's `events`, made by `on`. */
export interface Subscription extends SubscriptionOptions<unknown> {
  name: string;
  event: EventType<unknown>;
  handler(tx: Tx, payload: unknown): unknown;
}

/** Declares an event. Its name is shared by all modules, so lead it with a noun of yours: `ticket.created`. */
export function defineEvent<P>(
  name: string,
  schema: z.ZodType<P>,
  options: Pick<EventType<P>, "orderBy"> = {},
): EventType<P> {
  return { name, schema, ...options };
}

/** Subscribes to an event. The handler runs in a transaction that applies once. */
export function on<P, S = AnySettings>(
  event: EventType<P>,
  handler: (tx: Tx<S>, payload: P) => unknown,
  options: SubscriptionOptions<P> = {},
): Subscription {
  return { ...options, name: event.name, event, handler: handler as Subscription["handler"] };
}

/** The owner changed a setting, named `<module>.<key>`. */
export const settingChanged: EventType<{ name: string }> = defineEvent(
  "setting.changed",
  z.object({ name: z.string() }),
);

/** A group became a supergroup and has a new id. Move whatever is stored under the old one. */
export const chatMigrated: EventType<{ from: number; to: number }> = defineEvent(
  "chat.migrated",
  z.object({ from: z.number(), to: z.number() }),
);

/** A user was given a role, banned or unbanned, or their timed ban ended. */
export const roleChanged: EventType<{ id: number }> = defineEvent("role.changed", z.object({ id: z.number() }));
