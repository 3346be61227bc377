import { type ReactNode, useState } from "react";
import {
  Avatar,
  Badge,
  Button,
  Dialog,
  Form,
  Link,
  Loaded,
  Select,
  useAction,
  useChannelLabel,
  useFormats,
  useGet,
  useSession,
} from "../../_ui/mod.ts";
import { Handle, outranks, RoleBadge, ROLES, usePeopleTexts } from "./people.tsx";
import type { FeatureAccess, User, UserDetail } from "./records.ts";
import { SignInList } from "./sign_in_list.tsx";

const HOURS = [1, 24, 7 * 24, 30 * 24];
const endAfter = (hours: string) => hours ? new Date(Date.now() + Number(hours) * 3_600_000).toISOString() : null;

function Duration(props: { label: string; value: string; onChange(hours: string): void }): ReactNode {
  const t = usePeopleTexts();
  const options = HOURS.map((hours) => ({ value: `${hours}`, label: t(`hours-${hours}`) }));
  return <Select {...props} options={[...options, { value: "", label: t("no-end") }]} />;
}

/** Toasts lie under a modal drawer, so a failure is told inside it. */
const Failure = ({ text }: { text?: string }) => text && <p className="notice danger" role="alert">{text}</p>;

function Role({ user }: { user: User }): ReactNode {
  const t = usePeopleTexts();
  const { me } = useSession();
  const [role, setRole] = useState<string>(user.role);
  const change = useAction((api) => api.patch(`/users/${user.id}`, { role }), { quiet: true });
  const options = ROLES.filter((value) => value !== "banned" && outranks(me, value))
    .filter((value) => !user.channel || ROLES.indexOf(value) < ROLES.indexOf("moderator"))
    .map((value) => ({ value, label: t(`role-${value}`) }));
  return (
    <section className="admin-section">
      <h3>{t("standing")}</h3>
      <div className="admin-inline">
        <Select hideLabel label={t("role")} options={options} value={role} onChange={setRole} />
        <Button tone="primary" disabled={role === user.role} busy={change.busy} onClick={() => change.run()}>
          {t("set-role")}
        </Button>
      </div>
      {outranks(me, "moderator") && !user.channel && (
        <p className="muted small">{t(user.dm === "open" ? "role-hint" : "role-hint-unreachable")}</p>
      )}
      <Failure text={change.error} />
    </section>
  );
}

/** Last in the drawer and behind a question, so that nobody is banned by a slip. */
function Ban({ user }: { user: User }): ReactNode {
  const t = usePeopleTexts();
  const [asking, setAsking] = useState(false);
  const [hours, setHours] = useState("24");
  const close = () => setAsking(false);
  const change = useAction((api, body: object) => api.patch(`/users/${user.id}`, body), { quiet: true, done: close });
  return (
    <section className="admin-section admin-last">
      {user.role === "banned"
        ? <Button busy={change.busy} onClick={() => change.run({ banned: false })}>{t("unban")}</Button>
        : <Button icon="ban" onClick={() => setAsking(true)}>{t("ban-open")}</Button>}
      {asking
        ? (
          <Dialog title={t("ban-title", { name: user.name })} onClose={close}>
            <Form
              submit={t("ban")}
              tone="danger"
              busy={change.busy}
              error={change.error}
              onCancel={close}
              onSubmit={() => change.run({ banned: true, banned_until: endAfter(hours) })}
            >
              <p>{t("ban-text")}</p>
              <Duration label={t("ban-length")} value={hours} onChange={setHours} />
            </Form>
          </Dialog>
        )
        : <Failure text={change.error} />}
    </section>
  );
}

function SignIns({ user }: { user: User }): ReactNode {
  const t = usePeopleTexts();
  return (
    <section className="admin-section">
      <h3>{t("sign-ins")}</h3>
      <SignInList userId={user.id} empty={<p className="muted">{t("no-sign-ins")}</p>} />
      <Link className="admin-link" href={`/admin/audit?actor=${user.id}`}>{t("their-changes")}</Link>
    </section>
  );
}

function Features({ user, editable }: { user: UserDetail; editable: boolean }): ReactNode {
  const t = usePeopleTexts();
  const formats = useFormats();
  const [hours, setHours] = useState("");
  const path = `/users/${user.id}/permissions`;
  const toggle = useAction(
    (api, { id, granted }: FeatureAccess) =>
      granted
        ? api.delete(`${path}/${encodeURIComponent(id)}`)
        : api.post(path, { feature: id, until: endAfter(hours) }),
    { quiet: true },
  );
  return (
    <section className="admin-section">
      <h3>{t("access")}</h3>
      <p className="muted">{t(`access-${user.role}`)}</p>
      {user.features.map((access) => (
        <div key={access.id} className="row tight">
          <div className="grow">
            <div>{access.label}</div>
            <div className="row">
              {access.by_role && <Badge>{t("by-role")}</Badge>}
              {access.granted && (
                <Badge tone={access.allowed ? "success" : "warning"}>
                  {access.until ? t("granted-until", { time: formats.dateTime(access.until) }) : t("granted")}
                </Badge>
              )}
              {!access.allowed && <span className="muted small">{t("no-access")}</span>}
            </div>
          </div>
          {editable && (access.granted || !access.by_role) && (
            <Button
              small
              busy={toggle.busy}
              label={`${t(access.granted ? "revoke" : "grant")}: ${access.label}`}
              onClick={() => toggle.run(access)}
            >
              {t(access.granted ? "revoke" : "grant")}
            </Button>
          )}
        </div>
      ))}
      {editable && user.features.some((access) => !access.granted && !access.by_role) && (
        <Duration label={t("grant-length")} value={hours} onChange={setHours} />
      )}
      <Failure text={toggle.error} />
    </section>
  );
}

function Details({ user, hasPhoto }: { user: UserDetail; hasPhoto?: boolean }): ReactNode {
  const t = usePeopleTexts();
  const formats = useFormats();
  const { me, can } = useSession();
  const below = outranks(me, user.role);
  const isStaff = ROLES.indexOf(user.role) >= ROLES.indexOf("moderator");
  // The desk's first figure is the number of tickets.
  const tickets = can("moderator", "tickets:read") && user.stats.find(({ module }) => module === "support");
  const inbox = `/admin/inbox?user_id=${user.id}`;
  const channel = useChannelLabel(user.channel);
  const facts = [
    { label: user.channel ? "ID" : t("telegram-id"), value: user.id },
    { label: t("first-seen"), value: formats.dateTime(user.created_at) },
    user.channel
      ? { label: t("outside-channel"), value: channel }
      : { label: t("private-chat"), value: t(`dm-${user.dm ?? "none"}`) },
    ...user.stats.map((stat) =>
      stat === tickets
        ? {
          label: <Link className="admin-link" href={inbox}>{stat.label}</Link>,
          value: <Link className="admin-link" href={inbox}>{stat.value}</Link>,
        }
        : stat
    ),
  ];
  return (
    <>
      <div className="row tight">
        <Avatar large id={user.id} name={user.name} photo={hasPhoto && `/users/${user.id}/photo`} />
        <div className="grow">
          <div className="truncate">
            <Handle user={user} />
          </div>
          <RoleBadge role={user.role} />
        </div>
      </div>
      {user.banned_until && (
        <p className="notice danger" role="status">
          {t("banned-until", { time: formats.dateTime(user.banned_until) })}
        </p>
      )}
      <dl className="admin-facts">
        {facts.map(({ label, value }, at) => (
          <div key={at}>
            <dt className="muted">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {can("moderator") && (below
        ? user.role !== "banned" && <Role key={user.role} user={user} />
        : user.id !== me.id && <p className="notice">{t("outranked")}</p>)}
      <Features user={user} editable={below && can("admin")} />
      {isStaff && can("admin") && can(user.role) && <SignIns user={user} />}
      {can("moderator") && below && <Ban user={user} />}
    </>
  );
}

/** One user's figures and access, with the changes that the viewer may make. */
export function UserDrawer(
  { id, hasPhoto, onClose }: { id: number; hasPhoto?: boolean; onClose(): void },
): ReactNode {
  const t = usePeopleTexts();
  const detail = useGet<UserDetail>(`/users/${id}`);
  return (
    <Dialog drawer title={detail.data?.name ?? t("person")} onClose={onClose}>
      <Loaded of={detail}>{(loaded) => <Details user={loaded} hasPhoto={hasPhoto} />}</Loaded>
    </Dialog>
  );
}
