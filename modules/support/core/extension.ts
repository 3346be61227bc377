import type * as z from "zod";
import {
  type Actor,
  defineExtensionPoint,
  type Extension,
  type ExtensionPoint,
  type FormattedText,
  type Tx,
} from "../../../bot/mod.ts";
import type { TicketView } from "./events.ts";
import type { Origin } from "./vocabulary.ts";

/** How an action went. On failure `data.error` is `invalid`, `not_found`, `conflict`, `forbidden` or `internal`. */
export interface ActionResult {
  ok: boolean;
  /** For a person to read. */
  detail: string;
  data: Record<string, unknown>;
}

/** Where staff work on a ticket. */
export interface StaffPlace {
  chatId: number;
  /** Absent in a chat without topics, and until the topic has been made. */
  topicId?: number;
  /** The ticket's last message there, once it has arrived. */
  lastMessageId?: number;
}

/** What another module's action is given. */
export interface ActionContext {
  ticket: TicketView;
  actor: Actor;
  origin: Origin;
  /** From the customer or to them; never a note. */
  lastMessage?: { seq: number; from: "customer" | "staff"; kind: string; text: string; forwarded_from?: string };
  /** Absent until the desk has a staff chat. */
  place?: StaffPlace;
  /** Posts up to 4,096 characters of plain text there, after what already waits, even if the topic is yet to be made. */
  postToStaff(text: string): void;
  /** Runs `reply` with formatted text of any length. */
  reply(message: FormattedText): Promise<ActionResult>;
  /** Runs another action on the same ticket, in the same commit. */
  execute(action: string, params?: unknown): Promise<ActionResult>;
}

/** An action that another module adds. If it throws, nothing that it did is kept. */
export interface TicketAction<P = unknown> {
  /** Up to 24 of `a-z 0-9 _`. */
  name: string;
  /** In English; `action-<name>` translates it. */
  label: string;
  params: z.ZodType<P>;
  /** `tx` is the adding module's own. */
  run(tx: Tx, params: P, context: ActionContext): Partial<ActionResult> | void | Promise<Partial<ActionResult> | void>;
}

export const actionPoint: ExtensionPoint<TicketAction> = defineExtensionPoint("support.action");

/** Makes an entry for `provides` that adds an action to bulk changes, rules and the REST API. */
export function ticketAction<P>(action: TicketAction<P>): Extension {
  if (!/^[a-z0-9_]{1,24}$/.test(action.name)) {
    throw new TypeError(`action "${action.name}" must match ^[a-z0-9_]{1,24}$`);
  }
  return actionPoint.provide(action);
}
