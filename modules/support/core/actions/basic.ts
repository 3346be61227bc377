import * as z from "zod";
import { Refusal, shortenText, users } from "../../../../bot/mod.ts";
import { requireAgents } from "../agents.ts";
import { agentAnswered } from "../assignment.ts";
import type { Case } from "../case.ts";
import { changeCustomer } from "../customers.ts";
import { messageText, tag } from "../fields.ts";
import { count, time } from "../figures.ts";
import { fillPlaceholders } from "../macros.ts";
import { clearMention, flagMentions, mentionsIn, noteParams } from "../mentions.ts";
import { tellAssignee } from "../notices.ts";
import { isOverdue } from "../records.ts";
import { MAX_TAGS, MAX_TEXT, PRIORITIES } from "../vocabulary.ts";
import { action, type BuiltInAction, UNCHANGED } from "./action.ts";

export const basicActions: Record<string, BuiltInAction> = {
  assign: action(z.strictObject({ assignee_id: z.int().positive().nullable() }), async (file, { assignee_id: id }) => {
    if ((file.ticket.assignee?.id ?? null) === id) return UNCHANGED;
    const user = id === null ? undefined : await users.get(file.tx, id);
    if (id !== null && (!user || user.role === "banned")) throw new Refusal("invalid", "no-assignee", { id: `${id}` });
    file.ticket.assignee = user && { id: user.id, name: user.name };
    await file.changed(user ? "assigned" : "unassigned", user?.name);
    file.announce("assigned");
    delete file.ticket.agentToldAt;
    tellAssignee(file, "assigned");
    return user ? undefined : { said: "did-unassign" };
  }),

  tag: action(z.strictObject({ tag }), async (file, { tag }) => {
    const { ticket } = file;
    if (ticket.tags.includes(tag)) return UNCHANGED;
    if (ticket.tags.length >= MAX_TAGS) throw new Refusal("conflict", "too-many-tags", { max: MAX_TAGS });
    ticket.tags = [...ticket.tags, tag];
    await file.changed("tagged", tag);
    file.announce("tagged", { tag });
  }),

  untag: action(z.strictObject({ tag }), async (file, { tag }) => {
    if (!file.ticket.tags.includes(tag)) return UNCHANGED;
    file.ticket.tags = file.ticket.tags.filter((other) => other !== tag);
    await file.changed("untagged", tag);
  }),

  set_priority: action(z.strictObject({ priority: z.enum(PRIORITIES) }), async (file, { priority }) => {
    if (file.ticket.priority === priority) return UNCHANGED;
    file.announce("priority_changed", { previous_priority: file.ticket.priority });
    file.ticket.priority = priority;
    await file.changed("priority", priority);
  }),

  close: action(z.strictObject({ reason: z.string().trim().max(500).optional() }), async (file, { reason }) => {
    const { tx, ticket, by } = file;
    if (ticket.status === "closed") throw new Refusal("conflict", "already-closed", { ticket: `${ticket.id}` });
    const agent = by.actor.id === ticket.customerId ? ticket.assignee?.id : by.actor.id ?? ticket.assignee?.id;
    // A ticket that is reopened and closed again was still resolved only once.
    if (ticket.closeReason === undefined) {
      count(tx, ticket, "closed", agent);
      time(tx, ticket, "resolution", agent);
    }
    Object.assign(ticket, { status: "closed", closedAt: tx.now(), closeReason: reason ?? "" });
    await changeCustomer(tx, ticket.customerId, (customer) => {
      customer.open = customer.open.filter((open) => open.ticket !== ticket.id);
      const others = customer.closed?.filter(({ project }) => project !== ticket.project) ?? [];
      customer.closed = [...others, { project: ticket.project, ticket: ticket.id, at: tx.now() }];
      if (customer.project === ticket.project) customer.project = customer.open.at(-1)?.project;
    });
    await file.changed("closed", reason || undefined);
    file.announce("closed");
    file.intend({ type: "tell_customer", notice: "closed" });
  }),

  reopen: action(z.strictObject({}), async (file) => {
    const { id, status } = file.ticket;
    if (status !== "closed") throw new Refusal("conflict", "not-closed", { ticket: `${id}` });
    const other = await reopen(file);
    if (other) throw new Refusal("conflict", "other-ticket-open", { ticket: `${other}` });
    file.intend({ type: "tell_customer", notice: "reopened" });
  }),

  add_internal_note: action(noteParams, async (file, { text, mention_ids = [] }, message) => {
    const { tx, ticket, by } = file;
    const content = message?.content ?? { kind: "text", text };
    await requireAgents(tx, mention_ids, "mention_ids");
    const mentions = await mentionsIn(tx, content, mention_ids);
    const entry = await file.append({ kind: "note", content, mentions, replyTo: message?.replyTo });
    if (by.origin !== "rule") clearMention(ticket, by.actor.id);
    flagMentions(tx, ticket, entry);
    file.intend({ type: "show_staff", entry });
    return { seq: entry.seq };
  }),

  reply: action(z.strictObject({ text: messageText }), async (file, { text }, message) => {
    const { tx, ticket, by } = file;
    const automatic = by.origin === "rule";
    if (!automatic) await agentAnswered(file);
    if (!automatic) await noteHumanReply(file);
    const typed = automatic ? shortenText(fillPlaceholders(text, ticket), MAX_TEXT) : text;
    const entry = await file.converse("staff", message?.content ?? { kind: "text", text: typed }, message?.replyTo);
    file.intend({ type: "show_staff", entry, source: message?.source });
    file.intend({ type: "send_customer", entry, source: message?.source });
    if (automatic || (await users.get(tx, ticket.customerId))?.role !== "banned") return { seq: entry.seq };
    file.intend({ type: "tell_staff", notice: "banned" });
    return { seq: entry.seq, said: "did-reply-banned" };
  }),
};

/** Reopens the ticket, unless the customer has another open in its project: then resolves to that one's number. */
export async function reopen(file: Case): Promise<number | undefined> {
  const { tx, ticket } = file;
  let other: number | undefined;
  await changeCustomer(tx, ticket.customerId, (customer) => {
    other = customer.open.find(({ project }) => project === ticket.project)?.ticket;
    if (other) return;
    customer.open.push({ project: ticket.project, ticket: ticket.id });
    customer.project = ticket.project;
  });
  if (other) return other;
  Object.assign(ticket, { status: "open", closedAt: undefined, activeAt: tx.now() });
  await file.changed("reopened");
  file.announce("reopened");
}

/** What an automatic reply must not do: reopen the ticket, or take it off the staff's plate. */
async function noteHumanReply(file: Case): Promise<void> {
  const { tx, ticket } = file;
  if (ticket.status === "closed" && await reopen(file)) return;
  if (ticket.status !== "waiting" || ticket.waitingOn) {
    ticket.waitingOn = [...ticket.waitingOn ?? [], ticket.length + 1];
  }
  ticket.status = "waiting";
  // Their next message answers this one.
  await changeCustomer(tx, ticket.customerId, (customer) => customer.project = ticket.project);
  // A channel that delivers at once ends the breach in this very transaction.
  if (isOverdue(ticket)) file.intend({ type: "ticket_changed" });
}
