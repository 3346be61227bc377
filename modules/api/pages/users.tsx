import type { ReactNode } from "react";
import { Avatar, Card, Loaded, More, Page, Table, useFormats, useList, useSession } from "../../_ui/mod.ts";
import { InviteButton, OpenInvitations } from "./invitations.tsx";
import { useOpened } from "./opened.ts";
import { Handle, NoUsers, RoleBadge, usePeopleTexts, useUserFilters } from "./people.tsx";
import type { ListedUser } from "./records.ts";
import { UserDrawer } from "./user_drawer.tsx";

export default function Users(): ReactNode {
  const t = usePeopleTexts();
  const formats = useFormats();
  const { query, controls } = useUserFilters();
  const users = useList<ListedUser>("/users", { query: { ...query, photos: true } });
  const [opened, open] = useOpened("user");
  const byChange = query.sort === "updated";
  const invites = useSession().can("admin");
  const person = (user: ListedUser) => (
    <div className="row tight">
      <Avatar id={user.id} name={user.name} photo={user.has_photo === true && `/users/${user.id}/photo`} />
      <div className="grow">
        <button type="button" className="plain-link admin-name truncate" onClick={() => open(user.id)}>
          {user.name}
        </button>
        <div className="muted small truncate">
          <Handle user={user} />
        </div>
      </div>
    </div>
  );
  return (
    <Page title={t("users")} subtitle={t("users-about")} actions={invites && <InviteButton />}>
      {invites && <OpenInvitations />}
      {controls}
      <Card flush>
        <Loaded of={users} empty={<NoUsers of={users} />}>
          {(rows) => (
            <Table
              label={t("users")}
              rows={rows}
              onOpen={({ id }) => open(id)}
              current={opened}
              columns={[
                { title: t("person"), kind: "main", cell: person },
                { title: t("role"), cell: ({ role }) => <RoleBadge role={role} /> },
                { title: t("private-chat"), kind: "wide", cell: ({ dm }) => t(`dm-${dm ?? "none"}`) },
                {
                  title: t("language"),
                  kind: "wide",
                  cell: ({ language }) => language.toUpperCase(),
                },
                {
                  title: t(byChange ? "last-changed" : "first-seen"),
                  kind: "wide",
                  cell: (user) => (
                    <span className="muted">{formats.dateTime(byChange ? user.updated_at : user.created_at)}</span>
                  ),
                },
              ]}
            />
          )}
        </Loaded>
        <More of={users} />
      </Card>
      {opened && (
        <UserDrawer
          id={opened}
          hasPhoto={users.data?.find(({ id }) => id === opened)?.has_photo === true}
          onClose={() => open()}
        />
      )}
    </Page>
  );
}
