import { type ReactNode, useState } from "react";
import {
  Badge,
  Button,
  Card,
  Checkbox,
  Loaded,
  More,
  Page,
  Table,
  useAction,
  useFormats,
  useList,
  useSession,
} from "../../_ui/mod.ts";
import { NoUsers, outranks, RoleBadge, ROLES, usePeopleTexts, useUserFilters } from "./people.tsx";
import type { Feature, FeatureAccess, User } from "./records.ts";
import { UserDrawer } from "./user_drawer.tsx";

type Row = User & { features: FeatureAccess[] };

function Cell({ user, access }: { user: User; access: FeatureAccess }): ReactNode {
  const t = usePeopleTexts();
  const formats = useFormats();
  const { me, can } = useSession();
  const path = `/users/${user.id}/permissions`;
  const set = useAction((api, on: boolean) =>
    on ? api.post(path, { feature: access.id }) : api.delete(`${path}/${encodeURIComponent(access.id)}`)
  );
  return (
    <div className="row tight">
      {(access.granted || !access.by_role) && (
        <Checkbox
          hideLabel
          label={t("grant-to", { feature: access.label, name: user.name })}
          value={access.granted}
          disabled={!can("admin") || !outranks(me, user.role)}
          onChange={(on) => set.busy || set.run(on)}
        />
      )}
      {access.granted && (
        <Badge tone={access.allowed ? "success" : "warning"}>
          {!access.allowed
            ? t("suspended")
            : access.until
            ? t("granted-until", { time: formats.date(access.until) })
            : t("granted")}
        </Badge>
      )}
      {access.by_role && <Badge>{t("by-role")}</Badge>}
    </div>
  );
}

function Matrix({ features }: { features: Feature[] }): ReactNode {
  const t = usePeopleTexts();
  const { query, controls } = useUserFilters();
  const users = useList<Row>("/permissions", { query });
  const [opened, open] = useState<User>();
  const person = (user: Row) => (
    <div className="admin-matrix-person">
      <button type="button" className="plain-link admin-name truncate" onClick={() => open(user)}>{user.name}</button>
      <span className="muted small">{t(`role-${user.role}`)}</span>
    </div>
  );
  const columns = features.map(({ id, label, description, role }) => ({
    title: label,
    head: (
      <span title={description}>
        <strong className="block" aria-hidden="true">{label}</strong>
        {t("from-role", { role: t(`role-${role}`) })}
      </span>
    ),
    cell: (user: Row) =>
      user.features.filter((access) => access.id === id).map((access) => <Cell key={id} user={user} access={access} />),
  }));
  return (
    <div className="stack admin-matrix">
      {controls}
      <Card flush>
        <Loaded of={users} empty={<NoUsers of={users} />}>
          {(rows) => (
            <Table label={t("permissions")} rows={rows} columns={[{ title: t("person"), cell: person }, ...columns]} />
          )}
        </Loaded>
        <More of={users} />
      </Card>
      <p className="muted small">{t("matrix-help")}</p>
      {opened && <UserDrawer id={opened.id} onClose={() => open(undefined)} />}
    </div>
  );
}

export default function Permissions(): ReactNode {
  const t = usePeopleTexts();
  const features = useList<Feature>("/features");
  const empty = (
    <Card title={t("no-features")} actions={<Button small href="/admin/users">{t("manage-roles")}</Button>}>
      <p className="muted">{t("no-features-text")}</p>
      <dl className="admin-roles">
        {ROLES.map((role) => (
          <div key={role}>
            <dt>
              <RoleBadge role={role} />
            </dt>
            <dd>{t(`access-${role}`)}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
  return (
    <Page title={t("permissions")} subtitle={t("permissions-about")}>
      <Loaded of={features} empty={empty}>{(declared) => <Matrix features={declared} />}</Loaded>
    </Page>
  );
}
