import * as z from "zod";
import { isoTime, isoTimeOrNull } from "../../bot/mod.ts";
import { type DeliveryRecord, deliveryStatus, disabledReason, type Endpoint } from "./records.ts";

export const endpointOutput = z.object({
  id: z.int(),
  url: z.string().describe("Without its query, which may hold a token"),
  label: z.string(),
  events: z.array(z.string()),
  enabled: z.boolean(),
  disabled_reason: disabledReason.nullable(),
  created_at: z.iso.datetime(),
});

export function endpointView(
  { id, url, label, events, disabled, createdAt }: Endpoint,
): z.infer<typeof endpointOutput> {
  const { origin, pathname } = new URL(url);
  return {
    id,
    url: origin + pathname,
    label,
    events,
    enabled: !disabled,
    disabled_reason: disabled ?? null,
    created_at: isoTime(createdAt),
  };
}

export const deliveryOutput = z.object({
  id: z.int(),
  message_id: z.string().describe("The webhook-id header"),
  event: z.string(),
  ticket_id: z.int().nullable().describe("null for contact.shared and webhook.test"),
  status: deliveryStatus,
  attempts: z.int(),
  response_status: z.int().nullable(),
  error: z.string().nullable(),
  created_at: z.iso.datetime(),
  attempted_at: z.iso.datetime().nullable(),
  retry_at: z.iso.datetime().nullable(),
});

export function deliveryView(delivery: DeliveryRecord): z.infer<typeof deliveryOutput> {
  const { id, event, status, attempts, attemptedAt, retryAt } = delivery;
  return {
    id,
    message_id: delivery.webhookId,
    event,
    ticket_id: delivery.ticket ?? null,
    status,
    attempts,
    response_status: delivery.responseStatus ?? null,
    error: delivery.error ?? null,
    created_at: isoTime(delivery.createdAt),
    attempted_at: isoTimeOrNull(attemptedAt),
    retry_at: isoTimeOrNull(retryAt),
  };
}
