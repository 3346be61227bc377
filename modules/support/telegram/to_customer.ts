import { type Call, type DeliveryFailure, type FollowUp, isBlocked, type Plan, shortenText } from "../../../bot/mod.ts";
import { withApp } from "../../_app_links/mod.ts";
import { channelNamed } from "../core/channels.ts";
import { markDelivery } from "../core/conversation.ts";
import type { Notice } from "../core/intents.ts";
import { keyOf, offersFor } from "../core/offers.ts";
import { entries, type Entry, type Ticket, tickets } from "../core/records.ts";
import type { DeskReader, DeskTx } from "../core/settings.ts";
import { dressOf, noticeFor, SCORES } from "../core/telling.ts";
import { MAX_TEXT } from "../core/vocabulary.ts";
import { TOPIC_GONE } from "./answers.ts";
import { abandon, repliesArrived } from "./outcomes.ts";
import { tellStaff } from "./posting.ts";
import { recordPart, retreatFrom, whatFollows } from "./parts.ts";
import { type Post, type Step } from "./queues.ts";
import { nextCall, NOT_MODIFIED, RETREAT, singleStep } from "./render.ts";
import { spots } from "./routes.ts";
import { afterDeletion, deletionFailed, fileWithReply, nextDeletion } from "./take_back.ts";

export async function prepare(tx: DeskReader, post: Post): Promise<Plan<Step> | undefined> {
  const ticket = await tickets.get(tx, post.ticket);
  if (!ticket) return undefined;
  if (post.kind === "notice") return await notice(tx, ticket, post.notice as Notice);
  if (post.kind === "delete") return await nextDeletion(tx, post);
  if (post.kind === "edit") {
    const entry = await entries.get(tx, [ticket.id, post.seq!]);
    if (entry?.kind !== "staff" || entry.delivery === "failed") return undefined;
  }
  const dress = (entry: Entry) => dressOf(tx.settings, ticket, entry);
  return await nextCall(tx, post, { side: "customer", address: addressOf(ticket), dress });
}

const addressOf = ({ customerId, thread }: Ticket) => ({ chat_id: customerId, message_thread_id: thread });

async function notice(tx: DeskReader, ticket: Ticket, name: Notice): Promise<Plan<Step> | undefined> {
  const told = await noticeFor(tx, ticket, name);
  if (!told) return undefined;
  const { user, t, text, asks } = told;
  const stars = SCORES.map((score) => tx.button(`${score} ★`, "rate", `${ticket.id}:${score}`));
  const offers = name === "opened" ? await offersFor(tx, tx.log, ticket, user) : [];
  const message = withApp(tx, t, {
    bot: tx.bot,
    user,
    page: `tickets/${ticket.id}`,
    text: offers.length > 0 ? `${text}\n\n${t("offers-intro")}` : text,
    rows: asks ? [stars] : [],
  });
  if (offers.length > 0) {
    const rows = offers.map((offer) => [tx.button(offer.label, "offer", keyOf(offer))]);
    message.reply_markup = { inline_keyboard: [...rows, ...message.reply_markup?.inline_keyboard ?? []] };
  }
  return singleStep({
    method: "sendMessage",
    payload: { ...addressOf(ticket), ...message, text: shortenText(message.text, MAX_TEXT) },
  });
}

export async function sent(
  tx: DeskTx,
  post: Post,
  { result, call, note }: { result: unknown; call?: Call; note?: Step },
): Promise<FollowUp<Post> | undefined> {
  const ticket = await tickets.get(tx, post.ticket);
  if (!ticket || note?.step !== "part") return undefined;
  if (post.kind === "delete") return note.last ? undefined : afterDeletion(post);
  const isOneOfSeveral = post.seq !== undefined && (post.kind === "edit" || post.part || !note.last);
  const before = isOneOfSeveral ? await spots.get(tx, ticket.id, post.seq!, "customer") : undefined;
  const { whole } = await recordPart(tx, ticket, "customer", post, { call, result, note });
  const id = (result as { message_id?: number }).message_id;
  if (isOneOfSeveral && id) await fileWithReply(tx, ticket, post.seq!, id, before);
  const [seq] = note.seqs;
  if (seq !== undefined && whole) await repliesArrived(tx, ticket, note.seqs);
  else if (seq !== undefined) {
    await markDelivery(tx, ticket.id, note.seqs, "failed");
    await tellStaff(tx, ticket, { notice: "album-incomplete", seq });
  }
  return await whatFollows(tx, post, note);
}

/** Staff are told, so nothing is left for the failed list. */
export async function failed(
  tx: DeskTx,
  post: Post,
  failure: DeliveryFailure & { note?: Step },
): Promise<FollowUp<Post> | "handled" | undefined> {
  const { description, code, uncertain, note } = failure;
  const ticket = await tickets.get(tx, post.ticket);
  if (!note) return undefined;
  if (ticket && post.kind === "delete") return await deletionFailed(tx, ticket, post, failure);
  if (ticket?.thread !== undefined && TOPIC_GONE.test(description)) {
    await tickets.put(tx, { ...ticket, thread: undefined });
    return { again: post };
  }
  if (!ticket || post.kind === "notice" || post.kind === "reaction" || NOT_MODIFIED.test(description)) return "handled";
  // A reply that its author has deleted must not be sent from the history. This refusal shows that it is still there.
  const furthest = /can't be (copied|forwarded)/.test(description) ? RETREAT.wordsOnly : RETREAT.noQuote;
  const plainer = code === 400 ? retreatFrom(post, description, furthest) : undefined;
  if (plainer) return plainer;

  const seqs = await abandon(tx, post);
  if (seqs.length === 0) return "handled";
  // Someone who writes from a page reads the reply there, and this was only its notification.
  const inApp = channelNamed(tx, ticket.channel)?.fallback !== undefined && code !== 400;
  if (post.kind === "entry") await markDelivery(tx, ticket.id, seqs, inApp ? "delivered" : "failed");
  if (inApp) return "handled";
  const why = post.kind === "edit"
    ? "edit-failed"
    : uncertain
    ? "uncertain"
    : isBlocked(description)
    ? "blocked"
    : "undelivered";
  await tellStaff(tx, ticket, { notice: why, seq: seqs[0], reason: shortenText(description, 200) });
  return "handled";
}
