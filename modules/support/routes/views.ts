// Tickets and their history as the API shows them. What a customer gets is listed field by field.
import * as z from "zod";
import {
  isoTime,
  isoTimeOrNull,
  type KVReader,
  type Listing,
  pageQuery,
  publicPath,
  settings,
  TELEGRAM_LIMITS,
  toListing,
} from "../../../bot/mod.ts";
import { previewOf } from "../core/case.ts";
import { viewOf } from "../core/events.ts";
import { history, isShownToCustomer } from "../core/inbox.ts";
import type { Entry, Ticket } from "../core/records.ts";
import type { DeskSettings } from "../core/settings.ts";
import { canRate } from "../core/telling.ts";
import { unreadReplies } from "../core/unread.ts";
import { ORIGINS, PRIORITIES, STATUSES } from "../core/vocabulary.ts";
import type { Context } from "./common.ts";
import { namedFile } from "../core/file_names.ts";

/** How many pages one request reads in search of entries that a customer may see. */
const MAX_ROUNDS = 5;

const time = z.iso.datetime();
const text = z.string().nullable();

export const ownTicket = z.object({
  id: z.int(),
  subject: z.string(),
  project: z.string(),
  status: z.enum(STATUSES),
  preview: z.string(),
  rating: z.int().nullable(),
  can_rate: z.boolean(),
  merged_into: z.int().nullable().describe("The ticket that carries this one on"),
  merged_ids: z.array(z.int()).describe("The tickets whose history this one carries on"),
  unread: z.int().describe("How many replies have come since you last read or wrote"),
  created_at: time,
  updated_at: time,
  closed_at: time.nullable(),
});

export const staffTicket = ownTicket.omit({ can_rate: true, unread: true }).extend({
  priority: z.enum(PRIORITIES),
  tags: z.array(z.string()),
  user_id: z.int(),
  user_name: z.string(),
  assignee_id: z.int().nullable(),
  assignee_name: text,
  channel: z.string(),
  sla_state: text,
  sla_due_at: time.nullable(),
  next_sla_state: text.describe("Of the latest reply after the first"),
  next_sla_due_at: time.nullable(),
  close_reason: text,
  first_reply_at: time.nullable(),
  waiting_since: time.nullable().describe("Since when an open ticket has waited for staff"),
  snoozed_until: time.nullable(),
  last_message_from: z.enum(["customer", "staff", "rule"]).nullable(),
});

export const ownEntry = z.object({
  id: z.int().describe("Its place in the ticket's history"),
  kind: z.enum(["customer", "staff"]),
  author_name: text,
  type: text.describe("text, photo, document, location and so on"),
  text: z.string(),
  format: z.array(z.object({ type: z.string(), offset: z.int(), length: z.int(), url: text, language: text })),
  attachment: z.object({
    name: text,
    mime_type: text,
    size: z.int().nullable(),
    url: z.string(),
    too_large: z.boolean(),
  }).nullable(),
  reply_to: z.int().nullable(),
  forwarded_from: text.describe("Whose words these are, if not the sender's"),
  answers: z.object({ type: z.string(), from: z.string(), text: z.string() }).nullable()
    .describe("What it answers or quotes, if that is not in this ticket"),
  created_at: time,
  edited_at: time.nullable(),
});

export const staffEntry = ownEntry.extend({
  kind: z.enum(["customer", "staff", "note", "event"]),
  author_id: z.int().nullable(),
  origin: z.enum(ORIGINS),
  quote: text,
  taken_back_at: time.nullable().describe("Set on a note that was a reply until it was taken back"),
  delivery: z.enum(["pending", "delivered", "failed"]).nullable(),
  event: z.object({ name: z.string(), value: text }).nullable(),
});

export type OwnEntry = z.infer<typeof ownEntry>;
export type StaffEntry = z.infer<typeof staffEntry>;

export const historyQuery = z.object({
  ...pageQuery(),
  after: z.coerce.number().int().min(0).optional().describe("Only later entries, oldest first"),
  before: z.coerce.number().int().positive().optional().describe("Only earlier entries"),
});
type HistoryQuery = z.infer<typeof historyQuery>;
export const LATEST: HistoryQuery = { limit: 50 };

export function staffEntryOf({ bot }: Context, entry: Entry, collection = "tickets"): StaffEntry {
  const { ticket, seq, content, event, editedAt } = entry;
  const file = namedFile(ticket, seq, content);
  const answers = content?.answers;
  const base = publicPath(bot);
  return {
    id: seq,
    kind: entry.kind,
    author_id: entry.authorId ?? null,
    author_name: entry.authorName ?? null,
    origin: entry.origin,
    type: content?.kind ?? null,
    text: content?.text ?? "",
    format: content?.format?.map((span) => ({ ...span, url: span.url ?? null, language: span.language ?? null })) ?? [],
    attachment: file
      ? {
        name: file.name ?? null,
        mime_type: file.mimeType ?? null,
        size: file.size ?? null,
        url: `${base}/api/v1/${collection}/${ticket}/attachments/${seq}`,
        too_large: (file.size ?? 0) > TELEGRAM_LIMITS.download,
      }
      : null,
    reply_to: entry.replyTo?.seq ?? null,
    forwarded_from: content?.forwarded?.from ?? null,
    answers: answers ? { type: answers.kind, from: answers.from, text: answers.text } : null,
    quote: entry.replyTo?.quote?.text ?? null,
    delivery: entry.delivery ?? null,
    taken_back_at: isoTimeOrNull(entry.takenBackAt),
    event: event ? { name: event.name, value: event.value ?? null } : null,
    created_at: isoTime(entry.at),
    edited_at: isoTimeOrNull(editedAt),
  };
}

export function ownEntryOf(ctx: Context, entry: Entry): OwnEntry {
  const named = entry.kind === "customer" || ctx.settings.show_staff_names;
  return ownEntry.parse(staffEntryOf(ctx, named ? entry : { ...entry, authorName: undefined }, "me/tickets"));
}

async function shownHistory(source: KVReader, ticket: number, { limit, cursor, after, before }: HistoryQuery) {
  const items: Entry[] = [];
  for (let round = 0; round < MAX_ROUNDS && items.length < limit; round++) {
    const page = await history(source, ticket, { after, before, cursor, limit: limit - items.length });
    items.push(...page.items.filter(isShownToCustomer));
    cursor = page.cursor;
    if (!cursor) break;
  }
  return { items, cursor };
}

export async function ownHistory(ctx: Context, ticket: number, query: HistoryQuery): Promise<Listing<OwnEntry>> {
  return toListing(await shownHistory(ctx.db, ticket, query), (entry) => ownEntryOf(ctx, entry));
}

export async function staffHistory(ctx: Context, ticket: number, query: HistoryQuery): Promise<Listing<StaffEntry>> {
  return toListing(await history(ctx.db, ticket, query), (entry) => staffEntryOf(ctx, entry));
}

/** The ticket's own preview may be of a reply that failed, so this one comes from the history. */
export async function ownTicketOf(source: KVReader, ticket: Ticket): Promise<z.infer<typeof ownTicket>> {
  const last = (await history(source, ticket.id, { limit: 10 })).items.find(isShownToCustomer)?.content;
  const can_rate = canRate(settings.ofModule<DeskSettings>(source, "support"), ticket);
  const unread = await unreadReplies(source, ticket);
  return ownTicket.parse({ ...viewOf(ticket), can_rate, unread, preview: last ? previewOf(last) : ticket.subject });
}
