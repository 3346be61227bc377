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
  TextField,
  useFormats,
  useList,
  useSearchParams,
} from "../../_ui/mod.ts";
import { Actor, Change, useAuditTexts, useAuditWords, useKnown } from "./audit_change.tsx";
import { KeyReads } from "./key_reads.tsx";
import { spelled } from "./names.ts";
import type { ApiKey, AuditEntry, User } from "./records.ts";

const WHOLE = { limit: 100 };
const FILTERS = ["action", "actor", "key", "from", "to"] as const;
type Filter = typeof FILTERS[number];
/** Single actions that are often looked for, among the kinds that hold several. */
const ACTIONS = [
  ...["user", "user.role", "user.ban", "user.sign_in", "invitation", "ticket", "ticket.close", "customer", "project"],
  ...["macro", "text", "rule", "broadcast", "group", "setting", "key", "webhook"],
];

/** The viewer's midnight at the start of a date, or some days on. */
function midnight(date: string, days = 0): string | undefined {
  const time = new Date(`${date}T00:00`);
  time.setDate(time.getDate() + days);
  return time.getFullYear() < 9999 ? time.toISOString() : undefined;
}

function useStaff(): User[] {
  return [
    useList<User>("/users", { query: { role: "owner" } }),
    useList<User>("/users", { query: { role: "admin", ...WHOLE } }),
    useList<User>("/users", { query: { role: "moderator", ...WHOLE } }),
  ].flatMap(({ data }) => data ?? []);
}

export default function Audit(): ReactNode {
  const t = useAuditTexts();
  const words = useAuditWords();
  const formats = useFormats();
  const [search, setSearch] = useSearchParams();
  const filters = Object.fromEntries(FILTERS.map((name) => [name, search.get(name) ?? ""])) as Record<Filter, string>;
  const control = (name: Filter) => ({
    label: t(`filter-${name}`),
    value: filters[name],
    onChange: (value: string) =>
      setSearch(Object.entries({ ...filters, [name]: value }).filter(([, value]) => value), { replace: true }),
  });
  const { action, actor, key, from, to } = filters;
  const log = useList<AuditEntry>("/audit", {
    query: { action, key_id: key, actor_id: actor, from: midnight(from), to: midnight(to, 1) },
  });
  const keyList = useList<ApiKey>("/api-keys", { query: WHOLE });
  const keys = new Map(keyList.data?.map(({ id, label }) => [id, label || t("unnamed-key")]));
  const people = new Map(useStaff().map(({ id, name }) => [`${id}`, name]));
  for (const { actor_id: id, actor_name: name } of log.data ?? []) if (id) people.set(`${id}`, name ?? `${id}`);
  const known = useKnown(people);
  const actions = new Map(
    [...ACTIONS, ...log.data?.map((entry) => entry.action.split(".")[0]!) ?? [], action].filter(Boolean)
      .map((id) => [id, words("kind", id) ?? words("action", id) ?? spelled(id)]),
  );

  const select = (name: Filter, choices: Map<string, string>) => {
    const values = [...new Set([...choices.keys(), filters[name]])].filter(Boolean);
    const options = values.map((value) => ({ value, label: choices.get(value) ?? value }));
    return <Select {...control(name)} options={[{ value: "", label: t(`any-${name}`) }, ...options]} />;
  };
  const who = (entry: AuditEntry) => (
    <>
      <div className="admin-short truncate">
        <Actor entry={entry} />
      </div>
      <div className="admin-short truncate muted small">
        {entry.key_id
          ? t("by-key", { name: keys.get(entry.key_id) ?? entry.key_id })
          : words("surface", entry.surface) ?? spelled(entry.surface)}
      </div>
    </>
  );
  const filtered = Object.values(filters).some(Boolean);
  const empty = (
    <Empty icon="log" title={t(filtered ? "no-match" : "none")} text={t(log.more ? "look-further" : "none-text")}>
      {filtered && (
        <Button onClick={() => setSearch({}, { replace: true })}>{t("clear")}</Button>
      )}
    </Empty>
  );
  return (
    <Page title={t("title")} subtitle={t("about")}>
      <div className="admin-filters admin-audit-filters" role="search">
        {select("action", actions)}
        {select("actor", people)}
        {select("key", keys)}
        <TextField type="date" {...control("from")} max={to || undefined} />
        <TextField type="date" {...control("to")} min={from || undefined} />
      </div>
      <Card flush>
        <Loaded of={log} empty={empty}>
          {(rows) => (
            <Table
              label={t("title")}
              rows={rows}
              columns={[
                { title: t("change"), kind: "main", cell: (entry) => <Change entry={entry} known={known} /> },
                { title: t("filter-actor"), kind: "wide", cell: who },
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
      {key && <KeyReads keyId={key} />}
    </Page>
  );
}
