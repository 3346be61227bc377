import { type ReactNode, useEffect, useState } from "react";
import type * as z from "zod";
import { Badge, Button, Dialog, Empty, Link, Loaded, More, useAction, useFormats, useList } from "../../_ui/mod.ts";
import type { deliveryOutput } from "../views.ts";
import { nameOf, useEventWords, useWebhookTexts, type Webhook } from "./texts.ts";

type Delivery = z.infer<typeof deliveryOutput>;

const TONES = { pending: "warning", delivered: "success", failed: "danger" } as const;

export function Deliveries({ webhook, onClose }: { webhook: Webhook; onClose(): void }): ReactNode {
  const t = useWebhookTexts();
  const [underway, setUnderway] = useState(false);
  const deliveries = useList<Delivery>(`/webhooks/${webhook.id}/deliveries`, { pollMs: underway ? 5000 : undefined });
  useEffect(() => setUnderway(deliveries.data?.some(({ status }) => status === "pending") ?? false), [deliveries.data]);
  return (
    <Dialog drawer title={t("deliveries")} onClose={onClose}>
      <p className="muted breakable">{t("deliveries-of", { name: nameOf(webhook) })}</p>
      {!webhook.enabled && <p className="notice warning small">{t("enable-first")}</p>}
      <Loaded of={deliveries} empty={<Empty icon="send" title={t("no-deliveries")} />}>
        {(items) => (
          <ul className="webhook-deliveries">
            {items.map((delivery) => <Row key={delivery.id} {...{ webhook, delivery }} />)}
          </ul>
        )}
      </Loaded>
      <More of={deliveries} />
    </Dialog>
  );
}

function Row({ webhook, delivery }: { webhook: Webhook; delivery: Delivery }): ReactNode {
  const t = useWebhookTexts();
  const wordsOf = useEventWords();
  const format = useFormats();
  const { id, status, attempts, error, response_status, retry_at } = delivery;
  const again = useAction((api) => api.post(`/webhooks/${webhook.id}/deliveries/${id}/redeliver`), { quiet: true });
  const facts = [
    format.dateTime(delivery.attempted_at ?? delivery.created_at),
    t("attempts", { count: attempts }),
    !error && response_status && `HTTP ${response_status}`,
  ];
  return (
    <li className="breakable">
      <div className="row">
        <strong title={delivery.event}>{wordsOf(delivery.event).name}</strong>
        <Badge tone={TONES[status]}>{t(status)}</Badge>
        <span className="grow" />
        {webhook.enabled && status !== "pending" && (
          <Button small busy={again.busy} onClick={() => again.run()}>{t("redeliver")}</Button>
        )}
      </div>
      {delivery.ticket_id && (
        <Link className="small" href={`/admin/inbox/${delivery.ticket_id}`}>
          {t("ticket", { id: `${delivery.ticket_id}` })}
        </Link>
      )}
      <p className="muted small">{facts.filter(Boolean).join(" · ")}</p>
      <p className="muted small">
        {t("message-id")} <code>{delivery.message_id}</code>
      </p>
      {error && <p className="text-danger small">{error}</p>}
      {retry_at && <p className="small">{t("retry-at", { when: format.dateTime(retry_at) })}</p>}
      {again.error && <p className="field-error" role="alert">{again.error}</p>}
    </li>
  );
}
