// The HTTP interface between the chat page and the server. Paths are relative to the page, `<base path>/livechat/`.
// Every request but `config` has the header `Authorization: Bearer <credential>`. The credential is a secret that the
// browser made (32 random bytes in base64url or hex), or the token by which a site vouches for its user (a JWT).
// Any request may have `?lang=`, the visitor's language. Every refusal is a `Problem`.

/** What each request sends and gets. Bodies are JSON, except a file's. */
export interface Requests {
  "GET config": { answer: Config };
  /** With `?version=` of the last answer, 204 if nothing has changed. */
  "GET conversation": { answer: Conversation };
  "POST messages": { body: NewMessage; answer: Sent };
  /** `multipart/form-data`: the fields of a `NewMessage`, whose text may be empty, and `file`. */
  "POST files": { body: FormData; answer: Sent };
  /** It needs the header too, so the page fetches it and shows or saves the blob. */
  "GET files/:ticket/:seq": { answer: Blob };
  /** The visitor has seen this ticket up to this message. */
  "POST read": { body: { ticket: number; seq: number }; answer: Done };
  /** Presses a `Button`: closing, rating, and whatever else the desk offers. */
  "POST press": { body: { action: string }; answer: Done };
  /** Makes a link for "Continue in Telegram". It needs a first message. */
  "POST telegram": { answer: TelegramLink };
}

export interface Config {
  /** Without one, the page uses its own words. */
  title?: string;
  /** `#rrggbb`. */
  color: string;
  /** `?lang=`, the setting or the browser's: the first that the bot speaks. */
  language: string;
  askName: Ask;
  askEmail: Ask;
  welcome?: string;
  /** Present while the desk is closed. */
  away?: string;
  /** Whether to offer "Continue in Telegram". */
  telegram: boolean;
  /** The `faq` module runs, so `../faq/articles` may have something to read. */
  articles?: boolean;
  /** The longest text in characters, and the largest file in bytes, which is 0 if files are off. */
  limits: { text: number; file: number };
}

export type Ask = "off" | "optional" | "required";

export interface NewMessage {
  /** Made by the page, 8-64 of `A-Z a-z 0-9 _ -`. A resend with the same id applies once. */
  id: string;
  text: string;
  /** Ignored when a site vouches for the visitor. */
  name?: string;
  email?: string;
}

/** The message is the one with this `ticket` and `seq` in the conversation. */
export interface Sent {
  ticket: number;
  seq: number;
}

export interface Conversation {
  version: string;
  /** The latest ones, oldest first. They replace what the page had, since a message may be edited or taken back. */
  messages: Message[];
  unread: number;
  /** Of the latest ticket; `none` before a first message. */
  status: "none" | "open" | "closed";
  /** The action that closes the ticket, if the visitor may. */
  close?: string;
  /** Present while the visitor may rate: the buttons from worst to best. */
  rate?: Button[];
  /** The desk's request for that rating. */
  rateText?: string;
  /** Whether answers reach the visitor in Telegram. */
  joined: boolean;
}

export interface Message {
  /** Unique and stable. */
  key: string;
  /** Of a visitor's message: the id that the page gave it. */
  id?: string;
  /** `desk` is an automatic notice. */
  from: "visitor" | "staff" | "desk";
  /** Milliseconds since the epoch. */
  at: number;
  /** Plain text, which `format` may decorate as Telegram's entities do. */
  text: string;
  format?: { type: string; offset: number; length: number; url?: string }[];
  /** Absent from notices. */
  ticket?: number;
  seq?: number;
  /** The agent's name, if the desk shows it. */
  author?: string;
  edited?: boolean;
  file?: { name: string; type?: string; size?: number; /** Relative to the page. */ path: string };
  buttons?: Button[];
}

export interface Button {
  label: string;
  action: string;
}

export interface Done {
  /** To show to the visitor. */
  text?: string;
  /** These come when the button was an offer on the receipt, such as an article: show them as a message. */
  format?: Message["format"];
  buttons?: Button[];
}

export interface TelegramLink {
  url: string;
  expiresAt: number;
}

export interface Problem {
  error: ProblemCode;
  /** For the visitor, in their language. */
  text: string;
  /** Also in `Retry-After`. */
  retryAfterSeconds?: number;
}

export type ProblemCode =
  | "invalid" // 400
  | "details_required" // 400: the name or e-mail is missing or malformed
  | "unauthorized" // 401: no credential, or a token with a wrong signature
  | "expired" // 401: the site's token is too old
  | "refused" // 403: the desk said no, as to a banned visitor
  | "not_found" // 404
  | "too_large" // 413
  | "rate_limited" // 429
  | "unavailable"; // 503: try again with the same id
