import { type ReactNode, useState } from "react";
import {
  Avatar,
  Badge,
  Button,
  Card,
  Empty,
  Loaded,
  More,
  Page,
  Table,
  TextField,
  useAction,
  useFormats,
  useGet,
  useList,
  useSession,
  useSettled,
  useTexts,
} from "../../_ui/mod.ts";
import { GroupDrawer } from "./group_drawer.tsx";
import en from "./groups.en.ftl" with { type: "text" };
import ru from "./groups.ru.ftl" with { type: "text" };
import { useOpened } from "./opened.ts";
import { PlaceDialog } from "./place_dialog.tsx";
import type { Group, GroupModule } from "./records.ts";

function AddGroup({ onAdded, onClose }: { onAdded(id: number): void; onClose(): void }): ReactNode {
  const add = useAction((api, id: number) => api.post<Group>("/groups", { id }), {
    done({ id }) {
      onClose();
      onAdded(id);
    },
    quiet: true,
  });
  return <PlaceDialog kind="group" busy={add.busy} error={add.error} onSubmit={add.run} onClose={onClose} />;
}

export default function Groups(): ReactNode {
  const t = useTexts({ en, ru });
  const formats = useFormats();
  const [typed, setTyped] = useState("");
  const [adding, setAdding] = useState(false);
  const search = useSettled(typed.trim());
  const groups = useList<Group>("/groups", { query: { search, photos: true } });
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
          {title || t("untitled", { id: `${id}` })}
        </button>
        <div className="row muted small">
          {t(forum ? "forum" : "group")}
          {staff_chat && <Badge tone="accent">{t("staff-chat")}</Badge>}
        </div>
      </div>
    </div>
  );
  const status = ({ present, met, enabled }: Group) =>
    present
      ? <Badge tone={enabled ? "success" : "warning"}>{t(enabled ? "on" : "off")}</Badge>
      : <Badge>{t(met ? "removed" : "unmet")}</Badge>;
  const modulesOn = (group: Group) =>
    t("modules-on", {
      on: modulesOf(group).filter(({ id }) => group.modules[id]).length,
      all: modulesOf(group).length,
    });
  const addButton = useSession().can("admin") && (
    <Button icon="plus" onClick={() => setAdding(true)}>{t("add-group")}</Button>
  );
  const empty = search
    ? <Empty icon="search" title={t("no-match")} text={t("no-match-text")} />
    : <Empty icon="groups" title={t("none")} text={t("none-text")} />;
  return (
    <Page title={t("title")} subtitle={t("about")} actions={addButton}>
      <div className="admin-filters" role="search">
        <TextField
          type="search"
          label={t("search")}
          hideLabel
          placeholder={t("search")}
          maxLength={100}
          value={typed}
          onChange={setTyped}
        />
      </div>
      <Card flush>
        <Loaded of={groups} empty={empty}>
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
      {adding && <AddGroup onAdded={open} onClose={() => setAdding(false)} />}
      {opened && <GroupDrawer group={opened} modules={modulesOf(opened)} onClose={() => open()} />}
    </Page>
  );
}
