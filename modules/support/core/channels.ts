// The ways by which customers reach the desk.
import {
  defineExtensionPoint,
  type ExtensionPoint,
  type KVReader,
  type ModuleContext,
  settings,
  type Tx,
  users,
} from "../../../bot/mod.ts";
import type { StaffPlace } from "./extension.ts";
import type { Intent, Notice } from "./intents.ts";
import type { Content, Ticket } from "./records.ts";
import type { CustomerSettings, DeskTx } from "./settings.ts";

/** Someone as a channel knows them. */
export interface ChannelIdentity {
  channel: string;
  id: string;
}

/** What a channel can carry to a customer. The desk works around whatever is left out. */
export interface ChannelAbilities {
  /** The largest file, in bytes. */
  files?: number | false;
  /** It shows `format`. Otherwise the addresses of links are spelled out. */
  format?: boolean;
  edits?: boolean;
  deletes?: boolean;
  buttons?: boolean;
  /** The longest text, in UTF-16 units: 100 or more, and 4,096 by default. */
  length?: number;
}

/** A run of formatted text, as in Telegram: `bold`, `italic`, `code`, `text_link`… Offsets are in UTF-16 units. */
export interface TextSpan {
  type: string;
  offset: number;
  length: number;
  url?: string;
  language?: string;
}

/** One message for a customer, which fits what the channel can do. */
export interface OutgoingMessage {
  /** The channel's own id for the customer. */
  to: string;
  userId: number;
  language?: string;
  ticket: number;
  /** The same each time that this message is tried, and for no other. 24 hexadecimal digits. */
  key: string;
  kind: "reply" | "notice";
  notice?: Notice;
  /** A reply's place in the ticket's history. */
  seq?: number;
  /** Empty only beside a file. */
  text: string;
  format?: TextSpan[];
  file?: { name: string; type: string; size: number; bytes(): Promise<Uint8Array<ArrayBuffer>> };
  /** Hand the `action` of the one that is pressed to the desk's `press`. */
  buttons?: { label: string; action: string }[];
  /** No more parts of this reply or notice follow. */
  last: boolean;
}

/** A way for customers to reach the desk. `S` is the type of its module's settings. */
export interface TicketChannel<S = ModuleContext["settings"]> {
  /** Up to 24 of `a-z 0-9 _`. Tickets store it. */
  name: string;
  /** For staff. */
  label: string;
  /** The label in other languages, by tag. */
  labels?: Record<string, string>;
  can?: ChannelAbilities;
  /**
   * Called from the outbox, in order for each customer. Resolves to the channel's handle on the message, or throws a
   * `ChannelError`. Without it and `carryOut`, customers read `conversation`, and a reply has arrived once it is stored.
   */
  send?(ctx: ModuleContext<S>, message: OutgoingMessage): Promise<string | void> | string | void;
  edit?(ctx: ModuleContext<S>, change: { to: string; handle: string; text: string; format?: TextSpan[] }): unknown;
  remove?(ctx: ModuleContext<S>, message: { to: string; handle: string }): unknown;
  /** Without `send`: a customer who is a Telegram user hears there too. */
  fallback?: "telegram";
  /** In place of `send`: is given every intent of every ticket, in the transaction that caused it. */
  carryOut?(tx: Tx<S>, intents: Intent[]): Promise<void>;
}

export interface Channel extends TicketChannel {
  /** Of the channel where staff work. `seq` is the ticket's last message. */
  staffPlace?(tx: DeskTx, ticket: Ticket, seq?: number): Promise<StaffPlace | undefined>;
}

/** Why a channel could not carry something. Unless it is `final`, the desk tries again, for a day. */
export class ChannelError extends Error {
  override name = "ChannelError";
  /** For staff to read. */
  readonly reason: string;
  /** A wait that the service asked for. It uses up no tries. */
  readonly retryAfterMs?: number;
  readonly final: boolean;

  constructor({ reason, retryAfterMs, final = false }: { reason: string; retryAfterMs?: number; final?: boolean }) {
    super(reason);
    this.reason = reason;
    this.retryAfterMs = retryAfterMs;
    this.final = final;
  }
}

export const channelPoint: ExtensionPoint<Channel> = defineExtensionPoint("support.channel");

/** `undefined` if its module is off. */
export function channelNamed(source: KVReader, name: string): (Channel & { module: string }) | undefined {
  const found = channelPoint.all(source).find(({ value }) => value.name === name);
  return found && { ...found.value, module: found.module };
}

/** Where a ticket's customer is to be reached on a channel. */
export const addressIn = ({ via }: Ticket, channel: string) => via?.findLast((each) => each.channel === channel)?.id;

/** The first entry that someone may read as this identity, if they may read any. */
export const firstSeenBy = ({ via }: Ticket, { channel, id }: ChannelIdentity) =>
  via?.find((each) => each.channel === channel && each.id === id)?.since;

/** Also true of someone who writes from a page, if the bot can reach them and they have not turned that off. */
export async function readsTelegram(tx: DeskTx, { channel, customerId }: Ticket): Promise<boolean> {
  if (channel === "telegram") return true;
  if (channelNamed(tx, channel)?.fallback !== "telegram") return false;
  const user = await users.get(tx, customerId);
  return user?.dm === "open" && settings.ofUser<CustomerSettings>(tx, user).notifications;
}

/** What only Telegram can show, such as a location or a poll. */
export const isTelegramOnly = ({ kind, attachment }: Content) =>
  kind === "sticker" || (!attachment && kind !== "text" && kind !== "rich_message");

/** Tickets store a channel's name, so two of one name would each get the other's replies. */
export function refuseTwinChannels(source: KVReader): void {
  for (const { module, value: { name } } of channelPoint.all(source)) {
    const first = channelNamed(source, name)!.module;
    if (first !== module) throw new Error(`"${first}" and "${module}" both provide the channel "${name}": rename one`);
  }
}
