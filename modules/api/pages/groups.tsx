import { type ReactNode, useState } from "react";
import { Avatar, Badge, Card, Empty, Loaded, More, Page, Table, useFormats, useList, useTexts } from "../../_ui/mod.ts";
import { GroupDrawer } from "./group_drawer.tsx";
import en from "./groups.en.ftl" with { type: "text" };
import ru from "./groups.ru.ftl" with { type: "text" };
import type { Group } from "./records.ts";

export default function Groups(): ReactNode {
  const t = useTexts({ en, ru });
  const formats = useFormats();
  const groups = useList<Group>("/groups", { query: { photos: true } });
  const [openedId, open] = useState<number>();
  const opened = groups.data?.find(({ id }) => id === openedId);
  const name = ({ id, title, forum, has_photo }: Group) => (
    <div className="row tight">
      <Avatar id={id} name={title} photo={has_photo === true && `/groups/${id}/photo`} />
      <div className="grow">
        <button type="button" className="plain-link admin-name truncate" onClick={() => open(id)}>{title || id}</button>
        <div className="muted small truncate">{t(forum ? "forum" : "group")} · {id}</div>
      </div>
    </div>
  );
  const status = ({ present, enabled }: Group) =>
    present
      ? <Badge tone={enabled ? "success" : "warning"}>{t(enabled ? "on" : "off")}</Badge>
      : <Badge>{t("removed")}</Badge>;
  const modulesOn = ({ modules }: Group) =>
    t("modules-on", { on: Object.values(modules).filter(Boolean).length, all: Object.keys(modules).length });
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
      {opened && <GroupDrawer group={opened} onClose={() => open(undefined)} />}
    </Page>
  );
}
