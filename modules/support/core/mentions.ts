import * as z from "zod";
import { users } from "../../../bot/mod.ts";
import { isAgent } from "./agents.ts";
import { messageText } from "./fields.ts";
import { notify } from "./notices.ts";
import { type Content, entries, type Entry, type Ticket, tickets } from "./records.ts";
import type { DeskTx } from "./settings.ts";

/** Of a note's usernames, and of its ids, this many are looked up. */
const MAX_MENTIONS = 15;
/** Each is an index entry and a counter of the ticket. The oldest gives way. */
const MAX_UNREAD = 30;
/** How many unread entries are looked through for a mention. */
const MAX_AHEAD = 50;

/** Not the middle of an e-mail address or a link. */
const USERNAME = /(?<![\p{L}\p{N}_/@])@(\w{1,32})(?!\w)/gu;
/** How someone without a username is mentioned. */
const USER_LINK = /^tg:\/\/user\?id=(\d{1,15})$/;

export const noteParams = z.strictObject({
  text: messageText,
  mention_ids: z.array(z.int().positive()).max(MAX_MENTIONS).optional().describe(
    "Agents to mention, besides @usernames",
  ),
});

const firstFew = <T>(all: T[]) => [...new Set(all)].slice(0, MAX_MENTIONS);

/** The agents that a note names, or `undefined` if there are none. */
export async function mentionsIn(tx: DeskTx, content: Content, given: number[] = []): Promise<number[] | undefined> {
  const names = Array.from(content.text.matchAll(USERNAME), ([, name]) => name!.toLowerCase());
  const linked = content.format?.flatMap(({ url = "" }) => USER_LINK.exec(url)?.[1] ?? []).map(Number) ?? [];
  const found = await Promise.all([
    ...firstFew(names).map((name) => users.byUsername(tx, name)),
    ...firstFew([...given, ...linked]).map((id) => users.get(tx, id)),
  ]);
  const ids = [...new Set(found.filter(isAgent).map(({ id }) => id))];
  return ids.length > 0 ? ids : undefined;
}

/** Marks the ticket for those whom a note mentions, and tells them. The caller saves the ticket. */
export function flagMentions(tx: DeskTx, ticket: Ticket, note: Entry, already: number[] = []): void {
  const skipped = [...already, note.authorId, ticket.customerId];
  const to = note.mentions?.filter((id) => !skipped.includes(id)) ?? [];
  if (to.length === 0) return;
  ticket.mentioned = [...new Set([...ticket.mentioned ?? [], ...to])].slice(-MAX_UNREAD);
  notify(tx, { ticket: ticket.id, kind: "mention", by: note.authorId, seq: note.seq, to });
}

/** Gives a note whose words have changed the mentions that it has gained. Nobody is told twice. */
export async function withNewMentions(tx: DeskTx, note: Entry): Promise<Entry> {
  const { mentions: already = [] } = note;
  const gained = (await mentionsIn(tx, note.content!))?.filter((id) => !already.includes(id));
  const ticket = gained?.length ? await tickets.get(tx, note.ticket) : undefined;
  if (!ticket) return note;
  const changed = { ...note, mentions: [...already, ...gained!] };
  flagMentions(tx, ticket, changed, already);
  await tickets.put(tx, ticket);
  return changed;
}

/** The caller saves the ticket. */
export function clearMention(ticket: Ticket, agent: number | undefined): void {
  const others = ticket.mentioned?.filter((id) => id !== agent);
  ticket.mentioned = others?.length ? others : undefined;
}

/** An agent has read `seen` up to an entry. Their mention goes, unless it may be in what they have not read. */
export async function readMention(tx: DeskTx, seen: Ticket, agent: number, upTo = seen.length): Promise<void> {
  const ticket = seen.mentioned?.includes(agent) ? await tickets.get(tx, seen.id) : undefined;
  if (!ticket) return;
  const { items, cursor } = await entries.page(tx, { prefix: [ticket.id], above: upTo, limit: MAX_AHEAD });
  if (cursor || items.some(({ mentions }) => mentions?.includes(agent))) return;
  clearMention(ticket, agent);
  await tickets.put(tx, ticket);
}
