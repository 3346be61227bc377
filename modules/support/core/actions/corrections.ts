// Second thoughts about a reply.
import * as z from "zod";
import { Refusal } from "../../../../bot/mod.ts";
import { noteIn } from "../audience.ts";
import { type Case, previewOf } from "../case.ts";
import { edit } from "../conversation.ts";
import { messageText } from "../fields.ts";
import { asFiledAt, timeMetric, uncount } from "../figures.ts";
import { latestMessages } from "../latest.ts";
import { entries, type Entry } from "../records.ts";
import { resumeNextSla } from "../sla.ts";
import { ticketChanged } from "../search_index.ts";
import { action, UNCHANGED } from "./action.ts";

/** Files that can have no caption. */
const WORDLESS = ["sticker", "video_note"];

const seq = z.int().positive().describe("The reply's place in the ticket's history");

async function replyAt({ tx, ticket }: Case, seq: number): Promise<Entry> {
  const entry = await entries.get(tx, [ticket.id, seq]);
  const names = { ticket: `${ticket.id}`, seq: `${seq}`, field: "seq" };
  if (entry?.takenBackAt) throw new Refusal("conflict", "already-taken-back", names);
  if (entry?.kind !== "staff") throw new Refusal(entry ? "invalid" : "not_found", "not-a-reply", names);
  return entry;
}

export const correctionActions = {
  take_back: action(z.strictObject({ seq }), async (file, { seq }) => {
    const { tx, ticket } = file;
    const reply = await replyAt(file, seq);
    // As a note it stays for staff, and no channel sends or shows it to the customer.
    const entry: Entry = { ...reply, kind: "note", delivery: undefined, takenBackAt: tx.now() };
    await entries.put(tx, entry);
    for (const list of ["underway", "waitingOn"] as const) {
      const left = ticket[list]?.filter((other) => other !== seq);
      ticket[list] = left?.length ? left : undefined;
    }
    const { messages: found, whole } = await latestMessages(tx, ticket);
    const messages = found.filter((other) => other.seq !== seq);
    const isAnswer = ({ kind, origin, delivery }: Entry) =>
      kind === "staff" && origin !== "rule" && delivery !== "failed";
    const turn = messages.find((message) => message.kind === "customer" || isAnswer(message));
    if (ticket.status === "waiting" && turn?.kind !== "staff") {
      ticket.status = "open";
      ticket.waitingSince ??= turn?.at;
    }
    const [last] = messages;
    if (last) ticket.lastFrom = last.kind === "customer" ? "customer" : last.origin === "rule" ? "rule" : "staff";
    if (ticket.preview === previewOf(reply.content!)) ticket.preview = last ? previewOf(last.content!) : "";
    if (seq === 1 && ticket.subject === previewOf(reply.content!)) ticket.subject = `#${ticket.id}`;
    resumeNextSla(tx, ticket, reply);
    const arrived = reply.delivery === "delivered";
    if (arrived) uncountReply(file, reply, whole && isAnswer(reply) && !messages.some(isAnswer));

    ticketChanged(tx, ticket.id);
    await file.changed("taken_back", `${seq}`);
    file.announce("reply_taken_back", { seq });
    file.intend({ type: "reply_taken_back", entry, arrived, by: file.by.name });
  }),

  edit_reply: action(z.strictObject({ seq, text: messageText }), async (file, { seq, text }, message) => {
    const { tx, ticket } = file;
    const reply = await replyAt(file, seq);
    const { format: oldFormat, ...old } = reply.content!;
    const format = message?.content.format;
    const isText = old.kind === "text" || old.kind === "rich_message";
    if (reply.delivery === "failed") throw new Refusal("conflict", "edit-undelivered");
    if (!isText && (!old.attachment || WORDLESS.includes(old.kind))) throw new Refusal("conflict", "edit-no-words");
    if (noteIn({ kind: "text", text })) throw new Refusal("invalid", "edit-into-note", { field: "text" });
    if (old.text === text && (!message || JSON.stringify(format) === JSON.stringify(oldFormat))) return UNCHANGED;
    await entries.put(tx, { ...reply, reworded: true });
    const intents = await edit(tx, ticket, seq, {
      ...old,
      kind: isText ? "text" : old.kind,
      text,
      ...format && { format },
    }, file.by);
    await file.changed("reply_edited", `${seq}`);
    file.intend({ type: "reply_reworded", seq, text, by: file.by.name });
    return { intents };
  }),
};

/** Takes a reply out of the figures. If it was the `only` answer, the ticket awaits its first one again. */
function uncountReply({ tx, ticket }: Case, { seq, at, authorId }: Entry, only: boolean): void {
  const then = asFiledAt(ticket, seq);
  const { firstReplyAt, sla } = ticket;
  const first = only && firstReplyAt !== undefined && firstReplyAt >= at;
  uncount(tx, then, "replied", first ? firstReplyAt : at, authorId);
  if (!first) return;
  uncount(tx, then, timeMetric("first_response", firstReplyAt - ticket.createdAt), firstReplyAt, authorId);
  ticket.firstReplyAt = undefined;
  if (sla?.state !== "met") return;
  uncount(tx, then, "sla_met", firstReplyAt, authorId);
  sla.state = ticket.status === "closed" ? "void" : "running";
}
