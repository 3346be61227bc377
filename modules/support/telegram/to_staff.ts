import {
  type Call,
  type DeliveryFailure,
  type FollowUp,
  groups,
  isBlocked,
  type Plan,
  shortenText,
  type Translate,
} from "../../../bot/mod.ts";
import { type Entry, type Ticket, tickets } from "../core/records.ts";
import type { DeskReader, DeskTx } from "../core/settings.ts";
import { TOPIC_GONE } from "./answers.ts";
import { renderCard } from "./card.ts";
import { tellStaff } from "./posting.ts";
import { recordPart, retreatFrom, whatFollows } from "./parts.ts";
import type { Post, Step } from "./queues.ts";
import { reportClosedTopic, reportLockedOut, reportReached } from "./reach.ts";
import { nextCall, NOT_MODIFIED, RETREAT, singleStep } from "./render.ts";
import { links, type Place, places, queueOf, routeOf, spots, staffChatOf, topics } from "./routes.ts";

const SETUP_POLL_MS = 5 * 60_000;
/** Nothing tells a bot that a group's default permissions have changed, so it also looks by itself. */
const LOCKED_OUT_RETRY_MS = 10 * 60_000;
/** A group that forbids only stickers or photos is not among these: waiting for it would hold up every ticket. */
const LOCKED_OUT =
  /chat not found|rights to send (text|a message)|no write access|need administrator rights|CHAT_(WRITE|SEND_PLAIN)_FORBIDDEN/i;

async function placeOf(tx: DeskReader, ticket: number): Promise<Place> {
  return await places.get(tx, ticket) ?? { queue: queueOf(ticket) };
}

/** The place as it stands in `chat`. If the staff chat has changed, the ticket has no home there yet. */
function placeIn(place: Place, chat: number): Place {
  return place.chat === chat ? place : { queue: place.queue, chat };
}

function topicName({ id, customerName, subject, titled }: Ticket): string {
  return shortenText(`#${id} ${titled ? `${shortenText(customerName, 40)} · ${subject}` : customerName}`, 128);
}

/** First whatever the ticket's home lacks, one call at a time, and then the post itself. */
export async function prepare(tx: DeskReader, queued: Post): Promise<Plan<Step> | undefined> {
  const [ticket, stored] = await Promise.all([tickets.get(tx, queued.ticket), placeOf(tx, queued.ticket)]);
  if (!ticket) return undefined;
  const chat = await staffChatOf(tx, tx.settings, ticket.project);
  if (chat === undefined) return { waitMs: SETUP_POLL_MS };
  const place = placeIn(stored, chat);
  // An edit that has no copy to change in this chat is posted afresh.
  const afresh = queued.kind === "edit" &&
    (place.card === undefined || (await spots.get(tx, ticket.id, queued.seq!, "staff"))?.chat !== chat);
  const post: Post = afresh ? { ...queued, kind: "entry" } : queued;
  const t = await tx.translator(tx.settings.staff_language);
  const address = { chat_id: chat, message_thread_id: place.thread };
  const closed = ticket.status === "closed";
  const topic = { chat_id: chat, message_thread_id: place.thread! };
  const writes = post.kind === "entry" || post.kind === "notice";

  if (place.card === undefined) {
    if (!writes && (closed || post.kind !== "card")) return undefined;
    if (place.thread === undefined && !place.plain && (await groups.get(tx, chat))?.forum !== false) {
      const name = topicName(ticket);
      return { method: "createForumTopic", payload: { chat_id: chat, name }, note: { step: "topic", chat, name } };
    }
  }
  if (place.shut && (writes || place.card === undefined || (post.kind === "card" && !closed))) {
    return { method: "reopenForumTopic", payload: topic, note: { step: "unshut" } };
  }
  if (place.card === undefined || post.kind === "card") {
    const card = await renderCard(tx, tx, t, ticket);
    const note = { chat, shown: card.text };
    if (place.card === undefined) {
      return { method: "sendMessage", payload: { ...address, ...card }, note: { step: "card", ...note } };
    }
    if (card.text !== place.shown) {
      return {
        method: "editMessageText",
        payload: { chat_id: chat, message_id: place.card, ...card },
        note: { step: "recard", ...note },
      };
    }
    const name = topicName(ticket);
    if (ticket.titled && place.thread !== undefined && place.name !== name) {
      return { method: "editForumTopic", payload: { ...topic, name }, note: { step: "rename", name } };
    }
    const shut = closed && place.thread !== undefined && !place.shut;
    return shut ? { method: "closeForumTopic", payload: topic, note: { step: "shut" } } : undefined;
  }

  const anchor = place.thread === undefined ? place.card : undefined;
  if (post.kind !== "notice") {
    const albumHeading = anchor === undefined ? undefined : `#${ticket.id} ${ticket.customerName}`;
    return await nextCall(tx, post, {
      side: "staff",
      address,
      anchor,
      albumHeading,
      dress: (entry) => ({ header: headerOf(t, entry) }),
    });
  }
  const about = post.seq === undefined ? undefined : await spots.get(tx, ticket.id, post.seq, "staff");
  const message_id = about?.chat === chat ? about.id : anchor;
  const text = t(`staff-${post.notice}`, { ticket: `${ticket.id}`, reason: post.reason ?? "" });
  const reply_parameters = message_id ? { message_id, allow_sending_without_reply: true } : undefined;
  return singleStep({ method: "sendMessage", payload: { ...address, text, reply_parameters } });
}

/** A customer's message goes as it is. Anything else says what it is, so that a note cannot pass for a reply. */
function headerOf(t: Translate, { kind, authorName, origin }: Entry) {
  if (kind === "customer") return undefined;
  const text = t(kind === "note" ? "staff-note" : "staff-reply", { name: authorName ?? t(`origin-${origin}`) });
  return { text, entities: [{ type: "bold" as const, offset: 0, length: text.length }] };
}

async function changePlace(tx: DeskTx, ticket: number, changes: Partial<Place>): Promise<void> {
  const place = await placeOf(tx, ticket);
  places.put(tx, [ticket], { ...changes.chat === undefined ? place : placeIn(place, changes.chat), ...changes });
}

export async function sent(
  tx: DeskTx,
  post: Post,
  { result, messageId, call, note }: { result: unknown; messageId?: number; call?: Call; note?: Step },
): Promise<FollowUp<Post> | undefined> {
  const ticket = await tickets.get(tx, post.ticket);
  if (!ticket || !note) return undefined;
  // A bot that may not write can still edit and react.
  if (note.step === "part" && post.kind !== "edit" && post.kind !== "reaction") {
    await reportReached(tx, ticket.project, post.shutOut);
  }
  if (note.step === "part") {
    const { whole } = await recordPart(tx, ticket, "staff", post, { call, result, note });
    if (!whole) await tellStaff(tx, ticket, { notice: "album-incomplete" });
    return await whatFollows(tx, post, note);
  }
  // The call may have followed the group to a new id that the settings do not have yet.
  const realChat = Number((call?.payload as { chat_id: number }).chat_id);
  if (note.step === "topic") {
    const thread = (result as { message_thread_id: number }).message_thread_id;
    topics.put(tx, [realChat, thread], routeOf(ticket));
    await changePlace(tx, ticket.id, { chat: note.chat, thread, name: ticket.titled ? note.name : undefined });
  } else if (note.step === "card" || note.step === "recard") {
    if (note.step === "card") links.put(tx, [realChat, messageId!], { ...routeOf(ticket), role: "card" });
    await changePlace(tx, ticket.id, {
      chat: note.chat,
      shown: note.shown,
      ...(note.step === "card" && { card: messageId }),
    });
  } else if (note.step === "rename") await changePlace(tx, ticket.id, { name: note.name });
  else await changePlace(tx, ticket.id, { shut: note.step === "shut" });
  return { again: post };
}

export async function failed(
  tx: DeskTx,
  post: Post,
  { description, code, uncertain, note }: DeliveryFailure & { note?: Step },
): Promise<FollowUp<Post> | "handled" | undefined> {
  const ticket = await tickets.get(tx, post.ticket);
  if (!ticket) return "handled";
  if (!note) return undefined;
  const repaired = async (changes: Partial<Place>) => {
    await changePlace(tx, ticket.id, changes);
    return { again: post };
  };
  // It has been tried for a day, so it is this very call that Telegram cannot take.
  if (uncertain) {
    return note.step === "topic" ? await repaired({ chat: note.chat, plain: true }) : plainer(post, description);
  }
  // About the chat that a copy is made from, and not the staff chat.
  if (isBlocked(description)) return plainer(post, description);
  if (code === 403 || LOCKED_OUT.test(description)) {
    await reportLockedOut(tx, ticket.project, description);
    return { again: post, afterMs: LOCKED_OUT_RETRY_MS, waits: "chat" };
  }
  if (TOPIC_GONE.test(description)) return await repaired({ thread: undefined, card: undefined, shut: false });
  if (/TOPIC_CLOSED/.test(description)) {
    // Whoever is refused by a closed topic cannot reopen it. With the right to, a ticket in General gets its own.
    await changePlace(tx, ticket.id, { plain: undefined });
    await reportClosedTopic(tx, ticket.id);
    return { again: { ...post, shutOut: true }, afterMs: LOCKED_OUT_RETRY_MS, waits: "queue" };
  }
  if (code !== 400) return post.kind === "card" || post.kind === "reaction" ? "handled" : undefined;

  switch (note.step) {
    case "topic":
      return await repaired({ chat: note.chat, plain: true });
    case "recard":
      return /not found/i.test(description) ? await repaired({ card: undefined }) : "handled";
    case "rename":
      return await repaired({ name: note.name });
    case "unshut":
      return await repaired({ shut: false });
    case "card":
      return undefined;
    default:
      return plainer(post, description);
  }
}

/** Another way to get a customer's words to staff. When none is left, they go on the failed list. */
function plainer(post: Post, description: string): FollowUp<Post> | "handled" | undefined {
  if (post.kind === "edit") return NOT_MODIFIED.test(description) ? "handled" : { again: { ...post, kind: "entry" } };
  return post.kind === "entry" ? retreatFrom(post, description, RETREAT.wordsOnly) : "handled";
}
