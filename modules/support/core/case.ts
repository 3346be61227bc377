import { type Actor, pulse, shortenText } from "../../../bot/mod.ts";
import { type TicketEvent, type TicketEventName, ticketEvents, viewOf } from "./events.ts";
import type { Intent } from "./intents.ts";
import { loadTicket } from "./load_ticket.ts";
import { type Content, entries, type Entry, type Ticket, tickets } from "./records.ts";
import { ticketGrew } from "./search_index.ts";
import type { DeskTx } from "./settings.ts";
import { SPAN_MS } from "./shelves.ts";
import { endClocksIfClosed, nextAlarmAt } from "./sla.ts";
import { wakeJob, watchJob } from "./timer.ts";
import { noteTurn, settleTurn } from "./turns.ts";
import type { Origin } from "./vocabulary.ts";
import { waitOf } from "./waits.ts";

const PREVIEW_LENGTH = 80;

/** Who is making a change. */
export interface Author {
  actor: Actor;
  origin: Origin;
  /** For the history. */
  name?: string;
}

export const THE_DESK: Author = { actor: { role: "admin", surface: "system" }, origin: "bot" };

/** One line that stands for a message. */
export function previewOf({ text, kind, attachment }: Content): string {
  return shortenText(text.trim().replace(/\s+/g, " ") || attachment?.name || `[${kind}]`, PREVIEW_LENGTH);
}

/** What staff forward or answer may be a note or another customer's, so a reply keeps no trace of it. */
export function keptOf({ kind, replyTo }: Pick<Entry, "kind" | "replyTo">, content: Content): Content {
  const { forwarded, answers, ...rest } = content;
  return {
    ...rest,
    ...forwarded && kind !== "staff" && { forwarded },
    ...answers && kind === "customer" && !replyTo && { answers },
  };
}

/** A message as events show it. */
export function messageOf(seq: number, from: "customer" | "staff", content: Content): TicketEvent["message"] {
  const { kind, text, forwarded } = content;
  return { seq, from, kind, text, ...forwarded && { forwarded_from: forwarded.from } };
}

export function idleAt({ settings }: DeskTx, ticket: Ticket): number {
  return settings.idle_hours > 0 && ticket.status === "waiting" && ticket.snoozedUntil === undefined
    ? ticket.activeAt + settings.idle_hours * 3_600_000
    : Infinity;
}

const headingOf = ({ subject, customerName }: Ticket) => `${subject}\n${customerName}`;

/** A ticket being changed. `save` writes it, publishes what happened, and returns what people should see. */
export class Case {
  readonly #intents: Intent[] = [];
  readonly #events: [TicketEventName, Partial<TicketEvent>][] = [];
  readonly #heading: string;
  readonly #isNew: boolean;

  constructor(readonly tx: DeskTx, readonly ticket: Ticket, readonly by: Author) {
    this.#heading = headingOf(ticket);
    this.#isNew = ticket.length === 0;
    // Before a rule's reply can move the time from which an older ticket's wait is told.
    ticket.wait ??= waitOf(ticket);
  }

  static async load(tx: DeskTx, id: number, by: Author): Promise<Case> {
    return new Case(tx, await loadTicket(tx, id), by);
  }

  async append(
    details: Pick<Entry, "kind" | "mentions" | "content" | "replyTo" | "delivery" | "event" | "arrival">,
  ): Promise<Entry> {
    const { tx, ticket, by: { actor, name, origin } } = this;
    const entry = {
      ticket: ticket.id,
      seq: ++ticket.length,
      at: tx.now(),
      authorId: actor.id,
      authorName: name,
      origin,
      ...details,
      content: details.content && keptOf(details, details.content),
    };
    await entries.insert(tx, entry);
    if (entry.content && (tx.settings.search_scope === "all" || !ticket.searchable)) {
      ticket.searchable = true;
      ticketGrew(tx, ticket.id);
    }
    if (entry.seq === 1) ticket.filed = true;
    noteTurn(ticket, entry);
    return entry;
  }

  /** A message either way. */
  async converse(
    from: "customer" | "staff",
    content: Content,
    replyTo: Entry["replyTo"],
    arrival?: Entry["arrival"],
  ): Promise<Entry> {
    const entry = await this.append({
      kind: from,
      content,
      replyTo,
      arrival,
      delivery: from === "staff" ? "pending" : undefined,
    });
    this.ticket.lively = entry.seq > 1 && entry.at - this.ticket.activeAt < SPAN_MS || undefined;
    Object.assign(this.ticket, { activeAt: entry.at, preview: previewOf(content) });
    if (from === "staff") this.ticket.underway = [...this.ticket.underway ?? [], entry.seq];
    else delete this.ticket.waitingOn;
    const message = messageOf(entry.seq, from, entry.content!);
    if (entry.seq === 1) this.announce("created", { message });
    this.announce("message", { message });
    return entry;
  }

  /** A change that belongs in the history and on the ticket's card. */
  async changed(name: string, value?: string): Promise<void> {
    await this.append({ kind: "event", event: { name, value } });
    this.intend({ type: "ticket_changed" });
  }

  announce(event: TicketEventName, details: Partial<TicketEvent> = {}): void {
    this.#events.push([event, details]);
  }

  intend(intent: Intent extends infer Each ? Each extends Intent ? Omit<Each, "ticket"> : never : never): void {
    this.#intents.push({ ...intent, ticket: this.ticket });
  }

  /** `foreseen` spares the pulse a change that consoles look for by themselves. */
  async save({ foreseen = false } = {}): Promise<Intent[]> {
    const { tx, ticket, by } = this;
    if (ticket.status === "closed" && ticket.snoozedUntil !== undefined) {
      delete ticket.snoozedUntil;
      tx.cancel(wakeJob, ticket.id);
    }
    await settleTurn(tx, ticket, tx.now());
    endClocksIfClosed(ticket);
    ticket.wait = waitOf(ticket);
    const at = Math.min(nextAlarmAt(ticket), idleAt(tx, ticket));
    // A deadline that moves later needs no new job: the one that is set finds nothing due, and sets the next.
    if (at < (ticket.watchAt ?? Infinity)) {
      ticket.watchAt = at;
      tx.schedule(watchJob, { ticket: ticket.id, at }, at);
    }
    if (headingOf(ticket) !== this.#heading) ticketGrew(tx, ticket.id);
    await (this.#isNew ? tickets.insert(tx, ticket) : tickets.put(tx, ticket));
    if (!foreseen) pulse.beat(tx, "tickets");
    const common = { ticket_id: ticket.id, actor_id: by.actor.id ?? null, origin: by.origin, ticket: viewOf(ticket) };
    for (const [event, details] of this.#events) tx.publish(ticketEvents[event], { ...common, ...details });
    return this.#intents;
  }
}
