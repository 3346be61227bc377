import { type ReactNode, useState } from "react";
import { Button, Card, Empty, Form, Icon, TextField, useTexts } from "../../_ui/mod.ts";
import type { Credential } from "./credential.ts";
import en from "./sign_in.en.ftl" with { type: "text" };
import ru from "./sign_in.ru.ftl" with { type: "text" };
import { useShellTexts } from "./texts.ts";

export function SignIn({ credential: { busy, trouble, enter, retry } }: { credential: Credential }): ReactNode {
  const t = useTexts({ en, ru });
  const [key, setKey] = useState("");
  if (busy) {
    return (
      <main className="gate">
        <p className="muted" role="status">{t("signing-in")}</p>
      </main>
    );
  }
  const ofKey = trouble === "key-refused";
  return (
    <main className="gate">
      <Card>
        <span className="brand-mark">
          <Icon name="chat" />
        </span>
        <h1>{t("title")}</h1>
        {trouble && !ofKey && <p className="notice warning" role="alert">{t(trouble)}</p>}
        {retry && <Button tone="primary" onClick={retry}>{t("try-again")}</Button>}
        <ol className="sign-in-steps">
          <li>
            {t("step-send")} <code>/login</code>
          </li>
          <li>{t("step-open")}</li>
        </ol>
        <p className="muted small">{t("not-staff")}</p>
        <h2 className="sign-in-keys">{t("keys-title")}</h2>
        <Form submit={t("sign-in")} onSubmit={() => enter(key.trim())} error={ofKey ? t(trouble) : undefined}>
          <TextField
            label={t("api-key")}
            hint={t("api-key-hint")}
            type="password"
            autoComplete="off"
            placeholder="xtv_…"
            required
            value={key}
            onChange={setKey}
          />
        </Form>
      </Card>
      <p className="muted small">{t("customer-hint")}</p>
    </main>
  );
}

/** A whole screen that says why there is nothing else. */
export function Notice({ name, signOut }: { name: "too-old" | "expired" | "no-access"; signOut?(): void }): ReactNode {
  const t = useShellTexts();
  return (
    <main className="gate">
      <Empty icon="lock" title={t(`${name}-title`)} text={t(`${name}-text`)}>
        {signOut && <Button onClick={signOut}>{t("sign-out")}</Button>}
      </Empty>
    </main>
  );
}
