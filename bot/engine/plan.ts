import { StoreUnavailableError } from "../../kv/errors.ts";
import type { Call, Delivery, Plan } from "../module/delivery.ts";
import type { Attempt } from "./attempt.ts";
import { redirected } from "./chat_moves.ts";
import { type Item, type Lane, LANES, queuedAt } from "./records.ts";
import type { Registry } from "../module/registry.ts";
import type { Subscription } from "../module/events.ts";
import type { Job } from "../module/jobs.ts";

/** How often an item looks whether the lane that it follows has emptied: less often as it waits longer. */
const FOLLOW_MS = { least: 1000, most: 60_000 };

/** What the holder of a claim must do before it settles the item. */
export type ItemPlan =
  | Exclude<Plan, { waitMs: number }>
  /** Events and jobs are run by name; `drop` removes an item that has nothing to do. */
  | { local: "event" | "job" | "drop" | "report" }
  /** The item cannot be tried at all. */
  | { error: unknown; note?: unknown };

/** The chat whose allowance the plan uses. A business account's chat has the id of one of the bot's, but is not it. */
export function chatOf(plan: ItemPlan): string | undefined {
  if ("method" in plan && (plan.payload as { business_connection_id?: string }).business_connection_id) {
    return undefined;
  }
  const chat = "method" in plan ? (plan.payload as { chat_id?: number | string }).chat_id : "run" in plan && plan.chat;
  return chat ? `${chat}` : undefined;
}

/** Whether the item's delivery would rather arrive twice than not at all. */
export function insists(registry: Registry, { kind, module, name }: Item): boolean {
  return kind === "send" &&
    registry.byName.get(module)?.deliveries?.find((delivery) => delivery.name === name)?.untilDelivered === true;
}

export async function planFor(attempt: Attempt, item: Item, lane: Lane): Promise<ItemPlan | { waitMs: number }> {
  const { draft } = attempt;
  if (item.done) return { local: "report" };
  if (item.pointer && await draft.get(attempt.key(item.pointer)) !== item.id) return { local: "drop" };
  if (item.kind === "spill") return { local: "drop" };
  if (item.kind === "event" || item.kind === "job") return { local: item.kind };
  const ahead = item.kind === "barrier" ? item.name : item.after;
  if (ahead !== undefined) {
    draft.guessAbsent(attempt.key(LANES + ahead));
    if (await draft.get(attempt.key(LANES + ahead)) !== null) {
      const waited = draft.now - (queuedAt(item) ?? 0);
      return { waitMs: Math.min(Math.max(waited / 20, FOLLOW_MS.least), FOLLOW_MS.most) };
    }
  }
  const replaced = item.replaces !== undefined && !item.rounds && (lane.latest?.[item.replaces] ?? 0) > lane.first;
  if (item.kind === "barrier" || replaced) return { local: "drop" };
  try {
    let plan: Plan | undefined = item.call;
    if (!plan && item.name !== undefined) {
      const { delivery, data } = deliveryOf(attempt.engine.registry, item);
      plan = await delivery.prepare?.(attempt.tx(item.module), data);
    }
    if (!plan) return { local: "drop" };
    return "method" in plan ? await redirected(attempt, plan as Call) : plan;
  } catch (error) {
    // A bug here is the item's failure, and not that of the transaction that happened to claim it.
    if (error instanceof StoreUnavailableError) throw error;
    return { error };
  }
}

// A queued item names its handler, because it may outlive the process and the release that queued it.

function named<T extends { name: string }>(entries: T[] | undefined, what: string, item: Item): T {
  const entry = entries?.find(({ name }) => name === item.name);
  if (entry) return entry;
  throw new Error(`module "${item.module}" is not enabled, or has no ${what} "${item.name}"`);
}

export function deliveryOf(registry: Registry, item: Item): { delivery: Delivery<unknown>; data: unknown } {
  const delivery = named(registry.byName.get(item.module)?.deliveries, "delivery", item);
  return { delivery, data: delivery.data.parse(item.data) };
}

export function subscriptionOf(registry: Registry, item: Item): { subscription: Subscription; data: unknown } {
  const subscription = named(registry.byName.get(item.module)?.events, "subscription to", item);
  return { subscription, data: subscription.event.schema.parse(item.data) };
}

export function jobOf(registry: Registry, item: Item): { job: Job<unknown>; data: unknown } {
  const job = named(registry.byName.get(item.module)?.jobs, "job", item);
  return { job, data: job.data?.parse(item.data) };
}
