import { type ReactNode, useState } from "react";
import {
  Avatar,
  Badge,
  Button,
  Card,
  Checkbox,
  Link,
  Loaded,
  Page,
  useAction,
  useGet,
  useList,
  useSession,
} from "../../../_ui/mod.ts";
import type { AgentView } from "../../routes/agents.ts";
import type { ProjectView } from "../../routes/projects.ts";
import { useSetupTexts } from "./shared.ts";

interface OwnSetting {
  id: string;
  label: string;
  value: unknown;
}

/** A switch that saves as it changes. It shows the change at once, and goes back if that is refused. */
function useSaved(saved: boolean, request: Parameters<typeof useAction<boolean>>[0]) {
  const [wanted, setWanted] = useState(saved);
  const save = useAction(request);
  return {
    toggle: true,
    value: save.busy ? wanted : saved,
    onChange: (on: boolean) => (setWanted(on), save.run(on)),
  };
}

function Agent({ agent, most, projects }: { agent: AgentView; most: number; projects: ProjectView[] }): ReactNode {
  const t = useSetupTexts();
  const { me, can } = useSession();
  const { id, name, load } = agent;
  const available = useSaved(!agent.away, (api, on) => api.put(`/agents/${id}/away`, { away: !on }));
  const memberOf = projects.filter(({ members }) => members.includes(id)).map(({ name }) => name);
  return (
    <li className="setup-agent">
      <Avatar id={id} name={name} />
      <div>
        <div className="row">
          <strong className="breakable">{name}</strong>
          {id === me.id && <Badge>{t("you")}</Badge>}
          {!available.value && <Badge tone="warning">{t("away")}</Badge>}
          {!agent.reachable && <Badge>{t("unreachable")}</Badge>}
        </div>
        <p className="muted small">{[t(`role-${agent.role}`), ...memberOf].join(" · ")}</p>
      </div>
      <div className="setup-load">
        <Link href={`/admin/inbox?assignee_id=${id}`}>{t("ticket-count", { count: load })}</Link>
        <progress aria-hidden="true" value={load} max={most} />
      </div>
      <Checkbox
        {...available}
        hideLabel
        label={t("available-named", { name })}
        disabled={!can(id === me.id ? "moderator" : "admin", "tickets:write")}
      />
    </li>
  );
}

function Notice({ setting: { id, label, value } }: { setting: OwnSetting }): ReactNode {
  const saved = useSaved(value === true, (api, on) => api.patch("/me/settings", { settings: { [id]: on } }));
  return <Checkbox {...saved} label={label} />;
}

function Own({ agent }: { agent: AgentView }): ReactNode {
  const t = useSetupTexts();
  const { can } = useSession();
  const away = useSaved(agent.away, (api, away) => api.put(`/agents/${agent.id}/away`, { away }));
  const own = useGet<{ settings: OwnSetting[] }>(can("moderator") && "/me/settings");
  return (
    <div className="stack">
      <Card>
        <Checkbox
          {...away}
          label={t("i-am-away")}
          hint={t("away-hint")}
          disabled={!can("moderator", "tickets:write")}
        />
      </Card>
      {can("moderator") && (
        <Card title={t("my-notices")}>
          {!agent.reachable && <p className="notice warning">{t("unreachable-hint")}</p>}
          <Loaded of={own}>
            {({ settings }) =>
              settings.filter(({ id }) => id.startsWith("support.notice_"))
                .map((setting) => <Notice key={setting.id} setting={setting} />)}
          </Loaded>
        </Card>
      )}
    </div>
  );
}

export default function Team(): ReactNode {
  const t = useSetupTexts();
  const { me, can } = useSession();
  const agents = useList<AgentView>("/agents");
  const { data: projects = [] } = useList<ProjectView>(can("moderator", "projects:read") && "/projects");
  const own = agents.data?.find(({ id }) => id === me.id);
  const most = Math.max(1, ...(agents.data ?? []).map(({ load }) => load));
  return (
    <Page
      title={t("team")}
      subtitle={t("team-about")}
      actions={can("admin", "users:read") && <Button href="/admin/users">{t("manage-people")}</Button>}
    >
      <Loaded of={agents}>
        {(all) => (
          <div className="setup-team">
            <Card flush>
              <div className="setup-agents-head muted small" aria-hidden="true">
                <span>{t("agent")}</span>
                <span>{t("available")}</span>
              </div>
              <ul className="setup-agents">
                {all.map((agent) => <Agent key={agent.id} {...{ agent, most, projects }} />)}
              </ul>
            </Card>
            {own && <Own agent={own} />}
          </div>
        )}
      </Loaded>
    </Page>
  );
}
