import type { ReactNode } from "react";
import { Badge, Button, ConfirmButton, Icon, Loaded, useAction, useFormats, useList, useTexts } from "../../_ui/mod.ts";
import type { SignIn } from "./records.ts";
import en from "./sign_ins.en.ftl" with { type: "text" };
import ru from "./sign_ins.ru.ftl" with { type: "text" };

export const useSignInTexts = () => useTexts({ en, ru });

/** Where one person is signed in, with buttons to end each or all. */
export function SignInList({ userId, empty }: { userId: number; empty: ReactNode }): ReactNode {
  const t = useSignInTexts();
  const formats = useFormats();
  const signIns = useList<SignIn>("/sign-ins", { query: { user_id: userId } });
  const end = useAction((api, path: string) => api.delete(path), { quiet: true });
  const row = ({ id, device, current, created_at, last_used_at, expires_at }: SignIn) => {
    const name = device ?? t("unknown-device");
    const dates = {
      start: formats.dateTime(created_at),
      used: formats.date(last_used_at),
      end: formats.date(expires_at),
    };
    return (
      <li key={id} className="row tight">
        <Icon name="monitor" />
        <div className="grow">
          <div className="row">{name} {current && <Badge tone="success">{t("current")}</Badge>}</div>
          <div className="muted small">{t("dates", dates)}</div>
        </div>
        <Button small label={`${t("end")}: ${name}`} busy={end.busy} onClick={() => end.run(`/sign-ins/${id}`)}>
          {t("end")}
        </Button>
      </li>
    );
  };
  return (
    <Loaded of={signIns} empty={empty}>
      {(items) => (
        <>
          <ul className="admin-list">{items.map(row)}</ul>
          {end.error && <p className="notice danger" role="alert">{end.error}</p>}
          {items.length > 1 && (
            <div className="row end">
              <ConfirmButton
                small
                label={t("end-all")}
                question={t("end-all-question")}
                onConfirm={() => end.run(`/sign-ins?user_id=${userId}`)}
              />
            </div>
          )}
        </>
      )}
    </Loaded>
  );
}
