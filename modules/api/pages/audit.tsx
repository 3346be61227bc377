import type { ReactNode } from "react";
import {
  Button,
  Card,
  Empty,
  Loaded,
  More,
  Page,
  Select,
  Table,
  useFormats,
  useList,
  useSearchParams,
  useTexts,
} from "../../_ui/mod.ts";
import en from "./audit.en.ftl" with { type: "text" };
import ru from "./audit.ru.ftl" with { type: "text" };
import type { ApiKey, AuditEntry, User } from "./records.ts";

const LONGEST_VALUE = 120;
const WHOLE = { limit: 100 };

/** Any module may write to the log, so what has no words here is shown as it was recorded. */
function useWords() {
  const t = useTexts({ en, ru });
  return (kind: string, name: string) => {
    const key = `${kind}-${name.replaceAll(".", "-")}`;
    return t(key) === key ? name : t(key);
  };
}

function Change({ entry }: { entry: AuditEntry }): ReactNode {
  const t = useTexts({ en, ru });
  const words = useWords();
  const formats = useFormats();
  const { action, target, target_name, details } = entry;
  function shown(value: unknown): string {
    if (typeof value === "boolean") return t(value ? "yes" : "no");
    if (value === null || value === "") return "—";
    return typeof value === "object" ? Object.values(value).map(shown).join(", ") : `${value}`;
  }
  const facts = Object.entries(details).map(([name, value]) => {
    const text = name === "until" && typeof value === "string" && Date.parse(value)
      ? formats.dateTime(value)
      : name === "role"
      ? words("role", `${value}`)
      : shown(value);
    return `${words("detail", name)}: ${text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text}`;
  });
  return (
    <div className="admin-change">
      <strong title={action}>{words("action", action)}</strong> {target_name ?? (target && <code>{target}</code>)}
      {facts.length > 0 && <div className="muted small">{facts.join(" · ")}</div>}
      <div className="muted small admin-narrow">
        {entry.actor_name ?? entry.actor_id ?? t("system")} · {formats.dateTime(entry.at)}
      </div>
    </div>
  );
}

export default function Audit(): ReactNode {
  const t = useTexts({ en, ru });
  const words = useWords();
  const formats = useFormats();
  const [search, setSearch] = useSearchParams();
  const filters = { key: search.get("key") ?? "", actor: search.get("actor") ?? "" };
  const filter = (change: Partial<typeof filters>) =>
    setSearch(Object.entries({ ...filters, ...change }).filter(([, value]) => value), { replace: true });
  const filtered = Boolean(filters.key || filters.actor);
  const log = useList<AuditEntry>("/audit", { query: { key_id: filters.key, actor_id: filters.actor } });
  const keys = new Map(useList<ApiKey>("/api-keys", { query: WHOLE }).data?.map(({ id, label }) => [id, label || id]));
  const staff = [
    useList<User>("/users", { query: { role: "owner" } }),
    useList<User>("/users", { query: { role: "admin", ...WHOLE } }),
    useList<User>("/users", { query: { role: "moderator", ...WHOLE } }),
  ].flatMap(({ data }) => data ?? []);
  const actors = new Map(staff.map(({ id, name }) => [`${id}`, name]));
  for (const { actor_id: id, actor_name: name } of log.data ?? []) if (id) actors.set(`${id}`, name ?? `${id}`);

  const select = (name: keyof typeof filters, choices: Map<string, string>) => {
    const chosen = filters[name];
    const values = [...new Set([...choices.keys(), chosen])].filter(Boolean);
    const options = [
      { value: "", label: t(`any-${name}`) },
      ...values.map((value) => ({ value, label: choices.get(value) ?? value })),
    ];
    return (
      <Select
        label={t(name)}
        hideLabel
        options={options}
        value={chosen}
        onChange={(value) => filter({ [name]: value })}
      />
    );
  };
  const who = ({ actor_id, actor_name, key_id, surface }: AuditEntry) => (
    <>
      <div className="admin-short truncate">{actor_name ?? actor_id ?? t("system")}</div>
      <div className="admin-short truncate muted small">
        {key_id ? t("by-key", { name: keys.get(key_id) ?? key_id }) : words("surface", surface)}
      </div>
    </>
  );
  const empty = (
    <Empty icon="log" title={t(filtered ? "no-match" : "none")} text={t("none-text")}>
      {filtered && <Button onClick={() => filter({ key: "", actor: "" })}>{t("clear")}</Button>}
    </Empty>
  );
  return (
    <Page title={t("title")} subtitle={t("about")}>
      <div className="admin-filters" role="search">{select("actor", actors)}{select("key", keys)}</div>
      <Card flush>
        <Loaded of={log} empty={empty}>
          {(rows) => (
            <Table
              label={t("title")}
              rows={rows}
              columns={[
                { title: t("change"), kind: "main", cell: (entry) => <Change entry={entry} /> },
                { title: t("actor"), kind: "wide", cell: who },
                {
                  title: t("time"),
                  kind: "wide",
                  cell: ({ at }) => <time className="muted" dateTime={at}>{formats.dateTime(at)}</time>,
                },
              ]}
            />
          )}
        </Loaded>
        <More of={log} />
      </Card>
    </Page>
  );
}
