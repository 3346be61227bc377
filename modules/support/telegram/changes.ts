// What people see in Telegram when a ticket is moved or merged, or a reply is corrected.
import { type KVReader, shortenText, type Translate } from "../../../bot/mod.ts";
import { previewOf } from "../core/case.ts";
import type { StaffPlace } from "../core/extension.ts";
import type { Intent } from "../core/intents.ts";
import { getProject, projectName } from "../core/projects.ts";
import { type Ticket, tickets } from "../core/records.ts";
import type { DeskTx } from "../core/settings.ts";
import { MAX_TEXT } from "../core/vocabulary.ts";
import { postToCustomer, postToStaff, type Source } from "./posting.ts";
import { links, places, spots, staffChatOf } from "./routes.ts";
import { staffAnswer } from "./staff_answer.ts";

type Of<T extends Intent["type"]> = Extract<Intent, { type: T }>;

const staffWords = (tx: DeskTx) => tx.translator(tx.settings.staff_language);
const nameOf = (t: Translate, name?: string) => name ?? t("origin-bot");

/** Under entry `seq`, if it is there. */
function post(tx: DeskTx, ticket: Ticket, text: string, seq?: number): Promise<void> {
  return postToStaff(tx, ticket, { kind: "notice", notice: "said", reason: shortenText(text, MAX_TEXT), seq });
}

export async function showChange(tx: DeskTx, intent: Intent): Promise<void> {
  switch (intent.type) {
    case "post_staff":
      return await post(tx, intent.ticket, intent.text, intent.seq);
    case "moved":
      return await moved(tx, intent);
    case "merged":
      return await merged(tx, intent);
    case "reply_taken_back":
      return await takenBack(tx, intent);
    case "reply_reworded":
      return await reworded(tx, intent);
    case "show_staff":
      return intent.ticket.moves && await repliedElsewhere(tx, intent);
    case "entry_edited":
      return await editedAfterMerge(tx, intent);
  }
}

/** What is queued finds the new chat by itself, since a post's address is decided when its turn comes. */
async function moved(tx: DeskTx, { ticket, from, by }: Of<"moved">): Promise<void> {
  const [t, place, chat, before, after] = await Promise.all([
    staffWords(tx),
    places.get(tx, ticket.id),
    staffChatOf(tx, tx.settings, ticket.project),
    getProject(tx, from),
    getProject(tx, ticket.project),
  ]);
  if (place?.chat === undefined || place.chat === chat) return;
  const names = {
    ticket: `${ticket.id}`,
    from: before ? projectName(t, before) : from,
    to: projectName(t, after!),
    name: nameOf(t, by),
  };
  if (!place.shut) {
    const { chat, thread } = place;
    tx.deliver(chat, staffAnswer.with({ chat, thread, text: t("moved-away", names), options: {} }));
    if (thread !== undefined) {
      tx.trySend("closeForumTopic", { chat_id: chat, message_thread_id: thread });
      places.put(tx, [ticket.id], { ...place, shut: true });
    }
  }
  if (ticket.status !== "closed") await post(tx, ticket, t("moved-here", { ...names, preview: ticket.preview }));
}

/** A reply typed in the chat that the ticket has left would not be seen by those who have it now. */
async function repliedElsewhere(tx: DeskTx, { ticket, entry, source }: Of<"show_staff">): Promise<void> {
  if (entry.kind !== "staff" || source?.channel !== "telegram") return;
  if ((source.handle as Source).chat === await staffChatOf(tx, tx.settings, ticket.project)) return;
  const t = await staffWords(tx);
  const text = entry.content!.text || previewOf(entry.content!);
  await post(tx, ticket, `${t("replied-elsewhere", { name: nameOf(t, entry.authorName) })}\n${text}`);
}

async function merged(tx: DeskTx, { ticket, other, by }: Of<"merged">): Promise<void> {
  const t = await staffWords(tx);
  const names = { ticket: `${other.id}`, into: `${ticket.id}`, name: nameOf(t, by) };
  await post(tx, other, t("merged-away", names));
  await post(tx, ticket, t("merged-here", { ...names, subject: other.subject, preview: other.preview }));
}

/** Nobody watches a merged ticket's topic. */
async function editedAfterMerge(tx: DeskTx, { ticket, entry }: Of<"entry_edited">): Promise<void> {
  const target = entry.kind === "customer" && ticket.mergedInto && await tickets.get(tx, ticket.mergedInto);
  if (!target) return;
  const heading = (await staffWords(tx))("merged-edited", { ticket: `${ticket.id}` });
  await post(tx, target, `${heading}\n${entry.content!.text}`);
  if (target.status === "closed") await postToStaff(tx, target, { kind: "card" });
}

async function takenBack(tx: DeskTx, { ticket, entry: { seq }, arrived, by }: Of<"reply_taken_back">): Promise<void> {
  const [t, copy] = await Promise.all([staffWords(tx), spots.get(tx, ticket.id, seq, "customer")]);
  // Even if it has not arrived: it may be on its way this very moment.
  postToCustomer(tx, ticket, { kind: "delete", seq });
  await post(tx, ticket, t("taken-back-by", { name: nameOf(t, by) }), seq);
  if (arrived) await postToStaff(tx, ticket, { kind: "reaction", seq });
  const lost = arrived && !copy && ticket.channel === "telegram" && !await spots.get(tx, ticket.id, seq, "business");
  if (lost) await post(tx, ticket, t("taken-back-not-found"), seq);
}

/** The bot can edit its own echo of a reply, but not what a person typed. */
export async function wasTyped(source: KVReader, ticket: number, seq: number): Promise<boolean> {
  const spot = await spots.get(source, ticket, seq, "staff");
  return spot !== undefined && (await links.get(source, spot.chat, spot.id))?.role === "own";
}

async function reworded(tx: DeskTx, { ticket, seq, text, by }: Of<"reply_reworded">): Promise<void> {
  if (!await wasTyped(tx, ticket.id, seq)) return await postToStaff(tx, ticket, { kind: "edit", seq });
  const t = await staffWords(tx);
  await post(tx, ticket, `${t("reworded-by", { name: nameOf(t, by) })}\n${text}`, seq);
}

export async function staffPlace(tx: DeskTx, ticket: Ticket, seq?: number): Promise<StaffPlace | undefined> {
  const [chat, place, spot] = await Promise.all([
    staffChatOf(tx, tx.settings, ticket.project),
    places.get(tx, ticket.id),
    seq === undefined ? undefined : spots.get(tx, ticket.id, seq, "staff"),
  ]);
  return chat === undefined ? undefined : {
    chatId: chat,
    topicId: place?.chat === chat ? place.thread : undefined,
    lastMessageId: spot?.chat === chat ? spot.id : undefined,
  };
}
