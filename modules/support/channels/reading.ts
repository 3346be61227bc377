// What a customer reads, on a channel that shows the conversation on a page.
import {
  contextOf,
  type KVReader,
  type ModuleContext,
  Refusal,
  sha256Hex,
  type User,
  users,
} from "../../../bot/mod.ts";
import { type ChannelIdentity, firstSeenBy } from "../core/channels.ts";
import { namedFile } from "../core/file_names.ts";
import { serveFile } from "../core/files.ts";
import { absenceAt } from "../core/hours.ts";
import { history, isShownToCustomer } from "../core/inbox.ts";
import { offerButton, offersFor } from "../core/offers.ts";
import { type Entry, type Ticket, tickets } from "../core/records.ts";
import type { DeskReader, DeskSettings } from "../core/settings.ts";
import { canRate, noticeText, wordsOf } from "../core/telling.ts";
import * as unread from "../core/unread.ts";
import { dressed } from "../core/fitting.ts";
import { readerOf } from "./reader.ts";
import type { Conversation, ShownMessage, ShownTicket } from "./types.ts";

const MAX_TICKETS = 5;
/** Someone joined to a Telegram user has tickets from there in between. */
const TICKETS_SEARCHED = 25;
const MAX_MESSAGES = 200;
const PAGE = 100;
const MAX_PAGES = 5;

type Caller = Pick<ModuleContext, "db">;

/** Newest first. */
async function ticketsOf(source: KVReader, who: ChannelIdentity): Promise<{ user?: User; own: Ticket[] }> {
  const user = await users.outside(source, who.channel, who.id);
  if (!user) return { own: [] };
  const query = { index: "list" as const, prefix: [`customer:${user.id}`], reverse: true, limit: TICKETS_SEARCHED };
  const { items } = await tickets.page(source, query);
  if (user.joinedTo !== undefined) {
    items.push(...(await tickets.page(source, { ...query, index: "joined", prefix: [user.id] })).items);
    items.sort((a, b) => b.id - a.id);
  }
  return { user, own: items.filter((ticket) => firstSeenBy(ticket, who) !== undefined).slice(0, MAX_TICKETS) };
}

function shownMessage(settings: DeskSettings, ticket: Ticket, entry: Entry): ShownMessage {
  const { seq, at, kind, content, authorName, editedAt, arrival } = entry;
  const file = namedFile(ticket.id, seq, content);
  const isReply = kind === "staff";
  return {
    ticket: ticket.id,
    seq,
    at,
    from: isReply ? "staff" : "customer",
    name: isReply && settings.show_staff_names ? authorName : undefined,
    ...isReply ? dressed(settings, ticket, entry) : { text: content!.text, format: content!.format },
    file: file && { name: file.name!, type: file.mimeType ?? "application/octet-stream", size: file.size },
    edited: editedAt === undefined ? undefined : true,
    once: arrival?.once,
  };
}

async function messagesOf(desk: DeskReader, ticket: Ticket, since: number): Promise<ShownMessage[]> {
  const found: Entry[] = [];
  let before = ticket.length + 1;
  for (let page = 0; page < MAX_PAGES && found.length < MAX_MESSAGES && before > since; page++) {
    const { items } = await history(desk, ticket.id, { before, limit: PAGE });
    found.push(...items.filter((entry) => entry.seq >= since && isShownToCustomer(entry)));
    before = items.at(-1)?.seq ?? 0;
  }
  return found.map((entry) => shownMessage(desk.settings, ticket, entry));
}

async function shownTicket(desk: DeskReader, user: User | undefined, ticket: Ticket): Promise<ShownTicket> {
  const { id, status, rating, mergedInto, firstReplyAt, openedVia } = ticket;
  const shown = { id, status, rating, canRate: canRate(desk.settings, ticket) };
  const awaited = firstReplyAt === undefined && openedVia !== "staff";
  if (mergedInto || (status !== "closed" && !awaited)) return shown;
  const t = await wordsOf(desk, user, ticket);
  const notice = await noticeText(desk, t, ticket, status === "closed" ? "closed" : "opened");
  const buttons = (await offersFor(desk, desk.log, ticket, user)).map(offerButton);
  if (buttons.length > 0) return { ...shown, notice: `${notice}\n\n${t("offers-intro")}`, buttons };
  const thanks = rating === undefined ? undefined : await noticeText(desk, t, ticket, "rated");
  return { ...shown, notice, ratingText: shown.canRate ? t("customer-rate") : thanks };
}

export async function conversation(
  db: KVReader,
  who: ChannelIdentity,
  { after }: { after?: string } = {},
): Promise<Conversation> {
  const desk = readerOf(db);
  const { user, own } = await ticketsOf(desk, who);
  const state = own.map(({ id, length, underway, edits }) => [id, length, underway, edits]);
  const cursor = (await sha256Hex(JSON.stringify(state))).slice(0, 16);
  const [shown, counts, messages] = await Promise.all([
    Promise.all(own.toReversed().map((ticket) => shownTicket(desk, user, ticket))),
    Promise.all(own.map((ticket) => unread.unreadReplies(desk, ticket))),
    cursor === after
      ? undefined
      : Promise.all(own.map((ticket) => messagesOf(desk, ticket, firstSeenBy(ticket, who)!))),
  ]);
  return {
    cursor,
    messages: messages?.flat().sort((a, b) => a.at - b.at || a.ticket - b.ticket || a.seq - b.seq).slice(-MAX_MESSAGES),
    tickets: shown,
    unread: counts.reduce((sum, count) => sum + count, 0),
  };
}

export async function attachment({ db }: Caller, who: ChannelIdentity, id: number, seq: number): Promise<Response> {
  const desk = readerOf(db);
  const user = await users.outside(desk, who.channel, who.id);
  const named = [id, seq].every((number) => Number.isSafeInteger(number) && number > 0);
  const ticket = user && named ? await tickets.get(desk, id) : undefined;
  try {
    if (
      !ticket || ![user!.id, user!.joinedTo].includes(ticket.customerId) || seq < (firstSeenBy(ticket, who) ?? Infinity)
    ) {
      throw new Refusal("not_found", "no-attachment");
    }
    return await serveFile(desk, id, seq, isShownToCustomer);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const detail = (await desk.translator(user?.language))(error.text, error.args);
    return Response.json({ detail }, { status: error.kind === "not_found" ? 404 : 409 });
  }
}

export async function markRead({ db }: Caller, who: ChannelIdentity, upTo?: { ticket: number; seq: number }) {
  const desk = contextOf<DeskSettings>(db, "support");
  for (const ticket of (await ticketsOf(desk.db, who)).own) {
    if (await unread.unreadReplies(desk.db, ticket) === 0) continue;
    const seq = upTo?.ticket === ticket.id ? upTo.seq : undefined;
    await desk.db.transaction(async (tx) => {
      // It may have been erased meanwhile.
      if (await tickets.get(tx, ticket.id)) await unread.markRead(tx, ticket, unread.THE_CUSTOMER, seq);
    }, { step: `read/${ticket.id}` });
  }
}

export async function greeting({ db }: Caller, language?: string): Promise<{ welcome: string; away?: string }> {
  const desk = readerOf(db);
  const t = await wordsOf(desk, undefined, undefined, language);
  const opens = absenceAt(desk.now(), desk.settings);
  const noTicket = { ticket: "", subject: "", project: "" };
  return {
    // The built-in welcome speaks of Telegram's commands.
    welcome: t(t.isReworded("welcome") ? "welcome" : "channel-welcome"),
    away: opens && t("customer-away", { ...noTicket, opens, zone: desk.settings.time_zone ?? "UTC" }),
  };
}
