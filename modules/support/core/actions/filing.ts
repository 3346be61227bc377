// Where a ticket belongs and what it is called.
import * as z from "zod";
import { Refusal } from "../../../../bot/mod.ts";
import { Case } from "../case.ts";
import { noteAddress } from "../conversation.ts";
import { changeCustomer } from "../customers.ts";
import { slug } from "../fields.ts";
import { getProject, projectName } from "../projects.ts";
import type { Ticket } from "../records.ts";
import { carryNextSla } from "../sla.ts";
import { ticketChanged } from "../search_index.ts";
import { MAX_TAGS, PRIORITIES } from "../vocabulary.ts";
import { action, UNCHANGED } from "./action.ts";

const MAX_SUBJECT = 200;
/** How many tickets one can take in, and how many of its moves it remembers. */
const MAX_MERGED = 100;
const MAX_MOVES = 20;

const subject = z.string().trim().min(1).max(MAX_SUBJECT).refine((text) => text.isWellFormed(), "is not valid Unicode");

export const filingActions = {
  move: action(z.strictObject({ project: slug }), async (file, { project: to }) => {
    const { tx, ticket } = file;
    const from = ticket.project;
    if (from === to) return UNCHANGED;
    const project = await getProject(tx, to);
    if (!project || project.archived) throw new Refusal("not_found", "no-project", { project: to });
    await changeCustomer(tx, ticket.customerId, (customer) => {
      // Only the ticket closed last in a project can be rejoined, and this one was not closed there.
      customer.closed &&= customer.closed.filter((closed) => closed.ticket !== ticket.id);
      if (ticket.status === "closed") return;
      const other = customer.open.find((open) => open.project === to)?.ticket;
      if (other) throw new Refusal("conflict", "move-clash", { ticket: `${ticket.id}`, other: `${other}` });
      customer.open = customer.open.map((open) => open.ticket === ticket.id ? { ...open, project: to } : open);
      if (customer.project === from) customer.project = to;
    });
    // A deadline that is running was promised, so only later ones follow the new project.
    Object.assign(ticket, { project: to, nextSlaMinutes: project.nextSlaMinutes });
    ticket.moves = [...ticket.moves ?? [], { from, seq: ticket.length }].slice(-MAX_MOVES);
    await file.changed("moved", projectName(await tx.translator(tx.settings.staff_language), project));
    file.announce("moved", { previous_project: from });
    file.intend({ type: "moved", from, by: file.by.name });
  }),

  set_subject: action(z.strictObject({ subject }), async (file, params) => {
    const { ticket } = file;
    const subject = params.subject.replace(/\s+/g, " ");
    if (ticket.titled && ticket.subject === subject) return UNCHANGED;
    Object.assign(ticket, { subject, titled: true });
    ticketChanged(file.tx, ticket.id);
    await file.changed("subject", subject);
    file.announce("subject_changed");
  }),

  // The two histories stay where they are and point at each other, so their length is of no account.
  merge: action(z.strictObject({ into: z.int().positive() }), async (file, { into }) => {
    const { tx, ticket, by } = file;
    if (into === ticket.id) throw new Refusal("invalid", "merge-itself", { field: "into" });
    const target = await Case.load(tx, into, by);
    const kept = target.ticket;
    const names = { ticket: `${ticket.id}`, into: `${into}` };
    if (kept.customerId !== ticket.customerId) throw new Refusal("conflict", "merge-other-customer", names);
    refuseIfMerged(kept);
    kept.merged = [...kept.merged ?? [], ticket.id, ...ticket.merged ?? []];
    if (kept.merged.length > MAX_MERGED) throw new Refusal("conflict", "merge-too-many", { max: MAX_MERGED });

    const active = ticket.status !== "closed";
    const reopens = active && kept.status === "closed";
    await changeCustomer(tx, ticket.customerId, (customer) => {
      customer.open = customer.open.filter((open) => open.ticket !== ticket.id);
      customer.closed &&= customer.closed.filter((closed) => closed.ticket !== ticket.id);
      if (active && customer.project === ticket.project) customer.project = kept.project;
      if (!reopens) return;
      const other = customer.open.find(({ project }) => project === kept.project)?.ticket;
      if (other) throw new Refusal("conflict", "other-ticket-open", { ticket: `${other}` });
      customer.open.push({ project: kept.project, ticket: into });
    });
    if (active) carryOver(ticket, kept);
    if (reopens) {
      kept.closedAt = undefined;
      await target.changed("reopened");
      target.announce("reopened");
    }
    await target.changed("merged_from", `#${ticket.id}`);
    target.announce("merged", { merged_ticket_id: ticket.id });
    target.intend({ type: "merged", other: ticket, by: by.name });

    Object.assign(ticket, { status: "closed", mergedInto: into, closeReason: `→ #${into}` });
    ticket.closedAt ??= tx.now();
    await file.changed("merged_into", `#${into}`);
    return { intents: await target.save() };
  }),
};

/** The work that was left on `ticket` is now on `kept`. */
function carryOver(ticket: Ticket, kept: Ticket): void {
  if (ticket.status === "open" || kept.status === "closed") {
    Object.assign(kept, { status: ticket.status, waitingOn: undefined });
  }
  if (ticket.status === "open") {
    // The customer has waited since the earlier of the two.
    const since = Math.min(ticket.waitingSince ?? ticket.activeAt, kept.waitingSince ?? Infinity);
    Object.assign(kept, { waitingSince: since, wait: { on: "staff", since }, snoozedUntil: undefined });
  }
  if (ticket.activeAt > kept.activeAt) {
    const { activeAt, channel, thread } = ticket;
    Object.assign(kept, { activeAt, channel, thread });
    for (const address of ticket.via ?? []) noteAddress(kept, { ...address, since: kept.length + 1 });
  }
  if (PRIORITIES.indexOf(ticket.priority) > PRIORITIES.indexOf(kept.priority)) kept.priority = ticket.priority;
  kept.tags = [...new Set([...kept.tags, ...ticket.tags])].slice(0, MAX_TAGS);
  kept.assignee ??= ticket.assignee;
  carryNextSla(ticket, kept);
}

export function refuseIfMerged({ id, mergedInto }: Ticket): void {
  if (mergedInto) throw new Refusal("conflict", "was-merged", { ticket: `${id}`, into: `${mergedInto}` });
}
