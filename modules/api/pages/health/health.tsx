import type { ReactNode } from "react";
import {
  Button,
  Card,
  ConfirmButton,
  Empty,
  Icon,
  Link,
  Loaded,
  More,
  Page,
  useAction,
  useFormats,
  useList,
} from "../../../_ui/mod.ts";
import type { Failure, Health } from "../../routes/health.ts";
import { useHealth, useHealthTexts } from "./state.ts";

const AT_ONCE = 50;

function Reasons({ reasons, outbox }: Health): ReactNode {
  const t = useHealthTexts();
  const { dateTime } = useFormats();
  return (
    <>
      {reasons.length === 0 && (
        <p className="health-reason text-success">
          <Icon name="done" />
          <strong>{t("working")}</strong>
        </p>
      )}
      {reasons.map(({ text, since }) => (
        <div key={text + since} className="health-reason">
          <span className="text-danger">
            <Icon name="alert" />
          </span>
          <div className="grow">
            <p className="breakable">{text}</p>
            <p className="muted small">{t("since", { when: dateTime(since) })}</p>
          </div>
        </div>
      ))}
      <p className="muted small">{t("waiting", { count: outbox.waiting })}</p>
    </>
  );
}

function useRetry() {
  return useAction(async (api, ids: string[]) => {
    for (let at = 0; at < ids.length; at += AT_ONCE) {
      await api.post("/health/failed/retry", { ids: ids.slice(at, at + AT_ONCE) });
    }
  }, { success: useHealthTexts()("retried") });
}

function Row({ failure }: { failure: Failure }): ReactNode {
  const t = useHealthTexts();
  const { dateTime } = useFormats();
  const { id, at, kind, chat_name, ticket_id, text, cause, reason, module, name } = failure;
  const retry = useRetry();
  const drop = useAction((api) => api.post("/health/failed/drop", { ids: [id] }), { success: t("discarded") });
  return (
    <li>
      <div className="health-what">
        <p>
          <strong>{t(`kind-${kind}`)}{chat_name && ` · ${chat_name}`}</strong>{" "}
          {ticket_id !== null && <Link href={`/admin/inbox/${ticket_id}`}>{t("ticket", { id: `${ticket_id}` })}</Link>}
          {" "}
          <span className="muted small nowrap">{dateTime(at)}</span>
        </p>
        {text && <blockquote className="muted breakable">{text}</blockquote>}
        <p>{t(`cause-${cause}`)}</p>
        <details className="muted small">
          <summary>{t("details")}</summary>
          <code className="breakable">{module} · {name} · {reason}</code>
        </details>
      </div>
      <div className="row tight">
        <Button small icon="retry" busy={retry.busy} onClick={() => retry.run([id])}>{t("retry-one")}</Button>
        <ConfirmButton small label={t("discard-one")} question={t("discard-question")} onConfirm={drop.run} />
      </div>
    </li>
  );
}

export default function HealthPage(): ReactNode {
  const t = useHealthTexts();
  const health = useHealth();
  const failed = useList<Failure>("/health/failed");
  const retry = useRetry();
  // Oldest first, so that a chat's messages go in the order that they were written.
  const ids = failed.data?.map(({ id }) => id).reverse() ?? [];
  const retryAll = ids.length > 1 && (
    <Button small busy={retry.busy} onClick={() => retry.run(ids)}>{t("retry-shown", { count: ids.length })}</Button>
  );
  return (
    <Page title={t("title")} subtitle={t("subtitle")}>
      <Card title={t("now")}>
        <Loaded of={health}>{(state) => <Reasons {...state} />}</Loaded>
      </Card>
      <Card flush title={t("failed")} actions={retryAll}>
        <Loaded of={failed} empty={<Empty icon="done" title={t("none-title")} text={t("none-text")} />}>
          {(items) => <ul className="health-list">{items.map((item) => <Row key={item.id} failure={item} />)}</ul>}
        </Loaded>
        <More of={failed} />
      </Card>
    </Page>
  );
}
