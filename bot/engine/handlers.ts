import type { Delivery } from "../module/delivery.ts";
import type { Subscription } from "../module/events.ts";
import type { Job } from "../module/jobs.ts";
import type { Item } from "./records.ts";
import type { Registry } from "../module/registry.ts";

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
