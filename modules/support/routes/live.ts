// What keeps a console current: what is new for an agent, and where the others are.
import * as z from "zod";
import { isoTime, pulse, users } from "../../../bot/mod.ts";
import { findTickets } from "../core/inbox.ts";
import { loadTicket } from "../core/load_ticket.ts";
import { unreadBy } from "../core/unread.ts";
import { byId, deskRoute, READS } from "./common.ts";

const MAX_COUNTED = 50;
const MAX_AGENTS = 300;
const PRESENT_SECONDS = 300;
const TYPING_SECONDS = 30;
/** One key for each agent, so that agents never conflict, and going to another ticket is one write. */
const PRESENCE = "presence/";

const place = z.object({ ticket: z.number(), typing: z.boolean(), at: z.number() }).optional();

const news = z.object({
  unread: z.int().describe("Tickets that need a reply, with a message that you have not read"),
  more: z.boolean().describe(`Only the ${MAX_COUNTED} most recently active were counted`),
  latest: z.object({ id: z.int(), customer_name: z.string(), preview: z.string(), at: z.iso.datetime() }).nullable()
    .describe("The one with the newest message, of those that are yours or nobody's"),
});
export type News = z.infer<typeof news>;

const presence = z.object({
  items: z.array(z.object({
    id: z.int(),
    name: z.string(),
    ticket_id: z.int(),
    present_seconds: z.number().describe("For how long this holds, unless it is renewed"),
    typing_seconds: z.number().describe("Likewise; 0 if they are not typing"),
  })),
});
export type Presence = z.infer<typeof presence>;

const done = z.object({ ok: z.literal(true) });

export const liveRoutes = [
  deskRoute({
    method: "GET",
    path: "/tickets/news",
    summary: "How many tickets are unread by you, and the latest",
    yields: true,
    ...READS,
    output: news,
    async handler({ db, user }) {
      const { items, cursor } = await findTickets(db, { view: "needs_reply", sort: "activity", limit: MAX_COUNTED });
      const unread = await unreadBy(db, user.id, items);
      const [latest] = items.filter(({ id, heard, assignee }) =>
        heard && unread.has(id) && (assignee?.id ?? user.id) === user.id
      ).sort((a, b) => b.heard!.at - a.heard!.at);
      return {
        unread: unread.size,
        more: cursor !== undefined && unread.size === MAX_COUNTED,
        latest: latest
          ? {
            id: latest.id,
            customer_name: latest.customerName,
            preview: latest.preview,
            at: isoTime(latest.heard!.at),
          }
          : null,
      };
    },
  }),
  deskRoute({
    method: "GET",
    path: "/presence",
    summary: "Which ticket each of your colleagues has open",
    yields: true,
    ...READS,
    output: presence,
    async handler({ db, user, now }) {
      const { keys } = await db.list({ prefix: PRESENCE, limit: MAX_AGENTS });
      const ids = keys.map((key) => Number(key.slice(PRESENCE.length))).filter((id) => id !== user.id);
      const [people, places] = await Promise.all([
        users.getMany(db, ids),
        Promise.all(ids.map((id) => db.read(PRESENCE + id, place))),
      ]);
      const items = people.flatMap((person, index) => {
        const found = places[index];
        if (!person || !found) return [];
        const left = (seconds: number) => Math.max(seconds - (now() - found.at) / 1000, 0);
        return [{
          id: person.id,
          name: person.name,
          ticket_id: found.ticket,
          present_seconds: left(PRESENT_SECONDS),
          typing_seconds: found.typing ? left(TYPING_SECONDS) : 0,
        }];
      });
      return { items };
    },
  }),
  deskRoute({
    method: "PUT",
    path: "/presence/{id}",
    summary: "Say that you have this ticket open, for five minutes, or are typing in it, for thirty seconds",
    yields: true,
    ...READS,
    params: byId,
    body: z.strictObject({ typing: z.boolean().default(false) }),
    output: done,
    async handler({ db, user, params: { id }, body: { typing } }) {
      await loadTicket(db, id);
      await db.transaction((tx) => {
        tx.putJSON(PRESENCE + user.id, { ticket: id, typing, at: tx.now() }, { expirationTtl: PRESENT_SECONDS });
        pulse.beat(tx, "presence");
      });
      return { ok: true as const };
    },
  }),
  deskRoute({
    method: "DELETE",
    path: "/presence/{id}",
    summary: "Say that you have left this ticket",
    yields: true,
    ...READS,
    params: byId,
    output: done,
    async handler({ db, user, params: { id } }) {
      await db.transaction(async (tx) => {
        // Another tab may have taken them to another ticket.
        if ((await tx.read(PRESENCE + user.id, place))?.ticket !== id) return;
        tx.delete(PRESENCE + user.id);
        pulse.beat(tx, "presence");
      });
      return { ok: true as const };
    },
  }),
];
