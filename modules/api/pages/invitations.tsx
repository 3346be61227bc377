import { type ReactNode, useState } from "react";
import {
  Button,
  Card,
  ConfirmButton,
  Dialog,
  Form,
  Secret,
  Select,
  TextField,
  useAction,
  useFormats,
  useList,
  useSession,
} from "../../_ui/mod.ts";
import { outranks, RoleBadge, usePeopleTexts } from "./people.tsx";
import type { Invitation } from "./records.ts";

const MAX_LABEL = 64;
const ROLES = ["moderator", "admin"] as const;

function InviteDialog({ onClose }: { onClose(): void }): ReactNode {
  const t = usePeopleTexts();
  const { me } = useSession();
  const [role, setRole] = useState("moderator");
  const [label, setLabel] = useState("");
  const [url, setUrl] = useState<string>();
  const create = useAction((api) => api.post<{ url: string }>("/invitations", { role, label }), {
    done: ({ url }) => setUrl(url),
    quiet: true,
  });
  if (url) {
    return (
      <Dialog key="made" title={t("invite-made")} onClose={onClose}>
        <p>{t("invite-made-text")}</p>
        <Secret value={url} />
        <div className="row end">
          <Button tone="primary" onClick={onClose}>{t("done")}</Button>
        </div>
      </Dialog>
    );
  }
  const options = ROLES.filter((value) => outranks(me, value)).map((value) => ({ value, label: t(`role-${value}`) }));
  return (
    <Dialog title={t("invite")} onClose={onClose}>
      <Form
        submit={t("invite-create")}
        busy={create.busy}
        error={create.error}
        onSubmit={create.run}
        onCancel={onClose}
      >
        <TextField label={t("invite-for")} maxLength={MAX_LABEL} value={label} onChange={setLabel} />
        <Select label={t("role")} hint={t(`access-${role}`)} options={options} value={role} onChange={setRole} />
      </Form>
    </Dialog>
  );
}

export function InviteButton(): ReactNode {
  const t = usePeopleTexts();
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button tone="primary" icon="user-plus" onClick={() => setOpen(true)}>{t("invite")}</Button>
      {open && <InviteDialog onClose={() => setOpen(false)} />}
    </>
  );
}

/** Nothing while there are none. */
export function OpenInvitations(): ReactNode {
  const t = usePeopleTexts();
  const formats = useFormats();
  const { me } = useSession();
  const { data: open = [] } = useList<Invitation>("/invitations");
  const revoke = useAction((api, id: string) => api.delete(`/invitations/${id}`), { success: t("invite-revoked") });
  if (open.length === 0) return null;
  return (
    <Card title={t("invitations")}>
      <ul className="admin-list">
        {open.map(({ id, label, role, inviter_name, expires_at }) => (
          <li key={id} className="row tight">
            <div className="grow">
              <div className="row breakable">
                {label || t("invite-unnamed")} <RoleBadge role={role} />
              </div>
              <div className="muted small">
                {t("invite-terms", { name: inviter_name ?? "—", time: formats.dateTime(expires_at) })}
              </div>
            </div>
            {outranks(me, role) && (
              <ConfirmButton
                small
                label={t("revoke")}
                question={t("invite-question")}
                onConfirm={() => revoke.run(id)}
              />
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
