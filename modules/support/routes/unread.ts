// Marking a ticket read. The ticket is read outside the transaction, so that a message cannot conflict with it.
import * as z from "zod";
import { loadTicket } from "../core/load_ticket.ts";
import { readMention } from "../core/mentions.ts";
import { markRead, markUnread, THE_CUSTOMER, unreadBy, unreadReplies } from "../core/unread.ts";
import { byId, deskRoute, READS } from "./common.ts";

const upTo = z.strictObject({
  seq: z.int().min(0).optional().describe("The id of the last entry that was seen; by default, the latest"),
});
const staffState = z.object({ id: z.int(), unread: z.boolean() });

export const unreadRoutes = [
  deskRoute({
    method: "POST",
    path: "/tickets/{id}/read",
    summary: "Mark a ticket as read by you",
    yields: true,
    ...READS,
    params: byId,
    body: upTo,
    output: staffState,
    async handler({ db, user, params: { id }, body }) {
      const ticket = await loadTicket(db, id);
      await db.transaction(async (tx) => {
        await markRead(tx, ticket, user.id, body.seq);
        await readMention(tx, ticket, user.id, body.seq);
      });
      return { id, unread: (await unreadBy(db, user.id, [ticket])).has(id) };
    },
  }),
  deskRoute({
    method: "POST",
    path: "/tickets/{id}/unread",
    summary: "Mark a ticket as unread by you",
    yields: true,
    ...READS,
    params: byId,
    output: staffState,
    async handler({ db, user, params: { id } }) {
      const ticket = await loadTicket(db, id);
      await db.transaction((tx) => markUnread(tx, ticket, user.id));
      return { id, unread: true };
    },
  }),
  deskRoute({
    method: "POST",
    path: "/me/tickets/{id}/read",
    summary: "Mark the replies in your ticket as read",
    yields: true,
    access: "user",
    params: byId,
    body: upTo,
    output: z.object({ id: z.int(), unread: z.int() }),
    async handler({ db, user, params: { id }, body }) {
      const ticket = await loadTicket(db, id, user.id);
      await db.transaction((tx) => markRead(tx, ticket, THE_CUSTOMER, body.seq));
      return { id, unread: await unreadReplies(db, ticket) };
    },
  }),
];
