import * as z from "zod";
import { defineCollection, type KVReader } from "../../../bot/mod.ts";
import { activityKeys, queueKeys, shelfLists } from "./shelves.ts";
import { ORIGINS, PRIORITIES, STATUSES } from "./vocabulary.ts";

const MAX_SEARCH_WORDS = 12;

/** `met` and `missed` are final; `breached` is still unanswered. */
const clockSchema = z.object({
  warnAt: z.number(),
  dueAt: z.number(),
  state: z.enum(["running", "warned", "breached", "met", "missed", "void"]),
});

const ticketSchema = z.object({
  id: z.number(),
  customerId: z.number(),
  customerName: z.string(),
  project: z.string(),
  subject: z.string(),
  status: z.enum(STATUSES),
  priority: z.enum(PRIORITIES),
  tags: z.array(z.string()),
  assignee: z.object({ id: z.number(), name: z.string() }).optional(),
  /** The channel that it was opened through (`staff` if they started it), and the one that the customer used last. */
  openedVia: z.string(),
  channel: z.string(),
  /** Who the customer is on outside channels, the latest used at the end. Each may read from entry `since` on. */
  via: z.array(z.object({ channel: z.string(), id: z.string(), since: z.number() })).optional(),
  /** How often its messages have been edited, by which a page knows to read them again. */
  edits: z.number().optional(),
  /** The outside user who began it, if it now belongs to the Telegram account that they joined. */
  joinedFrom: z.number().optional(),
  /** The topic of their own chat that the customer last wrote in. */
  thread: z.number().optional(),
  createdAt: z.number(),
  /** The last message or reopening, from which idleness counts. */
  activeAt: z.number(),
  /** Its last two messages came close together, so more are likely. */
  lively: z.literal(true).optional(),
  /** How many entries its history has. They are numbered from 1. */
  length: z.number(),
  /** The start of the last message either way. */
  preview: z.string(),
  firstReplyAt: z.number().optional(),
  /** The replies that have neither arrived nor failed. */
  underway: z.array(z.number()).optional(),
  /** Those of them that made it `waiting`. If none arrives, it is `open` again. */
  waitingOn: z.array(z.number()).optional(),
  sla: clockSchema.optional(),
  /** The clock of the latest reply after the first, which the customer started with entry `seq`. */
  nextSla: clockSchema.extend({
    seq: z.number(),
    /** The reply that met it, and when that arrived. */
    metBy: z.object({ seq: z.number(), at: z.number() }).optional(),
  }).optional(),
  /** Its project's time for those replies, kept here so that a message need not read the project. */
  nextSlaMinutes: z.number().optional(),
  /** Whose answer it waits for. Read it with `waitOf`. */
  wait: z.object({ on: z.enum(["staff", "customer"]), since: z.number() }).optional(),
  /** When the job that looks after its deadlines runs next. */
  watchAt: z.number().optional(),
  /** The agents whom a note mentions, until they read or answer the ticket. */
  mentioned: z.array(z.number()).optional(),
  /** When its assignee was last told that the customer wrote, unless staff have answered since. */
  agentToldAt: z.number().optional(),
  /** It is in the queues' indexes. A backfill files those that are older than the queues. */
  filed: z.literal(true).optional(),
  /** Since when the customer has had no answer that arrived. */
  waitingSince: z.number().optional(),
  snoozedUntil: z.number().optional(),
  lastFrom: z.enum(["customer", "staff", "rule"]).optional(),
  /** The customer's last message, and each agent's last reply since. */
  heard: z.object({ seq: z.number(), at: z.number() }).optional(),
  repliers: z.array(z.object({ id: z.number(), seq: z.number() })).optional(),
  /** The entries up to this one are unread for nobody. */
  readUpTo: z.number().optional(),
  /** Staff gave it its subject, which then no longer follows the first message. */
  titled: z.boolean().optional(),
  /** The projects that it has left, each with its last entry there. */
  moves: z.array(z.object({ from: z.string(), seq: z.number() })).optional(),
  /** The ticket that carries it on, and those that it carries on. */
  mergedInto: z.number().optional(),
  merged: z.array(z.number()).optional(),
  /** It is in the search index, which release 1 did not have. */
  searchable: z.boolean().optional(),
  closedAt: z.number().optional(),
  closeReason: z.string().optional(),
  rating: z.number().optional(),
});
export type Ticket = z.infer<typeof ticketSchema>;

/** The words by which release 1 found a ticket. */
export function firstReleaseWords(text: string): string[] {
  const words = text.normalize("NFKC").toLowerCase().match(/[\p{L}\p{N}]{1,24}/gu) ?? [];
  return [...new Set(words)].slice(0, MAX_SEARCH_WORDS);
}

export const isOverdue = ({ sla, nextSla }: Ticket) => sla?.state === "breached" || nextSla?.state === "breached";

export const isUnanswered = (clock: Ticket["sla"]) => ["running", "warned", "breached"].includes(clock?.state ?? "");

/** The lists that a ticket is in. Each is an index, in order of number. */
function listsOf(ticket: Ticket): string[] {
  const lists = [`status:${ticket.status}`, `project:${ticket.project}`, `customer:${ticket.customerId}`];
  if (ticket.status === "closed") return lists;
  lists.push("active", `active:${ticket.project}`, ...shelfLists(ticket));
  for (const agent of ticket.mentioned ?? []) lists.push(`mention:${agent}`);
  if (ticket.snoozedUntil !== undefined) return lists;
  lists.push(ticket.assignee ? `assignee:${ticket.assignee.id}` : "unassigned");
  if (ticket.priority === "high") lists.push("high");
  if (isOverdue(ticket)) lists.push("overdue");
  return lists;
}

/** Nothing asks for a project's total, and the waiting are the active less the open. Release 1 counted both. */
function countedIn(ticket: Ticket): string[] {
  const lists = listsOf(ticket);
  return ticket.filed ? lists.filter((list) => list !== "status:waiting" && !list.startsWith("project:")) : lists;
}

export const tickets = defineCollection({
  name: "tickets",
  schema: ticketSchema,
  id: (ticket) => ticket.id,
  indexes: {
    list: (ticket) => [...listsOf(ticket), ...ticket.tags.map((tag) => `tag:${tag}`)].map((list) => [list]),
    joined: ({ joinedFrom }) => joinedFrom === undefined ? [] : [[joinedFrom]],
    activity: activityKeys,
    queue: queueKeys,
    poorly_rated: ({ filed, rating = Infinity, createdAt }) => filed && rating <= 2 ? [[createdAt]] : [],
    // Only until the `search` backfill has come to the ticket.
    word: (ticket) =>
      ticket.searchable ? [] : firstReleaseWords(`${ticket.customerName} ${ticket.subject}`).map((word) => [word]),
  },
  counters: { list: countedIn },
});

export async function countWithStatus(source: KVReader, status: Ticket["status"]): Promise<number> {
  const count = (list: string) => tickets.count(source, "list", list);
  if (status !== "waiting") return await count(`status:${status}`);
  const [active, open] = await Promise.all([count("active"), count("status:open")]);
  return Math.max(active - open, 0);
}

const contentSchema = z.object({
  /** `text`, or what else the message is: `photo`, `document`, `location`… */
  kind: z.string(),
  /** The text, the caption, or a description. */
  text: z.string(),
  /** Offsets are in UTF-16 units. */
  format: z.array(z.object({
    type: z.string(),
    offset: z.number(),
    length: z.number(),
    url: z.string().optional(),
    language: z.string().optional(),
  })).optional(),
  attachment: z.object({
    /** `<channel>:<its own handle>` */
    ref: z.string(),
    name: z.string().optional(),
    mimeType: z.string().optional(),
    size: z.number().optional(),
    /** Shown blurred until tapped. */
    spoiler: z.boolean().optional(),
  }).optional(),
  /** A location that goes on changing, of which this is the first. */
  live: z.boolean().optional(),
  /** Whose words these are, if they are not the sender's. */
  forwarded: z.object({ from: z.string() }).optional(),
  /** What it answers, if that is no entry of its ticket: the quoted words, or how the message starts. */
  answers: z.object({ kind: z.string(), from: z.string(), text: z.string() }).optional(),
});
/** A message, whatever channel it came through. */
export type Content = z.infer<typeof contentSchema>;

const entrySchema = z.object({
  ticket: z.number(),
  seq: z.number(),
  at: z.number(),
  /** Customers see only `customer` and `staff` entries. */
  kind: z.enum(["customer", "staff", "note", "event"]),
  authorId: z.number().optional(),
  authorName: z.string().optional(),
  origin: z.enum(ORIGINS),
  content: contentSchema.optional(),
  /** The entry that it answers, and the words picked out of it. */
  replyTo: z.object({ seq: z.number(), quote: contentSchema.pick({ text: true, format: true }).optional() }).optional(),
  /** For a note that came as several messages, the length of each. */
  pieces: z.array(z.number()).optional(),
  /** The agents that a note mentions, or did before an edit. */
  mentions: z.array(z.number()).optional(),
  /** For a message from an outside channel: its id there, and the key of the record that leads from that to here. */
  arrival: z.object({ once: z.string(), key: z.string() }).optional(),
  editedAt: z.number().optional(),
  /** A reply whose words were changed by an action, so that what its author typed is out of date. */
  reworded: z.boolean().optional(),
  /** A note that was a reply until then. */
  takenBackAt: z.number().optional(),
  /** Where it is in each chat, as the channel that put it there describes that. */
  spots: z.record(z.string(), z.unknown()).optional(),
  /** How a staff reply's journey to the customer went. */
  delivery: z.enum(["pending", "delivered", "failed"]).optional(),
  event: z.object({ name: z.string(), value: z.string().optional() }).optional(),
});
export type Entry = z.infer<typeof entrySchema>;

export const entries = defineCollection({
  name: "entries",
  schema: entrySchema,
  id: (entry) => [entry.ticket, entry.seq],
});

const customerSchema = z.object({
  id: z.number(),
  /** Their open ticket in each project. */
  open: z.array(z.object({ project: z.string(), ticket: z.number() })),
  /** The ticket closed last in each project, the latest at the end. */
  closed: z.array(z.object({ project: z.string(), ticket: z.number(), at: z.number() })).optional(),
  /** Where their next message goes. */
  project: z.string().optional(),
  phone: z.string().optional(),
  /** The absence that they were last told of. */
  toldAway: z.string().optional(),
  /** How many of their messages wait for a required phone number. */
  held: z.number().optional(),
  started: z.boolean().optional(),
  /** They were welcomed on their first message, with no `/start`. */
  welcomed: z.boolean().optional(),
  /** The holder of the business account that they last wrote to. */
  writesTo: z.number().optional(),
});
export type Customer = z.infer<typeof customerSchema>;

export const customers = defineCollection({ name: "customers", schema: customerSchema, id: (customer) => customer.id });
