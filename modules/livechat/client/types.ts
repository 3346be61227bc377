// What the launcher, on a site, and the chat, in its frame, tell each other and keep.
import type { NewMessage } from "../protocol.ts";

/** A message that the server has not yet confirmed. */
export interface Unsent extends NewMessage {
  fileName?: string;
}

/** What outlasts a reload. A frame's own storage may be blocked or partitioned, so there the site keeps it. */
export interface Saved {
  secret: string;
  wrote?: boolean;
  draft?: string;
  unsent?: Unsent[];
}

export interface Options {
  /** `#rrggbb`. */
  color?: string;
  language?: string;
  /** Follows the visitor's system unless it is `light` or `dark`. */
  theme?: string;
  /** `left` or `right`. */
  side?: string;
  /** By which the site vouches for its user. */
  token?: string;
}

/** Sent whole whenever a part changes. */
export interface ToChat extends Options {
  saved: Saved;
  open: boolean;
}

export type ToLauncher =
  | { type: "ready" | "close" | "expired" }
  | { type: "save"; change: Partial<Saved> }
  | { type: "unread"; count: number };

/** What the server tells the launcher. */
export interface Setup {
  color: string;
  language?: string;
  labels: Record<string, Record<"open" | "close" | "unread" | "title" | "failed", string>>;
  style: string;
}
