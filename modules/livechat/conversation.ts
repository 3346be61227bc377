// The desk's view of a visitor's tickets, as the page draws it.
import { sha256Hex } from "../../bot/mod.ts";
import { loadDesk, type ShownMessage, type ShownTicket } from "../support/mod.ts";
import { type Call, identityOf, isJoined } from "./call.ts";
import type { Conversation, Message } from "./protocol.ts";

const SCORES = [1, 2, 3, 4, 5];

/** Nothing if it is still at the version `known`, which is found out without reading any message. */
export async function conversationOf(call: Call, known: string): Promise<Conversation | undefined> {
  const desk = await loadDesk();
  const joined = isJoined(call);
  const read = async (after?: string) => {
    const { cursor, messages, tickets, unread } = await desk.conversation(call.ctx.db, identityOf(call), { after });
    const rest = await sha256Hex(JSON.stringify([tickets, unread, joined]));
    return { version: `${cursor}.${rest.slice(0, 12)}`, messages, tickets, unread };
  };
  const first = await read(known.split(".")[0]);
  if (first.version === known) return undefined;
  const { version, messages = [], tickets, unread } = first.messages ? first : await read();
  const open = tickets.findLast(({ status }) => status !== "closed");
  const latest = tickets.at(-1);
  return {
    version,
    messages: withNotices(messages, tickets),
    unread,
    status: open ? "open" : latest ? "closed" : "none",
    close: open && `close:${open.id}`,
    rate: latest?.canRate
      ? SCORES.map((score) => ({ label: `${score} ★`, action: `rate:${latest.id}:${score}` }))
      : undefined,
    rateText: latest?.canRate ? latest.ratingText : undefined,
    joined,
  };
}

/** A receipt follows its ticket's first message, and the closing words its last. */
function withNotices(messages: ShownMessage[], tickets: ShownTicket[]): Message[] {
  const following = new Map(tickets.map((ticket) => {
    const own = messages.filter((message) => message.ticket === ticket.id);
    return [own.at(ticket.status === "closed" ? -1 : 0), ticket];
  }));
  return messages.flatMap((message) => {
    const ticket = following.get(message);
    return [pageMessage(message), ...ticket ? noticesOf(ticket, message.at) : []];
  });
}

function noticesOf({ id, status, notice, buttons, canRate, ratingText }: ShownTicket, at: number): Message[] {
  // The request for a rating goes with its stars instead.
  const texts = { [status === "closed" ? "closed" : "opened"]: notice, rated: canRate ? undefined : ratingText };
  return Object.entries(texts).flatMap(([kind, text]) =>
    text ? { key: `${id}/${kind}`, from: "desk", at, text, ...kind === "opened" && buttons && { buttons } } : []
  );
}

function pageMessage({ ticket, seq, at, from, name, text, format, file, edited, once }: ShownMessage): Message {
  return {
    key: `${ticket}/${seq}`,
    id: once,
    from: from === "staff" ? "staff" : "visitor",
    at,
    text,
    format,
    ticket,
    seq,
    author: name,
    edited,
    file: file && { ...file, path: `files/${ticket}/${seq}` },
  };
}
