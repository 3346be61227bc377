// Customers as staff see them, and writing to one first.
import * as z from "zod";
import { isoTime, isoTimeOrNull, type KVReader, listingOf, missingScope, wholeList } from "../../../bot/mod.ts";
import { viewOf } from "../core/events.ts";
import { outreachSchema, startTicket } from "../core/outreach.ts";
import * as profiles from "../core/profiles.ts";
import { entries } from "../core/records.ts";
import { authorOf, byId, deskRoute, idText, READS, WRITES } from "./common.ts";
import { staffEntry, staffEntryOf, staffTicket } from "./views.ts";

const note = z.object({
  id: z.int(),
  text: z.string(),
  author_id: z.int().nullable(),
  author_name: z.string().nullable(),
  created_at: z.iso.datetime(),
});

const customer = z.object({
  id: z.int(),
  name: z.string(),
  username: z.string().nullable(),
  phone: z.string().nullable(),
  email: z.string().nullable(),
  language: z.string(),
  banned: z.boolean(),
  banned_until: z.iso.datetime().nullable(),
  reachable: z.boolean().describe("Whether the bot can write to them"),
  ticket_count: z.int(),
  open_ticket_ids: z.array(z.int()),
  fields: z.record(z.string(), profiles.fieldValue),
  notes: z.array(note).describe("Newest first"),
});

export type CustomerView = z.infer<typeof customer>;

function noteOf({ id, text, authorId, authorName, at }: profiles.CustomerNote): z.infer<typeof note> {
  return { id, text, author_id: authorId ?? null, author_name: authorName ?? null, created_at: isoTime(at) };
}

async function customerOf(source: KVReader, id: number): Promise<z.infer<typeof customer>> {
  const { user, phone, fields, notes, total, open } = await profiles.describeCustomer(source, id);
  return {
    id,
    name: user.name,
    username: user.username ?? null,
    phone: phone ?? null,
    email: user.email ?? null,
    language: user.language,
    banned: user.role === "banned",
    banned_until: isoTimeOrNull(user.bannedUntil),
    reachable: user.dm === "open" || user.outside !== undefined,
    ticket_count: total,
    open_ticket_ids: open,
    fields: Object.fromEntries(fields.map(({ name, value }) => [name, value])),
    notes: notes.map(noteOf).reverse(),
  };
}

export const profileRoutes = [
  deskRoute({
    method: "POST",
    path: "/tickets",
    summary: "Start a ticket with a user, or write in their open one in that project",
    yields: true,
    ...WRITES,
    body: outreachSchema,
    output: staffTicket.extend({ entry: staffEntry, created: z.boolean().describe("False if it was open already") }),
    status: 201,
    handler: (ctx) =>
      ctx.db.transaction(async (tx) => {
        const { ticket, seq, created } = await startTicket(tx, authorOf(ctx), ctx.body);
        return { ...viewOf(ticket), created, entry: staffEntryOf(ctx, (await entries.get(tx, [ticket.id, seq]))!) };
      }),
  }),
  deskRoute({
    method: "GET",
    path: "/customers/{id}",
    summary: "Read a customer, with the staff's fields and notes",
    yields: true,
    ...READS,
    params: byId,
    output: customer,
    handler: ({ db, params }) => customerOf(db, params.id),
  }),
  deskRoute({
    method: "PATCH",
    path: "/customers/{id}",
    summary: "Set a customer's fields. null removes one, and the others stay",
    yields: true,
    ...WRITES,
    params: byId,
    body: z.strictObject({ fields: profiles.fieldChanges }),
    output: customer,
    async handler(ctx) {
      await ctx.db.transaction((tx) => profiles.setFields(tx, authorOf(ctx), ctx.params.id, ctx.body.fields));
      const view = await customerOf(ctx.db, ctx.params.id);
      if (!missingScope(ctx, READS.scope)) return view;
      return { ...view, name: "", username: null, phone: null, email: null, fields: {}, notes: [] };
    },
  }),
  deskRoute({
    method: "GET",
    path: "/customers/{id}/notes",
    summary: "List the notes on a customer, newest first",
    yields: true,
    ...READS,
    params: byId,
    output: listingOf(note),
    handler: async ({ db, params }) => wholeList((await customerOf(db, params.id)).notes),
  }),
  deskRoute({
    method: "POST",
    path: "/customers/{id}/notes",
    summary: "Add a note on a customer",
    yields: true,
    ...WRITES,
    params: byId,
    body: z.strictObject({ text: profiles.noteText }),
    output: note,
    status: 201,
    handler: async (ctx) =>
      noteOf(await ctx.db.transaction((tx) => profiles.addNote(tx, authorOf(ctx), ctx.params.id, ctx.body.text))),
  }),
  deskRoute({
    method: "DELETE",
    path: "/customers/{id}/notes/{note}",
    summary: "Delete a note on a customer",
    yields: true,
    ...WRITES,
    params: byId.extend({ note: idText }),
    output: z.object({ id: z.int() }),
    async handler(ctx) {
      await ctx.db.transaction((tx) => profiles.deleteNote(tx, authorOf(ctx), ctx.params.id, ctx.params.note));
      return { id: ctx.params.note };
    },
  }),
];
