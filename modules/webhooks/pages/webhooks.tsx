import { type ReactNode, useState } from "react";
import {
  Badge,
  Button,
  Card,
  Checkbox,
  ConfirmButton,
  Empty,
  Loaded,
  More,
  Page,
  useAction,
  useList,
} from "../../_ui/mod.ts";
import { CreateWebhook } from "./create.tsx";
import { Deliveries } from "./deliveries.tsx";
import { nameOf, useEventWords, useWebhookTexts, type Webhook } from "./texts.ts";

export default function Webhooks(): ReactNode {
  const t = useWebhookTexts();
  const webhooks = useList<Webhook>("/webhooks");
  const [creating, setCreating] = useState(false);
  const empty = (
    <Card>
      <Empty icon="webhook" title={t("empty-title")} text={t("empty-text")} />
    </Card>
  );
  return (
    <Page
      title={t("title")}
      subtitle={t("subtitle")}
      actions={<Button tone="primary" icon="plus" onClick={() => setCreating(true)}>{t("new")}</Button>}
    >
      <Loaded of={webhooks} empty={empty}>
        {(items) => items.map((webhook) => <WebhookCard key={webhook.id} webhook={webhook} />)}
      </Loaded>
      <More of={webhooks} />
      {creating && <CreateWebhook onClose={() => setCreating(false)} />}
    </Page>
  );
}

function WebhookCard({ webhook }: { webhook: Webhook }): ReactNode {
  const t = useWebhookTexts();
  const [open, setOpen] = useState(false);
  const { id, disabled_reason: reason } = webhook;
  const name = nameOf(webhook);
  const toggle = useAction((api, enabled: boolean) => api.patch(`/webhooks/${id}/enabled`, { enabled }));
  const wordsOf = useEventWords();
  const test = useAction((api) => api.post(`/webhooks/${id}/test`), { done: () => setOpen(true) });
  const remove = useAction((api) => api.delete(`/webhooks/${id}`), { success: t("deleted") });
  return (
    <Card>
      <header className="row tight">
        <Checkbox toggle hideLabel label={t("enabled", { name })} value={webhook.enabled} onChange={toggle.run} />
        <div className="grow breakable">
          <h2>{name}</h2>
          <span className="muted small">{webhook.url}</span>
        </div>
        <ConfirmButton
          small
          icon="delete"
          label={t("delete")}
          question={t("delete-question", { name })}
          onConfirm={remove.run}
        />
      </header>
      {reason && <p className={`notice small ${reason === "manual" ? "warning" : "danger"}`}>{t(`off-${reason}`)}</p>}
      <div className="row">
        {webhook.events.map((event) => <Badge key={event}>{wordsOf(event).name}</Badge>)}
        <span className="grow" />
        <Button small icon="send" busy={test.busy} onClick={() => test.run()}>{t("test")}</Button>
        <Button small icon="log" onClick={() => setOpen(true)}>{t("deliveries")}</Button>
      </div>
      {open && <Deliveries webhook={webhook} onClose={() => setOpen(false)} />}
    </Card>
  );
}
