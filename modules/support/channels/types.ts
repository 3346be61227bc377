// What a channel's module hands the desk, and gets back.
import type { KVReader, ModuleContext, Tx } from "../../../bot/mod.ts";
import type { ChannelIdentity, TextSpan } from "../core/channels.ts";
import type { Status } from "../core/vocabulary.ts";

/** A customer as their channel knows them. What is left out stays as it was. */
export interface Sender {
  /** Up to 512 characters. */
  id: string;
  name?: string;
  language?: string;
  email?: string;
}

/** A customer's message. */
export interface Incoming {
  channel: string;
  from: Sender;
  /** Up to 16,000 characters. */
  text?: string;
  /** Up to 20 MiB. */
  file?: { bytes: Uint8Array; name: string; type: string };
  /** The message's own id among this sender's, of up to 200 characters. It is taken once, however often it comes. */
  once: string;
  project?: string;
  /** Used if it is one of their open or lately closed tickets. */
  ticket?: number;
}

/** The new words of the message that came as `once`. */
export type Edited = Pick<Incoming, "channel" | "from" | "once"> & { text: string };

/** What to show someone who pressed a button. An offer's text may be long, and comes with a button of its own. */
export interface PressAnswer {
  ok: true;
  text: string;
  format?: TextSpan[];
  buttons?: { label: string; action: string }[];
}

/** `action` is a button's, such as `close:<ticket>` or `rate:<ticket>:<1 to 5>`. */
export type Pressed = Pick<Incoming, "channel" | "from"> & { action: string };

/** A message that the desk has stored. */
export interface Received {
  ok: true;
  userId: number;
  ticket: number;
  seq: number;
  /** It had come before. */
  repeated?: true;
  /** It was a number, and was taken as the rating that had been asked for. */
  rated?: true;
}

/** Nothing was stored. Show the customer `text`. */
export interface Refused {
  ok: false;
  reason:
    | "banned"
    | "restricted"
    | "flood"
    | "empty"
    | "too_long"
    | "too_large"
    | "forbidden"
    | "not_found"
    | "invalid"
    | "conflict";
  text: string;
  retryAfterSeconds?: number;
}

/** A message as its customer may see it. */
export interface ShownMessage {
  ticket: number;
  seq: number;
  at: number;
  from: "customer" | "staff";
  /** Of staff, if the desk shows their names. It is in `text` too. */
  name?: string;
  /** A reply's has its header and footer. */
  text: string;
  format?: TextSpan[];
  /** `attachment` serves it. */
  file?: { name: string; type: string; size?: number };
  edited?: boolean;
  /** What the channel called it in `receive`. */
  once?: string;
}

/** A ticket as its customer may see it. */
export interface ShownTicket {
  id: number;
  status: Status;
  rating?: number;
  canRate: boolean;
  /** In the operator's words: the receipt until a reply comes, or the closing text. */
  notice?: string;
  /** What other modules offer on the receipt, for `press`. */
  buttons?: { label: string; action: string }[];
  /** The request for a rating, or the thanks for it. */
  ratingText?: string;
}

/** Someone's latest five tickets on one channel, and the latest 200 messages of them. Both are oldest first. */
export interface Conversation {
  /** Changes whenever the messages do: by a new one, an edit or a take-back. */
  cursor: string;
  /** Absent if `after` is still the cursor. Otherwise they replace all that the reader has. */
  messages?: ShownMessage[];
  tickets: ShownTicket[];
  /** How many replies have come since they last read or wrote. */
  unread: number;
}

/** What a channel's module asks of the desk. Each function takes that module's own context, store or transaction. */
export interface ChannelDesk {
  /** Adds a message to the sender's open ticket, opening or reopening one if there is none. */
  receive(ctx: Pick<ModuleContext, "db">, message: Incoming): Promise<Received | Refused>;
  editReceived(ctx: Pick<ModuleContext, "db">, change: Edited): Promise<{ ok: true } | Refused>;
  press(ctx: Pick<ModuleContext, "db">, pressed: Pressed): Promise<PressAnswer | Refused>;
  /** Only what has passed since this identity first wrote in each ticket. It is empty for a stranger. */
  conversation(db: KVReader, who: ChannelIdentity, options?: { after?: string }): Promise<Conversation>;
  /** The file of a message of `conversation`, served so that a browser cannot run it; or 404, or 409 if too large. */
  attachment(ctx: Pick<ModuleContext, "db">, who: ChannelIdentity, ticket: number, seq: number): Promise<Response>;
  /** They have read everything, or everything up to this message. */
  markRead(ctx: Pick<ModuleContext, "db">, who: ChannelIdentity, upTo?: { ticket: number; seq: number }): Promise<void>;
  /** For someone who has yet to write: the welcome, and the away text if the desk is closed now. Stores nothing. */
  greeting(ctx: Pick<ModuleContext, "db">, language?: string): Promise<{ welcome: string; away?: string }>;
  /** For a channel with `carryOut`: a reply has arrived or, with a `failure` for staff to read, never will. */
  settleReply(tx: Tx, ticket: number, seq: number, failure?: string): Promise<void>;
}
