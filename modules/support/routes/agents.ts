import * as z from "zod";
import { type KVReader, listingOf, Refusal, requireRole, type User, users, wholeList } from "../../../bot/mod.ts";
import { isAgent, isAway, listAgents, MAX_OF_A_ROLE, setAway } from "../core/agents.ts";
import { tickets } from "../core/records.ts";
import { byId, deskRoute, READS, WRITES } from "./common.ts";

const agent = z.object({
  id: z.int(),
  name: z.string(),
  role: z.string(),
  username: z.string().nullable(),
  away: z.boolean(),
  load: z.int().describe("Their tickets that are neither closed nor snoozed"),
  reachable: z.boolean().describe("Whether the bot can send them notices: they have started it, and not blocked it"),
});
export type AgentView = z.infer<typeof agent>;

async function viewOf(source: KVReader, user: User): Promise<AgentView> {
  const { id, name, role, username = null, dm } = user;
  const load = await tickets.count(source, "list", `assignee:${id}`);
  return { id, name, role, username, away: isAway(source, user), load, reachable: dm === "open" };
}

export const agentRoutes = [
  deskRoute({
    method: "GET",
    path: "/agents",
    summary: `List the staff to assign tickets to, up to ${MAX_OF_A_ROLE} of each role`,
    ...READS,
    output: listingOf(agent),
    async handler({ db }) {
      const all = (await listAgents(db)).sort((a, b) => a.name.localeCompare(b.name));
      return wholeList(await Promise.all(all.map((user) => viewOf(db, user))));
    },
  }),
  deskRoute({
    method: "PUT",
    path: "/agents/{id}/away",
    summary: "Set yourself away or back; an admin may set anyone",
    ...WRITES,
    yields: true,
    params: byId,
    body: z.strictObject({ away: z.boolean() }),
    output: agent.pick({ id: true, away: true }),
    async handler({ db, actor, user, params: { id }, body: { away } }) {
      if (id !== user.id) requireRole(actor, "admin");
      await db.transaction(async (tx) => {
        if (!isAgent(await users.get(tx, id))) throw new Refusal("not_found", "not-an-agent", { id: `${id}` });
        await setAway(tx, id, away);
      });
      return { id, away };
    },
  }),
];
