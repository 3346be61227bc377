import { type ReactNode, useState } from "react";
import {
  Badge,
  Button,
  Card,
  Checkbox,
  ConfirmButton,
  Dialog,
  Empty,
  Form,
  Link,
  Loaded,
  More,
  Page,
  Secret,
  Table,
  TextField,
  useAction,
  useFormats,
  useList,
  useTexts,
} from "../../_ui/mod.ts";
import en from "./keys.en.ftl" with { type: "text" };
import ru from "./keys.ru.ftl" with { type: "text" };
import { useWords } from "./names.ts";
import type { ApiKey } from "./records.ts";

const FULL = "admin:full";
const MAX_LABEL = 64;

function NewKey({ onClose }: { onClose(): void }): ReactNode {
  const t = useTexts({ en, ru });
  const words = useWords();
  const known = useList<{ id: string }>("/api-keys/scopes");
  const [label, setLabel] = useState("");
  const [scopes, setScopes] = useState<string[]>([]);
  const [tried, setTried] = useState(false);
  const [secret, setSecret] = useState<string>();
  const create = useAction((api) => api.post<{ secret: string }>("/api-keys", { label, scopes }), {
    done: (key) => setSecret(key.secret),
    quiet: true,
  });
  if (secret) {
    return (
      <Dialog key="made" title={t("made")} onClose={onClose}>
        <p className="notice warning">{t("shown-once")}</p>
        <Secret value={secret} />
        <div className="row end">
          <Button tone="primary" onClick={onClose}>{t("done")}</Button>
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog wide title={t("new")} onClose={onClose}>
      <Form
        submit={t("create")}
        busy={create.busy}
        onCancel={onClose}
        onSubmit={() => scopes.length > 0 ? create.run() : setTried(true)}
        error={tried && scopes.length === 0 ? t("needs-scope") : create.error}
      >
        <TextField label={t("label")} hint={t("label-hint")} maxLength={MAX_LABEL} value={label} onChange={setLabel} />
        <Loaded of={known}>
          {(choices) => (
            <fieldset className="admin-choices admin-described">
              <legend>{t("scopes")}</legend>
              {choices.map(({ id }) => (
                <Checkbox
                  key={id}
                  label={words("scope", id) ? `${words("scope", id)} (${id})` : id}
                  hint={words("scope-about", id)}
                  value={scopes.includes(id)}
                  onChange={(on) => setScopes(on ? [...scopes, id] : scopes.filter((other) => other !== id))}
                />
              ))}
            </fieldset>
          )}
        </Loaded>
        <p className={scopes.includes(FULL) ? "notice warning" : "muted small"}>{t("full-hint")}</p>
      </Form>
    </Dialog>
  );
}

export default function Keys(): ReactNode {
  const t = useTexts({ en, ru });
  const formats = useFormats();
  const words = useWords();
  const keys = useList<ApiKey>("/api-keys");
  const [creating, setCreating] = useState(false);
  const revoke = useAction((api, id: string) => api.delete(`/api-keys/${id}`), { success: t("was-revoked") });
  const name = ({ id, label, scopes, revoked_at }: ApiKey) => (
    <>
      <strong title={id} className={revoked_at ? "block truncate muted" : "block truncate"}>
        {label || t("unnamed")}
      </strong>
      <div className="row admin-tags">
        {scopes.map((scope) => (
          <Badge key={scope} tone={scope === FULL && !revoked_at ? "warning" : undefined}>
            {words("scope", scope) ?? scope}
          </Badge>
        ))}
      </div>
    </>
  );
  const created = (key: ApiKey) => (
    <>
      <div className="admin-short truncate">
        <Link className="admin-link" href={`/admin/users?user=${key.creator_id}`}>
          {key.creator_name ?? key.creator_id}
        </Link>
      </div>
      <div className="muted small">{formats.dateTime(key.created_at)}</div>
    </>
  );
  const actions = ({ id, label, revoked_at }: ApiKey) => (
    <div className="row tight end">
      <Button small tone="ghost" icon="log" label={t("activity")} href={`/admin/audit?key=${id}`} />
      {revoked_at ? <Badge tone="danger">{t("revoked")}</Badge> : (
        <ConfirmButton
          small
          label={t("revoke")}
          question={t("revoke-question", { name: label || t("unnamed") })}
          onConfirm={() => revoke.run(id)}
        />
      )}
    </div>
  );
  return (
    <Page
      title={t("title")}
      subtitle={t("about")}
      actions={
        <Button
          tone="primary"
          icon="plus"
          onClick={() => setCreating(true)}
        >
          {t("new")}
        </Button>
      }
    >
      <Card flush>
        <Loaded of={keys} empty={<Empty icon="key" title={t("none")} text={t("none-text")} />}>
          {(rows) => (
            <Table
              label={t("title")}
              rows={rows}
              columns={[
                { title: t("key"), kind: "main", cell: name },
                { title: t("created"), kind: "wide", cell: created },
                {
                  title: t("last-used"),
                  kind: "wide",
                  cell: (key) => key.last_used_at ? formats.ago(key.last_used_at) : t("never"),
                },
                { title: t("actions"), head: null, kind: "end", cell: actions },
              ]}
            />
          )}
        </Loaded>
        <More of={keys} />
      </Card>
      {creating && <NewKey onClose={() => setCreating(false)} />}
    </Page>
  );
}
