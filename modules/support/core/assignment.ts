// Who gets a ticket that nobody has assigned by hand.
import { type User, users } from "../../../bot/mod.ts";
import { isAgent, isAway } from "./agents.ts";
import { Case, THE_DESK } from "./case.ts";
import { clearMention } from "./mentions.ts";
import { tellAssignee } from "./notices.ts";
import type { Project } from "./projects.ts";
import { tickets } from "./records.ts";

/** Gives a new ticket to one of its project's available members. It checks no key that another new ticket writes. */
export async function assignNew(file: Case, { slug, members = [], assignment = "manual" }: Project): Promise<void> {
  const { tx, ticket } = file;
  if (assignment === "manual" || ticket.assignee) return;
  let candidates = (await users.getMany(tx, members)).filter(isAgent)
    .filter((agent) => agent.id !== ticket.customerId && !isAway(tx, agent));
  if (assignment === "least_load") {
    const loads = await Promise.all(candidates.map(({ id }) => tickets.estimate(tx, "list", `assignee:${id}`)));
    candidates = candidates.filter((_, at) => loads[at] === Math.min(...loads));
  }
  if (candidates.length === 0) return;
  const turn = candidates.length > 1 ? await tx.nextNumber(`turn/${slug}`) - 1 : 0;
  const { id, name }: User = candidates[turn % candidates.length]!;
  // This notice stands for the customer's first few messages too.
  Object.assign(ticket, { assignee: { id, name }, agentToldAt: tx.now() });
  // The history must not say that the customer chose.
  const byDesk = new Case(tx, ticket, THE_DESK);
  await byDesk.append({ kind: "event", event: { name: "assigned", value: name } });
  tellAssignee(byDesk, "assigned");
  file.announce("assigned", { actor_id: null });
}

/** An agent has answered: their mention is dealt with, the next message is news, and the ticket may become theirs. */
export async function agentAnswered(file: Case): Promise<void> {
  const { tx, ticket, by: { actor: { id }, name } } = file;
  clearMention(ticket, id);
  delete ticket.agentToldAt;
  if (!tx.settings.assign_on_reply || ticket.assignee || id === undefined || id === ticket.customerId) return;
  ticket.assignee = { id, name: name ?? `${id}` };
  await file.changed("assigned", ticket.assignee.name);
  file.announce("assigned");
}
