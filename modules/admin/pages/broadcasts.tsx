import { type ReactNode, useEffect, useState } from "react";
import {
  Badge,
  Button,
  Card,
  ConfirmButton,
  Dialog,
  Empty,
  Form,
  Loaded,
  More,
  Page,
  TextArea,
  useAction,
  useFormats,
  useGet,
  useList,
  useTexts,
} from "../../_ui/mod.ts";
import type { Audience, BroadcastView } from "../routes.ts";
import en from "./broadcasts.en.ftl" with { type: "text" };
import ru from "./broadcasts.ru.ftl" with { type: "text" };

const MAX_TEXT = 4096;
const TONES = { draft: undefined, sending: "accent", done: "success", cancelled: "warning" } as const;

export default function Broadcasts(): ReactNode {
  const t = useTexts({ en, ru });
  const [moving, setMoving] = useState(false);
  const history = useList<BroadcastView>("/broadcasts", { pollMs: moving ? 5000 : undefined });
  const latest = history.data?.[0];
  const sending = latest?.status === "sending";
  useEffect(() => setMoving(sending && !latest.paused), [latest]);
  return (
    <Page title={t("title")} subtitle={t("subtitle")}>
      <Composer sending={sending} />
      <Card flush title={t("history")}>
        <Loaded of={history} empty={<Empty icon="megaphone" title={t("empty-title")} />}>
          {(items) => <ul className="broadcast-list">{items.map((item) => <Row key={item.id} broadcast={item} />)}</ul>}
        </Loaded>
        <More of={history} />
      </Card>
    </Page>
  );
}

function Composer({ sending }: { sending: boolean }): ReactNode {
  const t = useTexts({ en, ru });
  const [text, setText] = useState("");
  const [draft, setDraft] = useState<BroadcastView>();
  const preview = useAction((api) => api.post<BroadcastView>("/broadcasts", { text }), { quiet: true, done: setDraft });
  const blank = preview.fields.text && !text.trim();
  return (
    <Card title={t("new")}>
      {sending && <p className="notice small">{t("one-at-a-time")}</p>}
      <Form
        submit={t("preview")}
        busy={preview.busy}
        error={preview.fields.text ? undefined : preview.error}
        onSubmit={preview.run}
      >
        <TextArea
          label={t("message")}
          hint={t("length", { length: text.length, max: MAX_TEXT })}
          error={blank
            ? t("blank")
            : text.length > MAX_TEXT
            ? t("too-long", { over: text.length - MAX_TEXT })
            : undefined}
          required
          rows={5}
          value={text}
          onChange={setText}
        />
      </Form>
      {draft && <Confirm draft={draft} onClose={() => setDraft(undefined)} onStarted={() => setText("")} />}
    </Card>
  );
}

/** A draft starts only once, so a second press cannot send it twice. One that is left alone expires. */
function Confirm(
  { draft, onClose, onStarted }: { draft: BroadcastView; onClose(): void; onStarted(): void },
): ReactNode {
  const t = useTexts({ en, ru });
  const start = useAction((api) => api.post(`/broadcasts/${draft.id}/start`), {
    quiet: true,
    success: t("started"),
    done: () => (onStarted(), onClose()),
  });
  const test = useAction((api) => api.post(`/broadcasts/${draft.id}/test`), { success: t("tested") });
  const audience = useGet<Audience>("/broadcasts/audience").data;
  return (
    <Dialog title={t("preview")} onClose={onClose}>
      <Form submit={t("send")} busy={start.busy} error={start.error} onSubmit={start.run} onCancel={onClose}>
        <div className="broadcast-chat">
          <p className="broadcast-text">{draft.text}</p>
        </div>
        <div className="row">
          <strong className="grow broadcast-audience">
            {audience &&
              t(audience.exact ? "audience" : "audience-about", { count: audience.recipients, users: audience.users })}
          </strong>
          <Button small icon="send" busy={test.busy} onClick={() => test.run()}>{t("test")}</Button>
        </div>
        <p className="muted">{t("question")}</p>
      </Form>
    </Dialog>
  );
}

function Row({ broadcast }: { broadcast: BroadcastView }): ReactNode {
  const t = useTexts({ en, ru });
  const format = useFormats();
  const { id, status, paused, text, queued, sent, failed, skipped } = broadcast;
  const stop = useAction((api) => api.post(`/broadcasts/${id}/cancel`));
  const step = paused ? "resume" : "pause";
  const toggle = useAction((api) => api.post(`/broadcasts/${id}/${step}`));
  return (
    <li>
      <div className="row">
        <Badge tone={paused ? "warning" : TONES[status]}>{t(paused ? "paused" : status)}</Badge>
        <span className="muted small grow">{format.dateTime(broadcast.started_at ?? broadcast.created_at)}</span>
        {status === "sending" && <Button small busy={toggle.busy} onClick={() => toggle.run()}>{t(step)}</Button>}
        {status === "sending" && (
          <ConfirmButton small label={t("stop")} question={t("stop-question")} onConfirm={stop.run} />
        )}
      </div>
      <p className={`broadcast-text brief ${text === null ? "muted" : ""}`}>{text ?? t("copied-message")}</p>
      {/* It has no value: users are queued a batch at a time, so the total is unknown until the end. */}
      {status === "sending" && !paused && <progress aria-label={t("sending")} />}
      <p className="muted small">
        {t("counts", { sent, failed, skipped })}
        {status === "sending" && ` · ${t("waiting", { count: queued - sent - failed })}`}
      </p>
    </li>
  );
}
