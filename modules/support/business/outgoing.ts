// Sends as the connected account. Nothing can be copied there, so each message is built anew.
import type { Message } from "grammy/types";
import { type Call, type DeliveryFailure, type FollowUp, type Plan, shortenText } from "../../../bot/mod.ts";
import { markDelivery } from "../core/conversation.ts";
import type { Notice } from "../core/intents.ts";
import { entries, type Entry, type Ticket, tickets } from "../core/records.ts";
import type { DeskReader, DeskTx } from "../core/settings.ts";
import { dressOf, noticeFor, SCORES } from "../core/telling.ts";
import { MAX_TEXT } from "../core/vocabulary.ts";
import { abandon, repliesArrived } from "../telegram/outcomes.ts";
import { retreatFrom, whatFollows } from "../telegram/parts.ts";
import { tellStaff } from "../telegram/posting.ts";
import { type Post } from "../telegram/queues.ts";
import { nextCall, NOT_MODIFIED, RETREAT, singleStep } from "../telegram/render.ts";
import { albums, routeOf, spots } from "../telegram/routes.ts";
import { idsOf } from "../telegram/take_back.ts";
import { adoptFile } from "../telegram/upload.ts";
import { accountOf } from "./connection.ts";
import type { BusinessPost, BusinessStep } from "./queue.ts";
import { businessLinks } from "./records.ts";

type Outcome = FollowUp<BusinessPost> | undefined;

const GONE = "BUSINESS_CONNECTION_INVALID";
const spotOf = (tx: DeskReader, { ticket, seq }: Post) => spots.get(tx, ticket, seq!, "business");

/** A follow-up that stays in this chat. */
const within = ({ holder, customer }: BusinessPost, next: FollowUp<Post> | undefined): Outcome =>
  next && { again: { ...next.again, holder, customer } };

export async function prepare(tx: DeskReader, post: BusinessPost): Promise<Plan<BusinessStep> | undefined> {
  const corrects = post.kind === "edit" || post.kind === "delete";
  const spot = corrects ? await spotOf(tx, post) : undefined;
  if (corrects && !spot) return undefined;
  const holder = spot?.holder ?? post.holder;
  const [account, ticket] = await Promise.all([accountOf(tx, holder), tickets.get(tx, post.ticket)]);
  const address = { chat_id: post.customer, business_connection_id: account?.connection };

  if (post.kind === "notice") {
    if (!account?.canReply || !tx.settings.business_texts) return undefined;
    const { text = post.text, asks } = (ticket && await noticeFor(tx, ticket, post.notice as Notice)) ?? {};
    const stars = SCORES.map((score) => tx.button(`${score} ★`, "rate", `${post.ticket}:${score}`));
    const reply_markup = asks ? { inline_keyboard: [stars] } : undefined;
    return text
      ? singleStep({ method: "sendMessage", payload: { ...address, text: shortenText(text, MAX_TEXT), reply_markup } })
      : undefined;
  }
  if (!ticket) return undefined;
  // It may have been taken back since.
  if (post.kind !== "delete" && post.seq && (await entries.get(tx, [ticket.id, post.seq]))?.kind !== "staff") {
    return undefined;
  }
  if (!account) return { run: () => Promise.resolve(), note: { step: "gone" } };
  const business_connection_id = account.connection;
  if (post.kind === "delete") {
    return singleStep({
      method: "deleteBusinessMessages",
      payload: { business_connection_id, message_ids: idsOf(spot) },
    });
  }
  const dress = (entry: Entry) => dressOf(tx.settings, ticket, entry);
  const plan = await nextCall(tx, post, { side: "business", holder, address, dress });
  // Named, the chat would be taken for the customer's chat with the bot.
  if (plan && "run" in plan) return { ...plan, chat: undefined };
  return plan && "method" in plan
    ? { ...plan, payload: { ...plan.payload, business_connection_id } } as typeof plan
    : plan;
}

export async function sent(
  tx: DeskTx,
  post: BusinessPost,
  { result, call, note }: { result: unknown; call?: Call; note?: BusinessStep },
): Promise<Outcome> {
  const ticket = await tickets.get(tx, post.ticket);
  if (!ticket) return undefined;
  if (note?.step === "gone") return void await report(tx, ticket, post, { description: GONE });
  if (note?.step !== "part" || post.kind === "delete" || call?.method.startsWith("edit")) return undefined;

  const before = post.seq === undefined ? undefined : await spotOf(tx, post);
  const chat = { customer: post.customer, holder: before?.holder ?? post.holder };
  const messages = [result].flat() as Message[];
  const common = { chat: chat.customer, holder: chat.holder };
  // An album's header and footer belong to its first part.
  const owner = post.seq ?? (post.album === undefined ? undefined : (await albums.get(tx, post.album))?.seqs[0]);
  for (const [at, { message_id: id }] of messages.entries()) {
    const seq = note.seqs[at];
    businessLinks.put(tx, chat, id, { ...routeOf(ticket), seq, role: seq === undefined ? "card" : "copy" });
    const of = seq ?? owner;
    if (of === undefined) continue;
    const earlier = await spots.get(tx, ticket.id, of, "business");
    const main = seq !== undefined
      ? { ...common, id, decorated: note.decorated, split: post.piece ? true : undefined }
      : earlier ?? { ...common, id, split: true };
    await spots.put(tx, [ticket.id, of, "business"], {
      ...main,
      others: [...idsOf(earlier), id].filter((each) => each !== main.id),
    });
  }
  const [seq] = note.seqs;
  if (seq !== undefined) {
    const entry = call ? undefined : await entries.get(tx, [ticket.id, seq]);
    if (entry) await adoptFile(tx, entry, messages[0]!);
    await repliesArrived(tx, ticket, note.seqs);
  }
  return within(post, await whatFollows(tx, post, note));
}

export async function failed(
  tx: DeskTx,
  post: BusinessPost,
  failure: DeliveryFailure & { note?: BusinessStep },
): Promise<Outcome | "handled"> {
  const { description, code, note } = failure;
  if (!note) return undefined;
  const ticket = await tickets.get(tx, post.ticket);
  if (!ticket || post.kind === "notice" || NOT_MODIFIED.test(description)) return "handled";
  const plainer = code === 400 && !causeOf(description) && retreatFrom(post, description, RETREAT.noCopy);
  if (plainer) return within(post, plainer);
  await report(tx, ticket, post, failure);
  return "handled";
}

function causeOf(description: string): string | undefined {
  if (/BUSINESS_PEER_USAGE_MISSING/.test(description)) return "business-too-late";
  if (/BUSINESS_CONNECTION_INVALID|business connection not found/i.test(description)) return "business-gone";
  if (/BUSINESS_PEER_INVALID|BOT_ACCESS_FORBIDDEN/.test(description)) return "business-no-right";
}

/** Tells staff what the customer did not get. A reply then does not count. */
async function report(tx: DeskTx, ticket: Ticket, post: Post, { description, uncertain }: DeliveryFailure) {
  const seqs = await abandon(tx, post);
  if (seqs.length === 0) return;
  if (post.kind === "entry") await markDelivery(tx, ticket.id, seqs, "failed");
  const cause = causeOf(description);
  const t = await tx.translator(tx.settings.staff_language);
  const reason = cause ? t(cause, { doing: post.kind }) : shortenText(description, 200);
  const unsent = uncertain ? "uncertain" : "undelivered";
  const notice = post.kind === "entry" ? unsent : post.kind === "edit" ? "edit-failed" : "business-delete-failed";
  await tellStaff(tx, ticket, { notice, seq: seqs[0], reason });
}
