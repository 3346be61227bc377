// Whom a staff member's words are for. Every surface asks here, and none decides for itself.
import * as z from "zod";
import { TELEGRAM_LIMITS } from "../../../bot/mod.ts";
import type { Content } from "./records.ts";

/** Telegram's apps cut long text anywhere in the second half of its 4,096 characters. */
const SPLIT_LENGTH = 2000;
/** Messages that were sent with one tap are this close together. */
const TOGETHER_MS = 5000;

/** A slash, its wide form or a backslash, after any blank, invisible or list-making characters. */
const COMMAND = /^[\s\p{Cf}•*>#-]{0,20}(?:\d{1,3}[.)]\s+)?[/／\\]/u;
const NOTE = /^[\s\p{Cf}•*>#-]{0,20}(?:\d{1,3}[.)]\s+)?[/／\\]note(?:@\w+)?(?![\p{L}\p{N}_/.-])[\s:]*/iu;
const NOTE_INSIDE = /(?<![\p{L}\p{N}_/.:-])[/／]note(?![\p{L}\p{N}_/-])/iu;

const doubt = z.enum(["command", "other-ticket", "among-staff", "forwarded", "unknown"]);
export type Doubt = z.infer<typeof doubt>;

export const audienceSchema = z.union([
  z.object({ to: z.literal("customer"), ticket: z.number() }),
  z.object({ to: z.literal("note"), ticket: z.number().optional() }),
  z.object({ to: z.literal("staff") }),
  /** `tickets` are those that it may be for, the likeliest first. */
  z.object({ to: z.literal("unsure"), why: doubt, tickets: z.array(z.number()) }),
]);
export type Audience = z.infer<typeof audienceSchema>;

/** Something that staff wrote, and what is known around it. */
export interface Writing {
  content: Content;
  /** The ticket in whose topic or page it was written. */
  ticket?: number;
  /** What it replies to. `colleague` is a person's message, and `desk` one of ours that is no part of a conversation. */
  answers?: { what: "conversation" | "note" | "colleague" | "desk"; ticket?: number };
  /** Whom the message was for that it goes on from: see `continues`. */
  follows?: Audience;
  /** It is another person's words, forwarded. */
  forwarded?: boolean;
}

/** The words of a note without their `/note`, if they start with one. */
export function noteIn(content: Content): Content | undefined {
  const [command] = NOTE.exec(content.text) ?? [];
  return command === undefined ? undefined : dropStart(content, command.length);
}

/** The ticket that words start by naming, as in `#12 call them`, and the rest. */
export function namedIn(content: Content): { ticket?: number; content: Content } {
  const [whole, digits] = /^#(\d{1,15})(?:\s+|$)/.exec(content.text) ?? [];
  return whole ? { ticket: Number(digits), content: dropStart(content, whole.length) } : { content };
}

function dropStart(content: Content, length: number): Content {
  const format = content.format?.flatMap((span) => {
    const [from, to] = [Math.max(span.offset - length, 0), span.offset + span.length - length];
    return to > from ? [{ ...span, offset: from, length: to - from }] : [];
  });
  return { ...content, text: content.text.slice(length), format: format?.length ? format : undefined };
}

/** Whether an app sent `next` as the rest of an earlier message, by what that was and how long before. */
export function continues(
  earlier: { audience: Audience; length: number },
  gapMs: number,
  next: { content: Content; forwarded: boolean },
): boolean {
  if (Math.abs(gapMs) > TOGETHER_MS) return false;
  // A comment on forwarded messages goes just ahead of them.
  if (next.forwarded) return earlier.audience.to !== "customer";
  return earlier.length >= (next.content.attachment && !next.content.text ? TELEGRAM_LIMITS.caption : SPLIT_LENGTH);
}

/** Whether text of this length may be only the start of what was typed. */
export const mayBeCut = (length: number) => length >= TELEGRAM_LIMITS.caption;

export const looksLikeCommand = ({ text }: Content) => COMMAND.test(text);

export function audienceOf({ content, ticket: here, answers, follows, forwarded }: Writing): Audience {
  const before = follows?.to === "unsure" ? follows.tickets[0] : follows?.to === "staff" ? undefined : follows?.ticket;
  const note = noteIn(content);
  if (note) return { to: "note", ticket: namedIn(note).ticket ?? here ?? answers?.ticket ?? before };
  if (follows && follows.to !== "customer") return follows;

  const tickets = [...new Set([here, answers?.ticket, before])].filter((ticket) => ticket !== undefined);
  const unsure = (why: Doubt): Audience => ({ to: "unsure", why, tickets });
  const [ticket] = tickets;
  if (ticket === undefined) return answers?.what === "desk" ? unsure("unknown") : { to: "staff" };
  if (tickets.length > 1) return unsure("other-ticket");
  if (answers?.what === "note") return { to: "note", ticket };
  if (answers?.what === "colleague" && here === undefined) return { to: "staff" };
  if (looksLikeCommand(content) || NOTE_INSIDE.test(content.text)) return unsure("command");
  if (answers && answers.what !== "conversation") return unsure("among-staff");
  return forwarded ? unsure("forwarded") : { to: "customer", ticket };
}
