import type { ReactNode } from "react";
import {
  Avatar,
  Badge,
  Card,
  Empty,
  Loaded,
  More,
  Page,
  Table,
  useFormats,
  useGet,
  useList,
  useTexts,
} from "../../_ui/mod.ts";
import { GroupDrawer } from "./group_drawer.tsx";
import en from "./groups.en.ftl" with { type: "text" };
import ru from "./groups.ru.ftl" with { type: "text" };
import { useOpened } from "./opened.ts";
import type { Group, GroupModule } from "./records.ts";

export default function Groups(): ReactNode {
  const t = useTexts({ en, ru });
  const formats = useFormats();
  const groups = useList<Group>("/groups", { query: { photos: true } });
  const modules = useList<GroupModule>("/groups/modules").data ?? [];
  const [openedId, open] = useOpened("group");
  const opened = useGet<Group>(openedId !== undefined && `/groups/${openedId}`).data;
  // The desk cannot be switched off in its own chat.
  const modulesOf = (group: Group) => modules.filter(({ id }) => !(group.staff_chat && id === "support"));
  const name = ({ id, title, forum, has_photo, staff_chat }: Group) => (
    <div className="row tight">
      <Avatar id={id} name={title} photo={has_photo === true && `/groups/${id}/photo`} />
      <div className="grow">
        <button type="button" className="plain-link admin-name truncate" onClick={() => open(id)}>
          {title || t("untitled")}
        </button>
        <div className="row muted small">
          {t(forum ? "forum" : "group")}
          {staff_chat && <Badge tone="accent">{t("staff-chat")}</Badge>}
        </div>
      </div>
    </div>
  );
  const status = ({ present, enabled }: Group) =>
    present
      ? <Badge tone={enabled ? "success" : "warning"}>{t(enabled ? "on" : "off")}</Badge>
      : <Badge>{t("removed")}</Badge>;
  const modulesOn = (group: Group) =>
    t("modules-on", {
      on: modulesOf(group).filter(({ id }) => group.modules[id]).length,
      all: modulesOf(group).length,
    });
  return (
    <Page title={t("title")} subtitle={t("about")}>
      <Card flush>
        <Loaded of={groups} empty={<Empty icon="groups" title={t("none")} text={t("none-text")} />}>
          {(rows) => (
            <Table
              label={t("title")}
              rows={rows}
              onOpen={({ id }) => open(id)}
              current={openedId}
              columns={[
                { title: t("group"), kind: "main", cell: name },
                { title: t("status"), cell: status },
                { title: t("modules"), kind: "wide", cell: modulesOn },
                {
                  title: t("added"),
                  kind: "wide",
                  cell: (group) => <span className="muted">{formats.dateTime(group.created_at)}</span>,
                },
              ]}
            />
          )}
        </Loaded>
        <More of={groups} />
      </Card>
      {opened && <GroupDrawer group={opened} modules={modulesOf(opened)} onClose={() => open()} />}
    </Page>
  );
}
