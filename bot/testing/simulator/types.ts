import type { Chat, ChatAdministratorRights, InlineQueryResult, Message, MessageEntity } from "grammy/types";

export interface SimulatorOptions {
  token?: string;
  username?: string;
  /** Milliseconds since the epoch. */
  now?: () => number;
  /** For dice. */
  random?: () => number;
  /** How many calls and queries are remembered. Default 10,000. */
  keep?: number;
  /** How many of each chat's latest messages are kept. Default: all. */
  keepMessages?: number;
  /** Raise this when the bot's store outlives the simulator, or it will take new updates for repeats. Default 1. */
  firstUpdateId?: number;
  /** Default false. */
  floodLimits?: FloodLimits;
}

/** 20 messages a minute in a group, one a second in a chat and 30 a second in all; or `scale` times those rates. */
export type FloodLimits = boolean | { scale: number };

export type Payload = Record<string, unknown>;

export interface SimCall {
  method: string;
  payload: Payload;
  ok: boolean;
  description?: string;
}

export interface SimReaction {
  userId: number;
  emoji: string;
}

export type SimMessage = Message & { reactions: SimReaction[] };

export interface SimTopic {
  id: number;
  name: string;
  closed: boolean;
}

export interface SimFile {
  bytes: Uint8Array<ArrayBuffer>;
  mimeType?: string;
  name?: string;
}

export interface SimWebhook {
  url: string;
  secret_token?: string;
  allowed_updates?: string[];
}

/** What `getWebhookInfo` reports about delivery. */
export interface WebhookStatus {
  pending_update_count?: number;
  last_error_message?: string;
  last_error_date?: number;
}

export interface CallbackAnswer {
  text?: string;
  show_alert?: boolean;
  url?: string;
}

export type QueryAnswer = CallbackAnswer | InlineQueryResult[];

export interface PaymentResult {
  ok: boolean;
  /** The `telegram_payment_charge_id`, if the bot accepted. */
  chargeId?: string;
  error?: string;
}

/** A method's `result`, or a function that makes it from the payload. */
export type Stub = ((payload: Payload) => unknown) | object | string | number | boolean;

export type FileKind = "photo" | "document" | "video" | "voice" | "audio" | "sticker";

export interface FileInput {
  kind: FileKind;
  bytes?: Uint8Array;
  /** The size Telegram reports. Without `bytes`, the file is this many zeros. */
  size?: number;
  name?: string;
  mimeType?: string;
  caption?: string;
  caption_entities?: MessageEntity[];
}

export interface UserInput {
  id: number;
  first_name?: string;
  last_name?: string;
  username?: string;
  language_code?: string;
}

export interface GroupInput {
  id?: number;
  title?: string;
  forum?: boolean;
  type?: "group" | "supergroup";
  /** The creator, who is an admin too. */
  owner?: number;
  admins?: number[];
  /** Members besides the admins and those who write in the group. */
  members?: number[];
  bot?: "member" | "admin";
  /** Overrides for the bot's admin rights, which are all granted by default. */
  rights?: Partial<ChatAdministratorRights>;
}

/** Where and how a user sends. The default is their private chat with the bot. */
export interface Where {
  chat?: number | { id: number };
  thread?: number;
  replyTo?: number | Message;
  quote?: string;
  anonymous?: boolean;
  senderChat?: Chat;
  tag?: string;
}
