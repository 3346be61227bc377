import * as z from "zod";
import { defineCollection, listenTo, type Tx } from "../../bot/mod.ts";

/** Queueing an event reads up to four keys per endpoint, and a transaction may read 100. */
export const MAX_ENDPOINTS = 20;
export const TEST_EVENT = "webhook.test";
const KEEP_MS = 7 * 86_400_000;

export const disabledReason = z.enum(["manual", "failing", "gone"]);
export const deliveryStatus = z.enum(["pending", "delivered", "failed"]);

const endpointSchema = z.object({
  id: z.int(),
  url: z.string(),
  /** Encrypted if a key is set: read it with `unseal`. */
  secret: z.string(),
  label: z.string(),
  events: z.array(z.string()),
  disabled: disabledReason.optional(),
  /** Deliveries in a row that used up their attempts. */
  failures: z.int(),
  createdAt: z.number(),
});
export type Endpoint = z.infer<typeof endpointSchema>;

export const endpoints = defineCollection({ name: "endpoints", schema: endpointSchema, id: ({ id }) => id });

/** Has only the events that some endpoint takes queued. A list does not show this transaction's own `change`. */
export function noteEvents(tx: Tx, change?: Pick<Endpoint, "id" | "events">): Promise<void> {
  return listenTo(tx, async () => {
    const { items } = await endpoints.page(tx, { limit: MAX_ENDPOINTS });
    return [...items.filter(({ id }) => id !== change?.id).flatMap(({ events }) => events), ...change?.events ?? []];
  });
}

const payloadSchema = z.object({
  id: z.int(),
  webhookId: z.string(),
  /** Absent for a test. */
  customerId: z.number().optional(),
  body: z.string(),
  createdAt: z.number(),
});
export type Payload = z.infer<typeof payloadSchema>;

/** One for each event, shared by its deliveries, which have the same id. */
export const payloads = defineCollection({
  name: "payloads",
  schema: payloadSchema,
  id: ({ id }) => id,
  indexes: { customer: ({ customerId }) => customerId === undefined ? [] : [[customerId]] },
  expiresAt: ({ createdAt }) => createdAt + KEEP_MS,
});

const deliverySchema = z.object({
  endpoint: z.int(),
  id: z.int(),
  webhookId: z.string(),
  event: z.string(),
  ticket: z.int().optional(),
  status: deliveryStatus,
  attempts: z.int(),
  responseStatus: z.int().optional(),
  error: z.string().optional(),
  createdAt: z.number(),
  attemptedAt: z.number().optional(),
  retryAt: z.number().optional(),
});
export type DeliveryRecord = z.infer<typeof deliverySchema>;

export const deliveries = defineCollection({
  name: "deliveries",
  schema: deliverySchema,
  id: ({ endpoint, id }) => [endpoint, id],
  expiresAt: ({ createdAt }) => createdAt + KEEP_MS,
});
