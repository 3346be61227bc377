import { pulse, Refusal, type User } from "../../../bot/mod.ts";
import { assignNew } from "./assignment.ts";
import { type Author, Case, keptOf, messageOf, previewOf } from "./case.ts";
import { changeCustomer, destinationOf, getCustomer } from "./customers.ts";
import { contactShared } from "./events.ts";
import { count } from "./figures.ts";
import { absenceAt } from "./hours.ts";
import type { Inbound, Intent } from "./intents.ts";
import { tellOfReply } from "./notices.ts";
import { getProject, type Project } from "./projects.ts";
import { type Content, entries, type Entry, type Ticket } from "./records.ts";
import { settleReplies } from "./replies.ts";
import { ticketChanged } from "./search_index.ts";
import type { DeskTx } from "./settings.ts";
import { slaOfNewTicket, startNextSla } from "./sla.ts";
import { wake } from "./snooze.ts";
import { GENERAL, type Origin } from "./vocabulary.ts";

/** Each browser that is joined to one Telegram user is an address. */
const MAX_ADDRESSES = 10;

/** A customer's message. */
export interface Arrival extends Inbound {
  customer: { id: number; name: string };
  /** `telegram`, `web` or another module's word. */
  channel: string;
  /** Their id on an outside channel. */
  address?: string;
  arrival?: Entry["arrival"];
  /** Used if it is one of their open tickets. */
  ticket?: number;
  project?: string;
  /** The topic of their own chat that it was written in. */
  thread?: number;
  /** It is not shown in the staff chat. */
  historyOnly?: boolean;
}

/** Adds a customer's message to their open ticket, opening one if there is none. */
export async function receive(
  tx: DeskTx,
  arrival: Arrival,
): Promise<{ ticket: Ticket; entry: Entry; intents: Intent[] }> {
  const { customer: { id, name }, channel, content, replyTo, source } = arrival;
  const by: Author = {
    actor: { id, role: "user", surface: channel },
    origin: channel === "telegram" ? "bot" : "api",
    name,
  };
  let destination = destinationOf(await getCustomer(tx, id), arrival);
  let project = destination.ticket === undefined ? await getProject(tx, destination.project) : undefined;
  if (destination.ticket === undefined && (!project || project.archived)) {
    if (arrival.project !== undefined) {
      throw new Refusal("not_found", "no-project", { project: arrival.project.slice(0, 40) });
    }
    // The project that they last used has gone, which is no reason to lose the message.
    destination = destinationOf(await getCustomer(tx, id), { project: GENERAL });
    project = await getProject(tx, GENERAL);
  }
  const file = destination.ticket === undefined
    ? new Case(tx, await newTicket(tx, arrival, project!), by)
    : await Case.load(tx, destination.ticket, by);
  const { ticket } = file;

  Object.assign(ticket, { status: "open", channel, customerName: name });
  const entry = await file.converse("customer", content, replyTo, arrival.arrival);
  if (arrival.address !== undefined) noteAddress(ticket, { channel, id: arrival.address, since: entry.seq });
  if (source) ticket.thread = arrival.thread;
  if (!arrival.historyOnly) file.intend({ type: "show_staff", entry, source });
  await wake(file);
  count(tx, ticket, "received");
  startNextSla(tx, ticket, entry.seq);
  if (entry.seq === 1) {
    count(tx, ticket, "created");
    file.intend({ type: "tell_customer", notice: "opened" });
    await assignNew(file, project!);
  } else tellOfReply(file, entry.seq);
  const absence = absenceAt(tx.now(), tx.settings);
  await changeCustomer(tx, id, (customer) => {
    if (entry.seq === 1) customer.open.push({ project: ticket.project, ticket: ticket.id });
    customer.project = ticket.project;
    if (absence === undefined || absence === customer.toldAway) return;
    customer.toldAway = absence;
    file.intend({ type: "tell_customer", notice: "away" });
  });
  return { ticket, entry, intents: await file.save() };
}

export function noteAddress(ticket: Ticket, address: NonNullable<Ticket["via"]>[number]): void {
  const known = ticket.via?.find(({ channel, id }) => channel === address.channel && id === address.id);
  ticket.via = [...ticket.via?.filter((other) => other !== known) ?? [], known ?? address].slice(-MAX_ADDRESSES);
}

export async function newTicket(
  tx: DeskTx,
  { customer, channel, content }: Arrival,
  project: Project,
): Promise<Ticket> {
  const now = tx.now();
  return {
    id: await tx.nextNumber("last_ticket"),
    customerId: customer.id,
    customerName: customer.name,
    project: project.slug,
    subject: previewOf(content),
    status: "open",
    priority: project.priority,
    tags: project.tags,
    openedVia: channel,
    channel,
    createdAt: now,
    activeAt: now,
    length: 0,
    preview: "",
    ...slaOfNewTicket(tx, project),
  };
}

/** Replaces what a message says. */
export async function edit(tx: DeskTx, ticket: Ticket, seq: number, given: Content, by?: Author): Promise<Intent[]> {
  const entry = await entries.get(tx, [ticket.id, seq]);
  if (!entry?.content) return [];
  const { kind, content: old } = entry;
  // An edit cannot change what a message answers.
  const content = keptOf(entry, { ...given, answers: old.answers });
  if (JSON.stringify(old) === JSON.stringify(content)) return [];
  const edited = { ...entry, content, editedAt: tx.now() };
  await entries.put(tx, edited);
  ticketChanged(tx, ticket.id);
  pulse.beat(tx, "tickets");
  if (kind !== "customer" && kind !== "staff") return [{ type: "entry_edited", ticket, entry: edited }];

  const file = new Case(
    tx,
    ticket,
    by ?? { actor: { id: entry.authorId, role: "user", surface: "bot" }, origin: "bot" },
  );
  if (ticket.via) ticket.edits = (ticket.edits ?? 0) + 1;
  const previous = { text: old.text, subject: ticket.subject };
  file.intend({ type: "entry_edited", entry: edited });
  file.announce("message_edited", { message: messageOf(seq, kind, content), previous });
  if (ticket.preview === previewOf(old) && await isLastMessage(tx, ticket, seq)) ticket.preview = previewOf(content);
  if (seq === 1 && !ticket.titled) {
    ticket.subject = previewOf(content);
    file.intend({ type: "ticket_changed" });
  }
  return await file.save();
}

/** As far as the next few entries tell. */
async function isLastMessage(tx: DeskTx, ticket: Ticket, seq: number): Promise<boolean> {
  if (seq === ticket.length) return true;
  const { items } = await entries.page(tx, { prefix: [ticket.id], above: seq, limit: 20 });
  return !items.some(({ kind }) => kind === "customer" || kind === "staff");
}

/** A channel says how a staff reply's journey ended. Resolves to whether the ticket's card is out of date. */
export async function markDelivery(
  tx: DeskTx,
  ticket: number,
  seqs: number[],
  delivery: "delivered" | "failed",
): Promise<boolean> {
  const found = await entries.getMany(tx, seqs.map((seq) => [ticket, seq]));
  const replies = found.filter((entry): entry is Entry => entry?.kind === "staff");
  for (const entry of replies) await entries.put(tx, { ...entry, delivery });
  return await settleReplies(tx, ticket, replies, delivery === "delivered");
}

/** Turns replies that have not gone yet into notes, which no channel shows the customer. Resolves to whether any was. */
export async function withdraw(tx: DeskTx, ticket: number, seqs: number[]): Promise<boolean> {
  const found = await entries.getMany(tx, seqs.map((seq) => [ticket, seq]));
  const waiting = found.filter((entry) => entry?.delivery === "pending");
  for (const entry of waiting) await entries.put(tx, { ...entry!, kind: "note", delivery: undefined });
  await settleReplies(tx, ticket, waiting as Entry[], false);
  return waiting.length > 0;
}

/** A customer rates their own closed ticket, once. */
export async function rate(
  tx: DeskTx,
  customerId: number,
  id: number,
  rating: number,
  origin: Origin = "bot",
): Promise<Intent[]> {
  const file = await Case.load(tx, id, { actor: { id: customerId, role: "user", surface: origin }, origin });
  const { ticket } = file;
  if (ticket.customerId !== customerId) throw new Refusal("not_found", "no-ticket", { ticket: `${id}` });
  if (ticket.mergedInto) throw new Refusal("conflict", "was-merged", { ticket: `${id}`, into: `${ticket.mergedInto}` });
  if (!tx.settings.rating) throw new Refusal("conflict", "rating-off");
  if (![1, 2, 3, 4, 5].includes(rating) || ticket.status !== "closed") throw new Refusal("invalid", "cannot-rate");
  if (ticket.rating === rating) return [];
  if (ticket.rating !== undefined) throw new Refusal("conflict", "already-rated");
  ticket.rating = rating;
  count(tx, ticket, `rating/${rating}`, ticket.assignee?.id);
  await file.changed("rated", `${rating}`);
  file.announce("rated");
  return await file.save();
}

export async function savePhone(tx: DeskTx, user: User, phone: string): Promise<void> {
  const { id, name, firstName: first_name, lastName: last_name = null, username = null, language } = user;
  await changeCustomer(tx, id, (customer) => customer.phone = phone);
  tx.publish(contactShared, { user_id: id, phone, name, first_name, last_name, username, language });
}
