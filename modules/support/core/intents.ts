import type { Content, Entry, Ticket } from "./records.ts";

/** What the desk itself tells a customer. `opened` is the receipt. */
export type Notice = "welcome" | "opened" | "away" | "closed" | "reopened" | "rated";

/** A message on its way in, from any channel. */
export interface Inbound {
  content: Content;
  replyTo?: Entry["replyTo"];
  /** The channel's own handle on the message. The core only hands it back in the intents. */
  source?: {
    channel: string;
    handle: unknown;
    /** A reply that was typed in the customer's own chat, which no channel is to send. */
    arrived?: boolean;
  };
}

/** What the core wants people to see. Each channel carries out the ones that concern it. */
export type Intent =
  & { ticket: Ticket }
  & (
    | { type: "show_staff"; entry: Entry; source?: Inbound["source"] }
    | { type: "send_customer"; entry: Entry; source?: Inbound["source"] }
    | { type: "entry_edited"; entry: Entry }
    | { type: "ticket_changed" }
    | { type: "moved"; from: string; by?: string }
    | { type: "merged"; other: Ticket; by?: string }
    | { type: "reply_taken_back"; entry: Entry; arrived: boolean; by?: string }
    /** For staff. The customer's side has `entry_edited`. */
    | { type: "reply_reworded"; seq: number; text: string; by?: string }
    /** With `seq`, it is about that entry. */
    | { type: "post_staff"; text: string; seq?: number }
    /** For staff, about a reply that another channel than theirs has carried. */
    | { type: "reply_arrived"; seq: number }
    | { type: "tell_staff"; notice: "snoozed" | "woke"; reason?: string }
    | { type: "tell_customer"; notice: Notice }
    | { type: "tell_staff"; notice: "sla-warned" | "sla-breached" | "next-sla-warned" | "next-sla-breached" | "banned" }
  );
