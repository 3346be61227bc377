// For modules that store the name of something of the desk's, and check it first.
import { type KVReader, users } from "../../../bot/mod.ts";
import { isAgent } from "./agents.ts";
import { macros } from "./macros.ts";
import { listProjects } from "./projects.ts";

/** An `open_project` is one that is not archived. An `agent`, and `staff` who hold a role, go by id. */
export type NameKind = "project" | "open_project" | "agent" | "staff" | "macro";

const MAX_CHOICES = 50;

/** The first of `names` that the desk does not know, with those that it does. */
export async function unknownName(
  db: KVReader,
  kind: NameKind,
  names: string[],
): Promise<{ name: string; choices: string[] } | undefined> {
  if (kind === "agent" || kind === "staff") return await unknownPerson(db, [...new Set(names)], kind === "staff");
  const known = kind === "macro"
    ? (await Array.fromAsync(macros.all(db))).map(({ name }) => name)
    : (await listProjects(db)).filter(({ archived }) => kind === "project" || !archived).map(({ slug }) => slug);
  const name = names.find((name) => !known.includes(name));
  return name === undefined ? undefined : { name, choices: [...new Set(known)].slice(0, MAX_CHOICES) };
}

/** As with `assign`, anyone will do whom the bot knows and has not banned: members of the staff chat need no role. */
async function unknownPerson(db: KVReader, ids: string[], needsRole: boolean) {
  const isId = (id: string) => Number.isSafeInteger(Number(id));
  const found = await users.getMany(db, ids.filter(isId).map(Number));
  const name = ids.find((id) =>
    !found.some((user) => user?.id === Number(id) && (needsRole ? isAgent(user) : user.role !== "banned"))
  );
  if (name === undefined) return undefined;
  const pages = await Promise.all(
    (["owner", "admin", "moderator"] as const).map((role) => users.page(db, { role, limit: MAX_CHOICES })),
  );
  return {
    name,
    choices: pages.flatMap(({ items }) => items).slice(0, MAX_CHOICES).map(({ id, name }) => `${id} (${name})`),
  };
}
