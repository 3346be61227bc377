// One entry of the audit log in words, with names and links in place of ids.
import type { ReactNode } from "react";
import { Link, useFormats, useList, useSession, useTexts } from "../../_ui/mod.ts";
import en from "./audit.en.ftl" with { type: "text" };
import ru from "./audit.ru.ftl" with { type: "text" };
import { spelled, useModuleName, useWords } from "./names.ts";
import type { AuditEntry, Feature } from "./records.ts";

const LONGEST_VALUE = 120;
/** Ids that tell a reader nothing, and what is shown elsewhere in the row. */
const UNSHOWN = ["origin", "ids", "delivery", "seq", "label", "host"];
const PEOPLE = ["assignee_id", "user_id", "members", "mention_ids"];

export const useAuditTexts = () => useTexts({ en, ru });
export const useAuditWords = () => useWords({ en, ru });

type Names = Map<string, string>;

/** What entries refer to and the API does not name, by kind and id. */
export interface Known {
  people: Names;
  projects: Names;
  webhooks: Names;
  features: Names;
}

export function useKnown(people: Names): Known {
  const { modules } = useSession().me;
  const projects = useList<{ id: string; slug: string; name: string }>(modules.includes("support") && "/projects");
  const webhooks = useList<{ id: number; label: string; url: string }>(modules.includes("webhooks") && "/webhooks");
  const features = useList<Feature>("/features");
  return {
    people,
    projects: new Map(projects.data?.map(({ slug, name }) => [slug, name])),
    webhooks: new Map(webhooks.data?.map(({ id, label, url }) => [`${id}`, label || new URL(url).host])),
    features: new Map(features.data?.map(({ id, label }) => [id, label])),
  };
}

export function Actor({ entry: { actor_id: id, actor_name: name } }: { entry: AuditEntry }): ReactNode {
  const t = useAuditTexts();
  return id ? <Link className="admin-link" href={`/admin/users?user=${id}`}>{name ?? id}</Link> : t("system");
}

function Target({ entry, known }: { entry: AuditEntry; known: Known }): ReactNode {
  const t = useAuditTexts();
  const { action, target, target_name, details } = entry;
  if (!target || (action.startsWith("user.sign_") && target === `${entry.actor_id}`)) return null;
  const [first = "", second] = target.split("/");
  const gone = action.endsWith(".delete");
  const user = [target_name ?? target, `/admin/users?user=${target}`];
  const byKind: Record<string, (string | false | undefined)[]> = {
    user,
    customer: user,
    group: [target_name ?? first, `/admin/groups?group=${first}`],
    key: [target_name || t("unnamed-key"), "/admin/keys"],
    setting: [target_name ?? target, "/admin/settings"],
    ticket: [`#${target}`, `/admin/inbox/${target}`],
    broadcast: [`#${target}`, "/admin/broadcasts"],
    rule: [details.name as string | undefined, !gone && `/admin/rules/${target}`],
    webhook: [known.webhooks.get(target) ?? details.host as string | undefined, !gone && "/admin/webhooks"],
    project: [known.projects.get(target) ?? target, known.projects.has(target) && "/admin/projects"],
    macro: [second],
    text: [`${spelled(first)} (${second?.toUpperCase()})`],
    invitation: [],
  };
  const kind = action.split(".")[0]!;
  const [name, href] = Object.hasOwn(byKind, kind) ? byKind[kind]! : [target];
  return name && href ? <Link className="admin-link" href={href}>{name}</Link> : name;
}

function Facts({ entry: { action, details }, known }: { entry: AuditEntry; known: Known }): ReactNode {
  const t = useAuditTexts();
  const [words, names, moduleName, formats] = [useAuditWords(), useWords(), useModuleName(), useFormats()];
  function named(field: string, text: string): string | undefined {
    if (field === "until") return Date.parse(text) ? formats.dateTime(text) : undefined;
    if (field === "module" || field === "modules") return moduleName(text);
    if (field === "scopes") return names("scope", text);
    if (field === "feature") return known.features.get(text);
    if (field === "project") return known.projects.get(text);
    if (PEOPLE.includes(field)) return known.people.get(text);
    return words(field, text);
  }
  function shown(field: string, value: unknown): string {
    if (typeof value === "boolean") return t(value ? "yes" : "no");
    if (value === null || value === "") return "—";
    if (Array.isArray(value)) {
      return field === "events" ? `${value.length}` : value.map((one) => shown(field, one)).join(", ");
    }
    if (typeof value === "object") return Object.entries(value).map(([name, one]) => shown(name, one)).join(" ");
    return named(field, `${value}`) ?? `${value}`;
  }
  const unshown = [...UNSHOWN, ...action.startsWith("rule.") ? ["name", "trigger", "actions"] : []];
  const facts = Object.entries(details).filter(([field]) => !unshown.includes(field)).map(([field, value]) => {
    const text = shown(field, value);
    const short = text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
    return `${words("detail", field) ?? spelled(field)}: ${short}`;
  });
  return facts.length > 0 && <div className="muted small">{facts.join(" · ")}</div>;
}

export function Change({ entry, known }: { entry: AuditEntry; known: Known }): ReactNode {
  const words = useAuditWords();
  const formats = useFormats();
  return (
    <div className="admin-change">
      <strong title={entry.action}>{words("action", entry.action) ?? spelled(entry.action)}</strong>{" "}
      <Target entry={entry} known={known} />
      <Facts entry={entry} known={known} />
      <div className="muted small admin-narrow">
        <Actor entry={entry} /> · {formats.dateTime(entry.at)}
      </div>
    </div>
  );
}
