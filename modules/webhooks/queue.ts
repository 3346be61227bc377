import { type Actor, audit, listensToAll, Refusal, type Tx, users } from "../../bot/mod.ts";
import { loadDesk } from "../support/mod.ts";
import type { Post } from "./delivery.ts";
import { findEndpoint } from "./endpoints.ts";
import type { DeskEvent } from "./events.ts";
import {
  deliveries,
  type DeliveryRecord,
  endpoints,
  MAX_ENDPOINTS,
  noteEvents,
  payloads,
  TEST_EVENT,
} from "./records.ts";

/** A ticket's events keep their order. Release 1 had one queue for the endpoint, and what is left there goes first. */
function enqueue(tx: Tx, post: Post, { endpoint, id, ticket, event }: DeliveryRecord): void {
  // A test waits behind nobody's retries.
  if (event === TEST_EVENT) return tx.deliver(`endpoint-${endpoint}/tests`, post.with({ endpoint, id, failures: 0 }));
  tx.deliver(`endpoint-${endpoint}/${ticket ?? "contacts"}`, post.with({ endpoint, id, failures: 0 }), {
    after: `endpoint-${endpoint}`,
  });
}

/** An action's `text` may be a staff note, which never leaves the desk. */
function withoutText(event: DeskEvent): DeskEvent {
  if (!("params" in event)) return event;
  // Refused parameters may hold it under any name.
  if (event.error !== undefined) return { ...event, params: null };
  const { text: _, ...params } = Object(event.params) as Record<string, unknown>;
  return { ...event, params };
}

async function subjectOf(tx: Tx, event: DeskEvent): Promise<{ customer: number; ticket?: number } | undefined> {
  // Erasure leaves a user without a name.
  if ("phone" in event) {
    return (await users.get(tx, event.user_id))?.firstName ? { customer: event.user_id } : undefined;
  }
  const ticket = await (await loadDesk()).ticket(tx, event.ticket_id);
  return ticket && { customer: ticket.user_id, ticket: ticket.id };
}

/** Records a delivery for each subscriber. A disabled one gets a failed delivery, to redeliver later. */
export async function queueEvent(tx: Tx, post: Post, type: string, event: DeskEvent): Promise<void> {
  if (await listensToAll(tx)) await noteEvents(tx);
  const { items } = await endpoints.page(tx, { limit: MAX_ENDPOINTS });
  const subscribers = items.filter(({ events }) => events.includes(type));
  if (subscribers.length === 0) return;
  const [about, id, t] = await Promise.all([
    subjectOf(tx, event),
    tx.nextNumber("last_event"),
    tx.translator(),
  ]);
  // Its customer has erased it since.
  if (!about) return;

  const shared = { id, webhookId: `msg_${crypto.randomUUID()}`, createdAt: tx.now() };
  const body = JSON.stringify({ type, timestamp: new Date(shared.createdAt), data: withoutText(event) });
  await payloads.insert(tx, { ...shared, customerId: about.customer, body });
  for (const { id: endpoint, disabled } of subscribers) {
    const state = disabled
      ? { status: "failed" as const, error: t("unsent-disabled") }
      : { status: "pending" as const };
    const delivery = { ...shared, ...state, endpoint, event: type, ticket: about.ticket, attempts: 0 };
    await deliveries.insert(tx, delivery);
    if (!disabled) enqueue(tx, post, delivery);
  }
}

/** Queues a signed event that is about nobody. It is tried once, and never counts against the endpoint. */
export async function queueTest(tx: Tx, actor: Actor, post: Post, endpoint: number): Promise<DeliveryRecord> {
  await findEndpoint(tx, endpoint);
  const shared = {
    id: await tx.nextNumber("last_event"),
    webhookId: `msg_${crypto.randomUUID()}`,
    createdAt: tx.now(),
  };
  const data = { webhook_id: endpoint, actor_id: actor.id ?? null };
  const body = JSON.stringify({ type: TEST_EVENT, timestamp: new Date(shared.createdAt), data });
  const delivery: DeliveryRecord = { ...shared, endpoint, event: TEST_EVENT, status: "pending", attempts: 0 };
  await Promise.all([payloads.insert(tx, { ...shared, body }), deliveries.insert(tx, delivery)]);
  enqueue(tx, post, delivery);
  await audit.record(tx, actor, "webhook.test", endpoint);
  return delivery;
}

export async function redeliver(tx: Tx, actor: Actor, post: Post, to: number, id: number): Promise<DeliveryRecord> {
  const [endpoint, delivery, payload] = await Promise.all([
    findEndpoint(tx, to),
    deliveries.get(tx, [to, id]),
    payloads.get(tx, id),
  ]);
  if (!delivery) throw new Refusal("not_found", "no-delivery");
  if (!payload) throw new Refusal("conflict", "unsent-erased");
  if (endpoint.disabled) throw new Refusal("conflict", "enable-first");
  if (delivery.status === "pending") throw new Refusal("conflict", "already-queued");
  const queued: DeliveryRecord = { ...delivery, status: "pending", error: undefined, responseStatus: undefined };
  await deliveries.put(tx, queued);
  enqueue(tx, post, queued);
  await audit.record(tx, actor, "webhook.redeliver", to, { delivery: id });
  return queued;
}
