import { type ReactNode, useState } from "react";
import {
  Button,
  Checkbox,
  Dialog,
  Form,
  Loaded,
  More,
  Select,
  useAction,
  useList,
  useSession,
  useTexts,
} from "../../_ui/mod.ts";
import en from "./groups.en.ftl" with { type: "text" };
import ru from "./groups.ru.ftl" with { type: "text" };
import { useModuleName } from "./names.ts";
import { PlaceDialog } from "./place_dialog.tsx";
import type { Group, GroupModule, Topic } from "./records.ts";

const GENERAL = 1;
const MODES = ["inherit", "allow", "deny"];

const MAX_COMMANDS = 5;

/** A group, and the modules that a switch there would affect. */
interface Place {
  group: Group;
  modules: GroupModule[];
}

const commandsOf = ({ commands }: GroupModule) =>
  commands.slice(0, MAX_COMMANDS).map((name) => `/${name}`).join(" ") + (commands.length > MAX_COMMANDS ? " …" : "");

function PolicyDialog(
  { group, modules: choices, topic, name, onClose }: Place & { topic: Topic; name: string; onClose(): void },
): ReactNode {
  const t = useTexts({ en, ru });
  const nameOf = useModuleName();
  const known = Object.keys(group.modules);
  const [mode, setMode] = useState<string>(topic.policy?.mode ?? "inherit");
  // The API refuses a module that has since been taken out of the bot.
  const [modules, setModules] = useState(topic.policy?.modules.filter((module) => known.includes(module)) ?? []);
  const path = `/groups/${group.id}/threads/${topic.id}/policy`;
  const save = useAction((api) => mode === "inherit" ? api.delete(path) : api.put(path, { mode, modules }), {
    done: onClose,
    quiet: true,
  });
  return (
    <Dialog title={name} onClose={onClose}>
      <Form onSubmit={save.run} onCancel={onClose} busy={save.busy} error={save.error}>
        <Select
          label={t("policy")}
          value={mode}
          onChange={setMode}
          options={MODES.map((value) => ({ value, label: t(`mode-${value}`) }))}
        />
        {mode !== "inherit" && (
          <fieldset className="admin-choices">
            <legend>{t("modules")}</legend>
            {choices.map(({ id: module }) => (
              <Checkbox
                key={module}
                label={nameOf(module)}
                hint={group.modules[module] ? undefined : t("off-in-group")}
                value={modules.includes(module)}
                onChange={(on) => setModules(on ? [...modules, module] : modules.filter((other) => other !== module))}
              />
            ))}
          </fieldset>
        )}
      </Form>
    </Dialog>
  );
}

function TopicRow({ group, modules, topic }: Place & { topic: Topic }): ReactNode {
  const nameOf = useModuleName();
  const t = useTexts({ en, ru });
  const { can } = useSession();
  const [editing, setEditing] = useState(false);
  const { policy, id } = topic;
  const name = topic.name ?? (id === GENERAL ? t("general") : t("topic", { id: `${id}` }));
  const summary = !policy || (policy.mode === "deny" && policy.modules.length === 0)
    ? t("mode-inherit")
    : policy.modules.length === 0
    ? t("policy-nothing")
    : t(`policy-${policy.mode}`, { modules: policy.modules.map(nameOf).join(", ") });
  return (
    <div className="row tight">
      <div className="grow">
        <div className="truncate">{name}</div>
        <div className={policy ? "small text-accent" : "small muted"}>{summary}</div>
      </div>
      {can("admin") && (
        <Button
          small
          tone="ghost"
          icon="edit"
          label={t("edit-policy", { name })}
          onClick={() => setEditing(true)}
        />
      )}
      {editing && <PolicyDialog {...{ group, modules, topic, name }} onClose={() => setEditing(false)} />}
    </div>
  );
}

/** Asks for a topic's id, and then for its policy. */
function AddTopic({ group, modules, known, onClose }: Place & { known: Topic[]; onClose(): void }): ReactNode {
  const t = useTexts({ en, ru });
  const [id, setId] = useState<number>();
  if (id === undefined) return <PlaceDialog kind="topic" onSubmit={setId} onClose={onClose} />;
  const topic = known.find((topic) => topic.id === id) ??
    { id, group_id: group.id, name: null, policy: { mode: "allow" as const, modules: [] } };
  return <PolicyDialog {...{ group, modules, topic, onClose }} name={topic.name ?? t("topic", { id: `${id}` })} />;
}

function Topics({ group, modules }: Place): ReactNode {
  const t = useTexts({ en, ru });
  const { can } = useSession();
  const [adding, setAdding] = useState(false);
  const topics = useList<Topic>(`/groups/${group.id}/threads`);
  // Every forum has General, though the bot has a record of it only once it has a policy.
  const general = topics.data?.find(({ id }) => id === GENERAL) ??
    { id: GENERAL, group_id: group.id, name: null, policy: null };
  const data = topics.data && [general, ...topics.data.filter(({ id }) => id !== GENERAL)];
  return (
    <section className="admin-section">
      <h3>{t("topics")}</h3>
      <Loaded of={{ ...topics, data }}>
        {(rows) => rows.map((topic) => <TopicRow key={topic.id} {...{ group, modules, topic }} />)}
      </Loaded>
      <More of={topics} />
      <p className="muted small">{t("topics-help")}</p>
      {can("admin") && (
        <div>
          <Button small icon="plus" onClick={() => setAdding(true)}>{t("add-topic")}</Button>
        </div>
      )}
      {adding && <AddTopic {...{ group, modules }} known={data ?? []} onClose={() => setAdding(false)} />}
    </section>
  );
}

/** A group's switches, which apply at once, and its topics' policies. */
export function GroupDrawer({ group, modules, onClose }: Place & { onClose(): void }): ReactNode {
  const nameOf = useModuleName();
  const t = useTexts({ en, ru });
  const disabled = !useSession().can("admin");
  const change = useAction((api, body: object) => api.patch(`/groups/${group.id}`, body), { quiet: true });
  return (
    <Dialog drawer title={group.title || t("untitled", { id: `${group.id}` })} onClose={onClose}>
      {group.staff_chat && <p className="notice">{t("staff-chat-text")}</p>}
      {!group.met && <p className="notice">{t("unmet-text")}</p>}
      {group.met && !group.present && <p className="notice warning">{t("removed-text")}</p>}
      {change.error && <p className="notice danger" role="alert">{change.error}</p>}
      <Checkbox
        toggle
        label={t("enabled")}
        hint={t("enabled-hint")}
        disabled={disabled}
        value={group.enabled}
        onChange={(enabled) => change.run({ enabled })}
      />
      <section className="admin-section">
        <h3>{t("modules")}</h3>
        {modules.map((module) => (
          <Checkbox
            key={module.id}
            toggle
            label={nameOf(module.id)}
            hint={commandsOf(module)}
            disabled={disabled}
            value={group.modules[module.id] === true}
            onChange={(next) => change.run({ modules: { [module.id]: next } })}
          />
        ))}
      </section>
      {(group.forum || !group.met) && <Topics group={group} modules={modules} />}
    </Dialog>
  );
}
