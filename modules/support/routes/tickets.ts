// What staff read.
import * as z from "zod";
import { listingOf, pageQuery, toListing, type User } from "../../../bot/mod.ts";
import { getCustomer } from "../core/customers.ts";
import { viewOf } from "../core/events.ts";
import { slug, tag } from "../core/fields.ts";
import { serveFile } from "../core/files.ts";
import { countTickets, VIEWS } from "../core/inbox.ts";
import { loadTicket } from "../core/load_ticket.ts";
import { matchesIn, type SearchQuery, searchTickets } from "../core/search.ts";
import { unreadBy } from "../core/unread.ts";
import { MAX_TAGS, PRIORITIES, STATUSES } from "../core/vocabulary.ts";
import { bySeq } from "./attachments.ts";
import { byId, deskRoute, idText, READS } from "./common.ts";
import { historyQuery, LATEST, staffEntry, staffHistory, staffTicket } from "./views.ts";

const viewedTicket = staffTicket.extend({
  unread: z.boolean().describe("The customer has written since you last read or replied"),
});

const match = z.object({ seq: z.int(), kind: z.enum(["customer", "staff", "note", "event"]), snippet: z.string() })
  .nullable().describe("The entry that `search` found, if it found one");

export const filters = z.object({
  view: z.enum(VIEWS).describe("Every view leaves out closed tickets"),
  sort: z.enum(["activity"]).describe("The latest activity first, in place of the view's own order"),
  status: z.enum(STATUSES),
  priority: z.enum(PRIORITIES),
  project: slug,
  channel: z.string().min(1).max(24).describe("The one that the customer used last"),
  tag: z.string().max(700).transform((list) => list.split(",")).pipe(z.array(tag).max(MAX_TAGS)).describe(
    "One tag, or several joined by commas: a ticket must have them all",
  ),
  assignee_id: idText,
  user_id: idText,
  search: z.string().max(200).describe(
    "Words of a message, note, file name, subject or name; a username, user id or number",
  ),
}).partial();

export function queryOf({ assignee_id, user_id, tag, ...rest }: z.infer<typeof filters>, viewer: User): SearchQuery {
  return { ...rest, tags: tag, assignee: assignee_id, customer: user_id, viewer: viewer.id };
}

export const ticketRoutes = [
  deskRoute({
    method: "GET",
    path: "/tickets",
    summary: "List and search tickets",
    ...READS,
    query: filters.extend(pageQuery()),
    output: listingOf(viewedTicket.extend({ match })),
    async handler({ db, settings, query, user }) {
      const page = await searchTickets({ db, settings }, queryOf(query, user));
      const [unread, matches] = await Promise.all([
        unreadBy(db, user.id, page.items),
        matchesIn({ db, settings }, page.items, query.search),
      ]);
      return toListing(
        page,
        (ticket) => ({
          ...viewOf(ticket),
          unread: unread.has(ticket.id),
          match: matches[page.items.indexOf(ticket)] ?? null,
        }),
      );
    },
  }),
  deskRoute({
    method: "GET",
    path: "/tickets/stats",
    summary: "Count the tickets of each view and status",
    ...READS,
    output: z.record(z.enum([...VIEWS, ...STATUSES, "total"]), z.int()),
    async handler({ db, user }) {
      const counts = await countTickets(db, user.id);
      return { ...counts, total: counts.all + counts.closed };
    },
  }),
  deskRoute({
    method: "GET",
    path: "/tickets/{id}",
    summary: "Read a ticket with its latest history",
    ...READS,
    params: byId,
    output: viewedTicket.extend({
      history: listingOf(staffEntry),
      other_open_ticket_id: z.int().nullable().describe(
        "The customer's open ticket in this project, which keeps a reply from reopening this one",
      ),
    }),
    async handler(ctx) {
      const [ticket, history] = await Promise.all([
        loadTicket(ctx.db, ctx.params.id),
        staffHistory(ctx, ctx.params.id, LATEST),
      ]);
      const open = ticket.status === "closed" ? (await getCustomer(ctx.db, ticket.customerId)).open : [];
      const other = open.find(({ project }) => project === ticket.project);
      const unread = (await unreadBy(ctx.db, ctx.user.id, [ticket])).has(ticket.id);
      return { ...viewOf(ticket), unread, history, other_open_ticket_id: other?.ticket ?? null };
    },
  }),
  deskRoute({
    method: "GET",
    path: "/tickets/{id}/history",
    summary: "List a ticket's messages, notes and events, newest first",
    ...READS,
    params: byId,
    query: historyQuery,
    output: listingOf(staffEntry),
    handler: async (ctx) => staffHistory(ctx, (await loadTicket(ctx.db, ctx.params.id)).id, ctx.query),
  }),
  deskRoute({
    method: "GET",
    path: "/tickets/{id}/attachments/{seq}",
    summary: "Download a file from a ticket",
    ...READS,
    params: bySeq,
    output: "application/octet-stream",
    handler: (ctx) => serveFile(ctx.db, ctx.params.id, ctx.params.seq),
  }),
];
