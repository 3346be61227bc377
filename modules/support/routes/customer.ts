// A customer's own tickets.
import * as z from "zod";
import { listingOf, pageQuery, Refusal, wholeList } from "../../../bot/mod.ts";
import { refuseIfMerged } from "../core/actions/filing.ts";
import { previewOf } from "../core/case.ts";
import { getCustomer } from "../core/customers.ts";
import { execute, rate, receive } from "../core/desk.ts";
import { viewOf } from "../core/events.ts";
import { messageText, slug } from "../core/fields.ts";
import { serveFile } from "../core/files.ts";
import { takeTurn } from "../core/flood.ts";
import { findTickets, isShownToCustomer } from "../core/inbox.ts";
import { loadTicket } from "../core/load_ticket.ts";
import { offersFor, solveBy } from "../core/offers.ts";
import { listProjects, projectName } from "../core/projects.ts";
import { type Content, tickets } from "../core/records.ts";
import { claimUpload, type Upload } from "../core/uploads.ts";
import { GENERAL, STATUSES } from "../core/vocabulary.ts";
import { bySeq, uploadForm, withAttachment } from "./attachments.ts";
import { authorOf, byId, type Context, deskRoute, requireOk } from "./common.ts";
import { historyQuery, LATEST, ownEntry, ownEntryOf, ownHistory, ownTicket, ownTicketOf } from "./views.ts";

const access = "user";
const choice = z.object({ module: z.string().max(32), id: z.string().max(12) });
const offers = z.array(choice.extend({ label: z.string() })).optional()
  .describe("What may solve it, such as articles, until staff answer. Absent if nothing does");
const written = ownTicket.extend({ entry: ownEntry });

/** Thrown, not returned, so that an Idempotency-Key does not remember it. */
class Flooded extends Error {
  constructor(readonly seconds: number) {
    super("over the flood limit");
  }
}

async function write(
  ctx: Context,
  to: { ticket?: number; project?: string },
  content: Content,
  upload?: Upload,
): Promise<z.infer<typeof written> | Response> {
  const { user, settings: { flood_limit: max, contact } } = ctx;
  try {
    return await ctx.db.transaction(async (tx) => {
      if (to.ticket !== undefined && (await loadTicket(tx, to.ticket, user.id)).status === "closed") {
        refuseIfMerged(await loadTicket(tx, to.ticket));
        throw new Refusal("conflict", "ticket-closed", { ticket: `${to.ticket}` });
      }
      if (contact === "require" && !(await getCustomer(tx, user.id)).phone) {
        throw new Refusal("conflict", "phone-first");
      }
      const wait = await takeTurn(tx, user.id);
      if (wait !== undefined) throw new Flooded(wait);
      if (upload) await claimUpload(tx, upload);
      const { ticket, entry } = await receive(tx, { ...to, customer: user, channel: "web", content });
      return {
        ...ownTicket.parse({ ...viewOf(ticket), can_rate: false, unread: 0 }),
        preview: previewOf(content),
        entry: ownEntryOf(ctx, entry),
      };
    }, { step: "write" });
  } catch (error) {
    if (!(error instanceof Flooded)) throw error;
    const { seconds } = error;
    return Response.json({ detail: ctx.t("flood", { max, seconds }) }, {
      status: 429,
      headers: { "retry-after": `${seconds}` },
    });
  }
}

export const customerRoutes = [
  deskRoute({
    method: "GET",
    path: "/me/projects",
    summary: "List the projects that take new tickets",
    access,
    output: listingOf(z.object({ id: z.string(), name: z.string(), description: z.string().nullable() })),
    async handler({ db, t }) {
      const open = (await listProjects(db)).filter(({ archived }) => !archived);
      return wholeList(
        open.map((each) => ({ id: each.slug, name: projectName(t, each), description: each.description ?? null })),
      );
    },
  }),
  deskRoute({
    method: "GET",
    path: "/me/tickets",
    summary: "List your tickets, newest first",
    access,
    query: z.object({ ...pageQuery(), status: z.enum(STATUSES).optional() }),
    output: listingOf(ownTicket),
    async handler({ db, query, user }) {
      const { items, cursor = null } = await findTickets(db, { ...query, customer: user.id });
      return { items: await Promise.all(items.map((ticket) => ownTicketOf(db, ticket))), next_cursor: cursor };
    },
  }),
  deskRoute({
    method: "POST",
    path: "/me/tickets",
    summary: "Open a ticket, or add to your open one in that project",
    access,
    body: z.strictObject({ message: messageText, project_id: slug.nullish() }),
    output: written,
    status: 201,
    handler: (ctx) => write(ctx, { project: ctx.body.project_id ?? GENERAL }, { kind: "text", text: ctx.body.message }),
  }),
  deskRoute({
    method: "POST",
    path: "/me/attachments",
    summary: "Open a ticket with a file, or add it to your open one in that project",
    yields: true,
    access,
    upload: true,
    body: uploadForm.extend({ project_id: slug.default(GENERAL) }),
    output: written,
    status: 201,
    handler: (ctx) =>
      withAttachment(ctx, ctx.body, (content, upload) => write(ctx, { project: ctx.body.project_id }, content, upload)),
  }),
  deskRoute({
    method: "GET",
    path: "/me/tickets/stats",
    summary: "Count your tickets",
    access,
    output: z.object({ total: z.int(), open: z.int(), waiting: z.int(), closed: z.int() }),
    async handler({ db, user }) {
      const [total, customer] = await Promise.all([
        tickets.count(db, "list", `customer:${user.id}`),
        getCustomer(db, user.id),
      ]);
      const active = await tickets.getMany(db, customer.open.map(({ ticket }) => ticket));
      const waiting = active.filter((ticket) => ticket?.status === "waiting").length;
      return { total, open: active.length - waiting, waiting, closed: total - active.length };
    },
  }),
  deskRoute({
    method: "GET",
    path: "/me/tickets/{id}",
    summary: "Read your ticket with its latest messages",
    access,
    params: byId,
    output: ownTicket.extend({ history: listingOf(ownEntry), offers }),
    async handler(ctx) {
      const ticket = await loadTicket(ctx.db, ctx.params.id, ctx.user.id);
      const [view, history] = await Promise.all([ownTicketOf(ctx.db, ticket), ownHistory(ctx, ticket.id, LATEST)]);
      const found = await offersFor(ctx.db, ctx.log, ticket, ctx.user);
      return { ...view, history, offers: found.length > 0 ? found : undefined };
    },
  }),
  deskRoute({
    method: "GET",
    path: "/me/tickets/{id}/history",
    summary: "List your ticket's messages, newest first",
    access,
    params: byId,
    query: historyQuery,
    output: listingOf(ownEntry),
    handler: async (ctx) => ownHistory(ctx, (await loadTicket(ctx.db, ctx.params.id, ctx.user.id)).id, ctx.query),
  }),
  deskRoute({
    method: "POST",
    path: "/me/tickets/{id}/reply",
    summary: "Write in your ticket",
    access,
    params: byId,
    body: z.strictObject({ message: messageText }),
    output: written,
    handler: (ctx) => write(ctx, { ticket: ctx.params.id }, { kind: "text", text: ctx.body.message }),
  }),
  deskRoute({
    method: "POST",
    path: "/me/tickets/{id}/close",
    summary: "Close your ticket",
    access,
    params: byId,
    output: ownTicket,
    async handler(ctx) {
      const { id } = await loadTicket(ctx.db, ctx.params.id, ctx.user.id);
      requireOk(await ctx.db.transaction((tx) => execute(tx, { ...authorOf(ctx), action: "close", ticket: id })));
      return await ownTicketOf(ctx.db, await loadTicket(ctx.db, id));
    },
  }),
  deskRoute({
    method: "POST",
    path: "/me/tickets/{id}/solved",
    summary: "Close your ticket as solved by one of its offers",
    yields: true,
    access,
    params: byId,
    body: choice.strict(),
    output: ownTicket,
    async handler({ db, user, actor, params: { id }, body }) {
      await db.transaction(async (tx) => {
        await solveBy(tx, user, await loadTicket(tx, id, user.id), { ...body, ticket: id }, actor.surface);
      });
      return await ownTicketOf(db, await loadTicket(db, id));
    },
  }),
  deskRoute({
    method: "POST",
    path: "/me/tickets/{id}/rating",
    summary: "Rate your closed ticket",
    access,
    params: byId,
    body: z.strictObject({ rating: z.int().min(1).max(5) }),
    output: ownTicket,
    async handler({ db, user, params: { id }, body }) {
      await db.transaction((tx) => rate(tx, user.id, id, body.rating, "api"));
      return await ownTicketOf(db, await loadTicket(db, id));
    },
  }),
  deskRoute({
    method: "POST",
    path: "/me/tickets/{id}/attachments",
    summary: "Send a file in your ticket",
    access,
    params: byId,
    upload: true,
    body: uploadForm,
    output: written,
    status: 201,
    async handler(ctx) {
      const { id } = await loadTicket(ctx.db, ctx.params.id, ctx.user.id);
      return await withAttachment(ctx, ctx.body, (content, upload) => write(ctx, { ticket: id }, content, upload));
    },
  }),
  deskRoute({
    method: "GET",
    path: "/me/tickets/{id}/attachments/{seq}",
    summary: "Download a file from your ticket",
    access,
    params: bySeq,
    output: "application/octet-stream",
    async handler(ctx) {
      await loadTicket(ctx.db, ctx.params.id, ctx.user.id);
      return await serveFile(ctx.db, ctx.params.id, ctx.params.seq, isShownToCustomer);
    },
  }),
];
