// Which Telegram message is which part of which ticket. All routing goes by these records, never by what a message says.
import * as z from "zod";
import { botStamp, type KVReader, type Tx } from "../../../bot/mod.ts";
import { getProject, projects } from "../core/projects.ts";
import { type Content, entries, type Entry } from "../core/records.ts";
import type { DeskSettings } from "../core/settings.ts";

/** `business` is the customer's chat with a connected account, and `customer` their chat with the bot. */
export const SIDES = ["staff", "customer", "business"] as const;
export type Side = typeof SIDES[number];

const route = z.object({ ticket: z.number(), customer: z.number(), project: z.string() });
export type Route = z.infer<typeof route>;

const link = route.extend({
  seq: z.number().optional(),
  /** `copy` is of the other side's message, `own` is what a person wrote here, and `internal` is for staff eyes only. */
  role: z.enum(["copy", "own", "card", "internal"]),
  /** Which of a note's messages this is. */
  piece: z.number().optional(),
});
export type Link = z.infer<typeof link>;

const spot = z.object({
  chat: z.number(),
  id: z.number(),
  /** Whose business account the chat is with. */
  holder: z.number().optional(),
  decorated: z.boolean().optional(),
  /** It is the last of several messages. */
  split: z.boolean().optional(),
  /** The other messages that a reply went as. */
  others: z.array(z.number()).optional(),
});
/** Where an entry is on one side. */
export type Spot = z.infer<typeof spot>;

const place = z.object({
  /** Its own, or the one that it shared in release 1 until its own has been put behind that. */
  queue: z.union([z.number(), z.string()]),
  chat: z.number().optional(),
  thread: z.number().optional(),
  /** Topics cannot be made in this chat. */
  plain: z.boolean().optional(),
  shut: z.boolean().optional(),
  /** What the topic is called, once the ticket has been given a subject. */
  name: z.string().optional(),
  card: z.number().optional(),
  /** What the card says now. */
  shown: z.string().optional(),
});
/** A ticket's home in the staff chat. */
export type Place = z.infer<typeof place>;

const album = z.object({
  route: route.optional(),
  seqs: z.array(z.number()),
  lastAt: z.number(),
  /** None of it is to be relayed. */
  refused: z.boolean().optional(),
});

const kept = route.extend({
  content: z.custom<Content>(),
  album: z.string().optional(),
  /** Absent for an anonymous admin. */
  author: z.number().optional(),
  /** The tickets that it may be for. */
  choices: z.array(z.number()),
  /** The messages that were sent with it, and go where it goes. */
  rest: z.array(z.number()),
});

/** A supergroup's id is this less the number in its links. */
const SUPERGROUPS = -1e12;

/** Only in a supergroup does every bot see a message under the same id. */
const sharesIds = (chat: number) => chat < SUPERGROUPS;

/** The address of a topic, a message, or a message in a topic. Only a supergroup's have one. */
export function addressInChat(chat: number | undefined, ...ids: (number | undefined)[]): string | undefined {
  const path = ids.filter(Boolean).join("/");
  return chat && sharesIds(chat) && path ? `https://t.me/c/${SUPERGROUPS - chat}/${path}` : undefined;
}

/** A kind of record under its own key prefix. `inherit` gives what still holds of one that another bot wrote. */
export function shelf<T extends object, Id extends (string | number)[]>(
  prefix: string,
  schema: z.ZodType<T>,
  inherit: (record: T, id: Id) => T | undefined = (record) => record,
) {
  const key = (id: Id) => `${prefix}/${id.join("/")}`;
  return {
    async get(source: KVReader, ...id: Id): Promise<T | undefined> {
      const stored = await source.getJSON<{ bot?: number }>(key(id));
      if (!stored) return undefined;
      const record = schema.parse(stored);
      return stored.bot === botStamp(source) ? record : inherit(record, id);
    },
    put: (tx: Tx, id: Id, value: T, expirationTtl?: number) =>
      tx.putJSON(key(id), { ...value, bot: botStamp(tx) }, { expirationTtl }),
    delete: (tx: Tx, ...id: Id) => tx.delete(key(id)),
    expectMissing: (tx: Tx, ...id: Id) => tx.expectMissing(key(id)),
  };
}

/** Lists the keys of a customer's routes, so that erasure finds them without a scan. */
export const filedUnder = (customer: number) => `filed/${customer}/`;

/** A shelf of routes by chat. Those of the customer's own chat share a prefix already; the rest are filed. */
function routeShelf<T extends Route>(prefix: string, schema: z.ZodType<T>) {
  const routes = shelf<T, [chat: number, id: number]>(
    prefix,
    schema,
    (record, [chat]) => sharesIds(chat) ? record : undefined,
  );
  function put(tx: Tx, [chat, id]: [chat: number, id: number], value: T, { filed = true } = {}): void {
    // A message that was deleted at once has no id.
    if (id === 0) return;
    routes.put(tx, [chat, id], value);
    if (filed) file(tx, [chat, id], value);
  }
  function file(tx: Tx, [chat, id]: [chat: number, id: number], { customer }: Route): void {
    if (chat !== customer) tx.put(`${filedUnder(customer)}${prefix}/${chat}/${id}`, "");
  }
  function remove(tx: Tx, [chat, id]: [chat: number, id: number], { customer }: Route): void {
    routes.delete(tx, chat, id);
    tx.delete(`${filedUnder(customer)}${prefix}/${chat}/${id}`);
  }
  return { get: routes.get, put, file, delete: remove };
}

export const links = routeShelf("link", link);

/** Release 1 kept each spot under a key of its own. */
const spotsApart = shelf<Spot, [ticket: number, seq: number, side: Side]>(
  "spot",
  spot,
  (old) => sharesIds(old.chat) ? old : undefined,
);

const stampedSpot = spot.extend({ bot: z.number().optional() }).optional();
const spotIn = (entry: Entry | undefined, side: Side) => stampedSpot.parse(entry?.spots?.[side]);

const putSpot = (tx: Tx, entry: Entry, side: Side, at: Spot) =>
  entries.put(tx, { ...entry, spots: { ...entry.spots, [side]: { ...at, bot: botStamp(tx) } } });

/** Spots live in their entry, which most commits that have one to store write anyway. */
export const spots = {
  async get(source: KVReader, ticket: number, seq: number, side: Side): Promise<Spot | undefined> {
    const stored = spotIn(await entries.get(source, [ticket, seq]), side);
    if (!stored) return await spotsApart.get(source, ticket, seq, side);
    return stored.bot === botStamp(source) || sharesIds(stored.chat) ? stored : undefined;
  },
  async put(tx: Tx, [ticket, seq, side]: [ticket: number, seq: number, side: Side], value: Spot): Promise<void> {
    const entry = await entries.get(tx, [ticket, seq]);
    if (entry) await putSpot(tx, entry, side, value);
  },
  deleteApart: spotsApart.delete,
};

/** The key of the link that is found through this entry, and so is not filed. */
export function unfiledLinkOf(entry: Entry | undefined): string | undefined {
  const at = spotIn(entry, "staff");
  return at && `link/${at.chat}/${at.id}`;
}

/** Ties a message and its entry to each other. */
export async function tie(tx: Tx, side: Side, at: Spot, to: Link & { seq: number }): Promise<void> {
  const entry = await entries.get(tx, [to.ticket, to.seq]);
  const before = side === "staff" ? spotIn(entry, side) : undefined;
  // The entry no longer leads to that one.
  if (before) links.file(tx, [before.chat, before.id], to);
  links.put(tx, [at.chat, at.id], to, { filed: side !== "staff" || !entry });
  if (entry) await putSpot(tx, entry, side, at);
}

export const topics = routeShelf("topic", route);
/** Staff messages whose author has been asked whom they are for. */
export const keptMessages = routeShelf("kept", kept);
/** A bot can neither edit another's card nor hear its buttons. */
export const places = shelf<Place, [ticket: number]>(
  "place",
  place,
  (old) => ({ ...old, card: undefined, shown: undefined }),
);
/** The parts of an album that have come and are not yet sent. */
export const albums = shelf<z.infer<typeof album>, [name: string]>("album", album);

export const queueOf = (ticket: number) => `ticket/${ticket}`;

export function routeOf({ id, customerId, project }: { id: number; customerId: number; project: string }): Route {
  return { ticket: id, customer: customerId, project };
}

/** The chat where a project's tickets go; `undefined` before set-up. */
export async function staffChatOf(
  source: KVReader,
  settings: DeskSettings,
  project: string,
): Promise<number | undefined> {
  return (await getProject(source, project))?.staffChatId ?? settings.chat_id;
}

export async function isStaffChat(
  source: KVReader,
  settings: DeskSettings,
  chat: number | undefined,
): Promise<boolean> {
  if (chat === undefined || chat > 0) return false;
  return chat === settings.chat_id || await projects.count(source, "chat", chat) > 0;
}
