import { readsTelegram } from "../core/channels.ts";
import type { Inbound, Intent } from "../core/intents.ts";
import type { Entry, Ticket } from "../core/records.ts";
import type { DeskTx } from "../core/settings.ts";
import { BUSINESS } from "../core/vocabulary.ts";
import { showChange } from "./changes.ts";
import { postToCustomer, postToStaff, type Source } from "./posting.ts";
import { DELIVERED, type Post } from "./queues.ts";
import { albums, places, routeOf, type Side, spots, tie } from "./routes.ts";

/** Turns the core's intents into queued Telegram messages. */
export async function carryOut(tx: DeskTx, intents: Intent[]): Promise<void> {
  for (const intent of intents) {
    const { ticket } = intent;
    await showChange(tx, intent);
    if (intent.type === "show_staff") {
      if (intent.entry.seq === 1) places.expectMissing(tx, ticket.id);
      // A reply typed in the staff chat is there already.
      if (intent.entry.kind === "staff" && handleOf(intent.source)) continue;
      const post = await relayOf(tx, intent, "customer");
      if (post) await postToStaff(tx, ticket, post);
    } else if (intent.type === "send_customer" && !intent.source?.arrived) {
      const post = await relayOf(tx, intent, "staff");
      if (await readsTelegram(tx, ticket)) post && postToCustomer(tx, ticket, post);
      // A business account sends an album as one too.
      else if (post?.album && ticket.channel !== BUSINESS) albums.delete(tx, post.album);
    } else if (intent.type === "reply_arrived") {
      const original = await spots.get(tx, ticket.id, intent.seq, "staff");
      if (original) await postToStaff(tx, ticket, { kind: "reaction", seq: intent.seq, emoji: DELIVERED });
    } else if (intent.type === "entry_edited") {
      const post = { kind: "edit", seq: intent.entry.seq } as const;
      if (intent.entry.kind === "customer") await postToStaff(tx, ticket, post);
      else if (intent.entry.kind === "staff") postToCustomer(tx, ticket, post);
    } else if (intent.type === "tell_customer") {
      // The app shows a new ticket by itself.
      const wanted = intent.notice === "opened" ? ticket.channel === "telegram" : await readsTelegram(tx, ticket);
      if (wanted) postToCustomer(tx, ticket, { kind: "notice", notice: intent.notice });
    } else if (intent.type === "tell_staff") {
      const reason = "reason" in intent ? intent.reason : undefined;
      await postToStaff(tx, ticket, { kind: "notice", notice: intent.notice, reason });
    }
  }
  // Last, since it may close the topic. Whatever is posted in a closed ticket's topic reopens it.
  const stale = intents.filter(({ type, ticket }) => type === "ticket_changed" || ticket.status === "closed");
  for (const ticket of new Map(stale.map(({ ticket }) => [ticket.id, ticket])).values()) {
    await postToStaff(tx, ticket, { kind: "card" });
  }
}

function handleOf(source: Inbound["source"]): Source | undefined {
  return source?.channel === "telegram" ? source.handle as Source : undefined;
}

/** Records where a message came from. Nothing is to be posted if it only joins an album that is waiting. */
async function relayOf(
  tx: DeskTx,
  { ticket, entry: { seq }, source }: { ticket: Ticket; entry: Entry; source?: Inbound["source"] },
  from: Side,
): Promise<Omit<Post, "ticket"> | undefined> {
  const handle = handleOf(source);
  if (!handle) return { kind: "entry", seq };
  const { chat, id, album } = handle;
  await tie(tx, from, { chat, id }, { ...routeOf(ticket), seq, role: "own" });
  if (!album) return { kind: "entry", seq };
  const known = await albums.get(tx, album);
  const waiting = known?.route && known;
  // Should the ticket change in mid-album, the rest goes singly.
  if (waiting && waiting.route?.ticket !== ticket.id) return { kind: "entry", seq };
  albums.put(tx, [album], { route: routeOf(ticket), seqs: [...waiting?.seqs ?? [], seq], lastAt: tx.now() });
  return waiting ? undefined : { kind: "entry", album };
}
