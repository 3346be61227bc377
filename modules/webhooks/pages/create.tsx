import { type ReactNode, useState } from "react";
import { Button, Checkbox, Dialog, Form, Loaded, Secret, TextField, useAction, useList } from "../../_ui/mod.ts";
import { useEventWords, useWebhookTexts } from "./texts.ts";

/** The form, and then the secret, which no later answer holds. */
export function CreateWebhook({ onClose }: { onClose(): void }): ReactNode {
  const t = useWebhookTexts();
  const wordsOf = useEventWords();
  const known = useList<{ id: string }>("/webhooks/events");
  const [url, setUrl] = useState("");
  const [label, setLabel] = useState("");
  const [events, setEvents] = useState<string[]>([]);
  const [secret, setSecret] = useState<string>();
  const create = useAction((api) => api.post<{ secret: string }>("/webhooks", { url, label, events }), {
    quiet: true,
    done: ({ secret }) => setSecret(secret),
  });
  if (secret) {
    return (
      <Dialog key="secret" title={t("secret-title")} onClose={onClose}>
        <p>{t("secret-text")}</p>
        <Secret value={secret} />
        <div className="row end">
          <Button tone="primary" onClick={onClose}>{t("done")}</Button>
        </div>
      </Dialog>
    );
  }
  const { fields } = create;
  const error = fields.url || fields.label || fields.events ? undefined : create.error;
  return (
    <Dialog wide title={t("new")} onClose={onClose}>
      <Form submit={t("create")} busy={create.busy} error={error} onSubmit={create.run} onCancel={onClose}>
        <TextField
          label={t("url")}
          type="url"
          required
          maxLength={2000}
          placeholder="https://example.com/hook"
          error={fields.url}
          value={url}
          onChange={setUrl}
        />
        <TextField label={t("label")} maxLength={100} error={fields.label} value={label} onChange={setLabel} />
        <fieldset className="webhook-events">
          <legend>{t("events")}</legend>
          <Loaded of={known}>
            {(items) => (
              <div>
                {items.map(({ id }) => (
                  <Checkbox
                    key={id}
                    label={`${wordsOf(id).name} (${id})`}
                    hint={wordsOf(id).about}
                    value={events.includes(id)}
                    onChange={(on) => setEvents(on ? [...events, id] : events.filter((each) => each !== id))}
                  />
                ))}
              </div>
            )}
          </Loaded>
          {fields.events && events.length === 0 && <p className="field-error" role="alert">{t("choose-event")}</p>}
        </fieldset>
      </Form>
    </Dialog>
  );
}
