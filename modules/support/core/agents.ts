// Who the desk's agents are: the users with a moderator's role or above.
import { atLeast, type KVReader, Refusal, settings, type User, users } from "../../../bot/mod.ts";
import { STAFF_ROLES } from "./notices.ts";
import type { AgentSettings } from "./agent_settings.ts";
import type { DeskTx } from "./settings.ts";

export const MAX_OF_A_ROLE = 100;

export const isAgent = (user: User | undefined): user is User => !!user && atLeast(user.role, "moderator");

export const isAway = (source: KVReader, user: User) => settings.ofUser<AgentSettings>(source, user).agent_away;

export function setAway(tx: DeskTx, id: number, away: boolean): Promise<User> {
  return settings.setForUser(tx, id, "support.agent_away", away || undefined);
}

/** Those with this role or above. */
export async function listAgents(source: KVReader, least: typeof STAFF_ROLES[number] = "moderator"): Promise<User[]> {
  const roles = STAFF_ROLES.filter((role) => atLeast(role, least));
  const pages = await Promise.all(roles.map((role) => users.page(source, { role, limit: MAX_OF_A_ROLE })));
  return pages.flatMap(({ items }) => items);
}

export async function requireAgents(source: KVReader, ids: number[], field: string): Promise<void> {
  const found = await users.getMany(source, ids);
  const stranger = ids.find((_, at) => !isAgent(found[at]));
  if (stranger !== undefined) throw new Refusal("invalid", "not-an-agent", { id: `${stranger}`, field });
}
