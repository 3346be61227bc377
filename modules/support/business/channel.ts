import { markDelivery } from "../core/conversation.ts";
import { getCustomer } from "../core/customers.ts";
import type { Intent } from "../core/intents.ts";
import type { Entry, Ticket } from "../core/records.ts";
import type { DeskTx } from "../core/settings.ts";
import { BUSINESS } from "../core/vocabulary.ts";
import { postToStaff, type Source } from "../telegram/posting.ts";
import type { Post } from "../telegram/queues.ts";
import { albums, spots } from "../telegram/routes.ts";
import { postToBusiness } from "./queue.ts";
import { type BusinessChat, businessLinks, fileTyped } from "./records.ts";

/** Turns the core's intents into messages from the account that the customer last wrote to. */
export async function carryOut(tx: DeskTx, intents: Intent[]): Promise<void> {
  for (const intent of intents) {
    const { ticket } = intent;
    const here = ticket.channel === BUSINESS;
    if (intent.type === "send_customer") {
      const { entry: { seq }, source } = intent;
      if (source?.channel === BUSINESS) await recordTyped(tx, ticket, seq, source.handle as Typed);
      else if (here) await send(tx, ticket, seq, source?.channel === "telegram" ? source.handle as Source : undefined);
    } else if (intent.type === "tell_customer") {
      if (here && tx.settings.business_texts) await post(tx, ticket, { kind: "notice", notice: intent.notice });
    } else if (intent.type === "reply_taken_back") {
      await correct(tx, ticket, intent.entry, "delete");
    } else if (intent.type === "entry_edited" && intent.entry.kind === "staff") {
      await correct(tx, ticket, intent.entry, "edit");
    }
  }
}

type Typed = BusinessChat & { id: number };

async function post(tx: DeskTx, { id, customerId }: Ticket, details: Omit<Post, "ticket">): Promise<void> {
  // With no account on record, the sender finds no connection and tells staff.
  const { writesTo: holder = 0 } = await getCustomer(tx, customerId);
  postToBusiness(tx, { ...details, ticket: id, holder, customer: customerId });
}

/** What the holder typed has arrived already. */
async function recordTyped(tx: DeskTx, ticket: Ticket, seq: number, typed: Typed): Promise<void> {
  await fileTyped(tx, typed, ticket, seq, typed.id);
  if (await markDelivery(tx, ticket.id, [seq], "delivered")) await postToStaff(tx, ticket, { kind: "card" });
}

/** The staff chat's side has gathered an album's parts. Its first part is posted for all of them. */
async function send(tx: DeskTx, ticket: Ticket, seq: number, { album }: Partial<Source> = {}): Promise<void> {
  const gathered = album === undefined ? undefined : await albums.get(tx, album);
  if (gathered?.route?.ticket !== ticket.id) await post(tx, ticket, { kind: "entry", seq });
  else if (gathered.seqs[0] === seq) await post(tx, ticket, { kind: "entry", album });
}

/** A reply is corrected where it went, wherever the customer has written since. It may be on its way this very moment. */
async function correct(tx: DeskTx, ticket: Ticket, { seq, reworded }: Entry, kind: "edit" | "delete"): Promise<void> {
  if ((await getCustomer(tx, ticket.customerId)).writesTo === undefined) return;
  const spot = kind === "edit" && !reworded && await spots.get(tx, ticket.id, seq, "business");
  const link = spot && await businessLinks.get(tx, { holder: spot.holder!, customer: spot.chat }, spot.id);
  // The holder made this edit, in the chat itself.
  if (!link || link.role !== "own") await post(tx, ticket, { kind, seq });
}
