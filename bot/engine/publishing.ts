import { toJson } from "../../kv/json.ts";
import type { EventType, Subscription } from "../module/events.ts";
import type { Attempt } from "./attempt.ts";
import { createModuleContext } from "./scope.ts";

/** An event on its way to one subscriber, who may yet decline it. */
export interface Offer {
  module: string;
  subscription: Subscription;
  order?: string | number;
  /** The payload as it was when published. */
  json: string;
  depth: number;
  wanted: boolean | Promise<boolean>;
}

export function offersOf<P>(attempt: Attempt, event: EventType<P>, payload: P): Offer[] {
  const offers: Offer[] = [];
  let published: { data: P; json: string } | undefined;
  for (const { name: module, events } of attempt.engine.registry.modules) {
    const subscription = events?.find(({ name }) => name === event.name);
    if (!subscription) continue;
    if (!published) {
      const data = event.schema.parse(payload);
      published = { data, json: toJson({ data }) };
    }
    const { data, json } = published;
    // Asked now, so that its reads share a round trip with those that the publisher has yet to make.
    const wanted = !subscription.when || ask(attempt, module, subscription, json);
    offers.push({ module, subscription, order: event.orderBy?.(data), json, depth: attempt.depth + 1, wanted });
  }
  return offers;
}

/** A subscriber's fault must not fail the publisher, so it gets the event, and meets the fault in its own lane. */
async function ask({ work }: Attempt, module: string, { event, when }: Subscription, json: string): Promise<boolean> {
  try {
    return await when!(createModuleContext(work, module).db, event.schema.parse(JSON.parse(json).data));
  } catch (error) {
    work.log.warn("a subscription's `when` failed, so the event is queued", { module, event: event.name, error });
    return true;
  }
}

/** Each subscriber has lanes of its own, so that one that fails holds up no other. */
export async function queueOffers(attempt: Attempt): Promise<void> {
  const { work, draft, engine } = attempt;
  for (const { module, subscription: { name, onDemand }, order, json, depth, wanted } of attempt.offers.splice(0)) {
    if (onDemand && (await work.settingsIn(draft)).listening(module)?.includes(name) === false) continue;
    if (!await wanted) continue;
    const lane = `event/${module}/${order ?? engine.outbox.newId()}`;
    attempt.enqueue(lane, { kind: "event", module, name, data: JSON.parse(json).data, depth });
  }
}
