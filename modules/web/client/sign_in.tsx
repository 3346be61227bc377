import { type ReactNode, useState } from "react";
import { Button, Card, Empty, Form, Icon, TextField } from "../../_ui/mod.ts";
import { useShellTexts } from "./texts.ts";

export function SignIn(
  { refused, onKey }: { refused: boolean; onKey(key: string | undefined, refused?: boolean): void },
): ReactNode {
  const t = useShellTexts();
  const [key, setKey] = useState("");
  // Anything else could not even be put in a header.
  const submit = () => /^[!-~]+$/.test(key.trim()) ? onKey(key.trim()) : onKey(undefined, true);
  return (
    <main className="gate">
      <Card>
        <span className="brand-mark">
          <Icon name="chat" />
        </span>
        <h1>{t("sign-in-title")}</h1>
        <Form submit={t("sign-in")} onSubmit={submit} error={refused ? t("key-refused") : undefined}>
          <TextField
            label={t("api-key")}
            hint={t("api-key-hint")}
            type="password"
            autoComplete="off"
            placeholder="xtv_…"
            required
            autoFocus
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
