import { type ReactNode, useState } from "react";
import {
  Badge,
  Empty,
  type FetchedList,
  type Me,
  Select,
  TextField,
  type Tone,
  useChannelLabel,
  useSettled,
  useTexts,
} from "../../_ui/mod.ts";
import en from "./people.en.ftl" with { type: "text" };
import ru from "./people.ru.ftl" with { type: "text" };
import type { User } from "./records.ts";

type Role = User["role"];

export const usePeopleTexts = () => useTexts({ en, ru });

export const ROLES: Role[] = ["banned", "restricted", "user", "moderator", "admin", "owner"];
const TONES: Partial<Record<Role, Tone>> = {
  banned: "danger",
  restricted: "warning",
  moderator: "success",
  admin: "accent",
  owner: "accent",
};
const SORTS = ["newest", "oldest", "name", "role", "updated"];

export const outranks = (me: Me, role: Role) => ROLES.indexOf(me.role) > ROLES.indexOf(role);

export function Handle({ user: { username, id, channel, email } }: { user: User }): ReactNode {
  const label = useChannelLabel(channel);
  return label ? [label, email].filter(Boolean).join(" · ") : username ? `@${username}` : `ID ${id}`;
}

export function RoleBadge({ role }: { role: Role }): ReactNode {
  return <Badge tone={TONES[role]}>{usePeopleTexts()(`role-${role}`)}</Badge>;
}

/** The controls above a list of users, and the query that they make. */
export function useUserFilters() {
  const t = usePeopleTexts();
  const [search, setSearch] = useState("");
  const [role, setRole] = useState("");
  const [sort, setSort] = useState("newest");
  const query = { search: useSettled(search.trim()), role, sort };
  const controls = (
    <div className="admin-filters" role="search">
      <TextField
        type="search"
        label={t("search")}
        hideLabel
        placeholder={t("search-hint")}
        maxLength={100}
        value={search}
        onChange={setSearch}
      />
      <Select
        label={t("role-filter")}
        hideLabel
        value={role}
        onChange={setRole}
        options={[
          { value: "", label: t("all-roles") },
          ...ROLES.toReversed().map((value) => ({ value, label: t(`role-${value}`) })),
        ]}
      />
      <Select
        label={t("sort")}
        hideLabel
        value={sort}
        onChange={setSort}
        // A search, or a role with an index of its own, decides the order.
        disabled={query.search !== "" || !["", "user"].includes(role)}
        options={SORTS.map((value) => ({ value, label: t(`sort-${value}`) }))}
      />
    </div>
  );
  return { query, controls };
}

/** A filtered page can be empty though later ones are not. */
export function NoUsers({ of }: { of: FetchedList<unknown> }): ReactNode {
  const t = usePeopleTexts();
  return <Empty icon="search" title={t("no-users")} text={t(of.more ? "no-users-yet" : "no-users-text")} />;
}
