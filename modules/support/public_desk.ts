// What modules that require this one may do. Each function takes the caller's own transaction or store.
import type * as z from "zod";
import { type Ctx, type KVReader, lazyExports, type Tx } from "../../bot/mod.ts";
import type { ChannelDesk } from "./channels/types.ts";
import { execute, settleReply } from "./core/desk.ts";
import { type TicketView, viewOf } from "./core/events.ts";
import { type ActionRequest, listActions } from "./core/executor.ts";
import type { ActionResult } from "./core/extension.ts";
import { afterWorkingTime } from "./core/hours.ts";
import { join } from "./core/joining.ts";
import { type NameKind, unknownName } from "./core/names.ts";
import { tickets } from "./core/records.ts";
import type { DeskSettings } from "./core/settings.ts";
import { PRIORITIES, STATUSES } from "./core/vocabulary.ts";
import { waitOf } from "./core/waits.ts";

/** Whose answer a ticket waits for, and since when, in milliseconds. */
export interface TicketWait {
  on: "staff" | "customer";
  since: number;
  snoozed: boolean;
  /** A reply has neither arrived nor failed, so the wait may yet end. */
  replyUnderway: boolean;
}

/** The desk as other modules see it. */
export interface PublicDesk extends ChannelDesk {
  /** Runs an action on a ticket. The caller has checked that the actor may. A failure changes nothing. */
  execute(tx: Tx, request: ActionRequest): Promise<ActionResult>;
  /** A staff command's handler: runs the action on the ticket meant, with parameters made of the remaining words. */
  actOnCommand(ctx: Ctx, action: string, paramsOf: (words: string) => unknown): Promise<false | void>;
  /** A staff command's `allow`. */
  inStaffChat(ctx: Ctx): Promise<boolean>;
  /** Gives an outside user's tickets, notes and fields to a Telegram account. They gain nothing of its own. */
  join(tx: Tx, fromUserId: number, toUserId: number): Promise<void>;
  /** Every action with the schema of its parameters. */
  actions(source: KVReader): { name: string; module: string; label?: string; params: z.ZodType }[];
  ticket(tx: Tx, id: number): Promise<TicketView | undefined>;
  /** `undefined` for a ticket that is closed or gone. */
  wait(tx: Tx, id: number): Promise<TicketWait | undefined>;
  /** The numbers of the tickets that are not closed, a page at a time. */
  activeTickets(tx: Tx, options: { cursor?: string; limit: number }): Promise<{ items: number[]; cursor?: string }>;
  /** The moment at which `ms` of office hours have passed since `from`. */
  afterWorkingTime(tx: Tx, from: number, ms: number): number;
  /** The first of these names of projects, agents or macros that the desk does not know, with those that it does. */
  unknownName(tx: Tx, kind: NameKind, names: string[]): Promise<{ name: string; choices: string[] } | undefined>;
  statuses: readonly string[];
  priorities: readonly string[];
}

const { receive, editReceived } = lazyExports(() => import("./channels/inbound.ts"));
const { press } = lazyExports(() => import("./channels/pressing.ts"));
const { conversation, attachment, markRead, greeting } = lazyExports(() => import("./channels/reading.ts"));
const { actOnCommand, inStaffChat } = lazyExports(() => import("./commands/guest.ts"));

export const desk: PublicDesk = {
  actOnCommand,
  inStaffChat,
  receive,
  editReceived,
  press,
  conversation,
  attachment,
  markRead,
  greeting,
  settleReply: (tx, ...outcome) => settleReply(tx.of<DeskSettings>("support"), ...outcome),
  execute: (tx, request) => execute(tx.of<DeskSettings>("support"), request),
  join: (tx, from, to) => join(tx.of<DeskSettings>("support"), from, to),
  actions: listActions,
  async ticket(tx, id) {
    const ticket = await tickets.get(tx.of("support"), id);
    return ticket && viewOf(ticket);
  },
  async wait(tx, id) {
    const ticket = await tickets.get(tx.of("support"), id);
    const wait = ticket && waitOf(ticket);
    return wait && { ...wait, snoozed: ticket.snoozedUntil !== undefined, replyUnderway: Boolean(ticket.underway) };
  },
  async activeTickets(tx, options) {
    const { items, cursor } = await tickets.page(tx.of("support"), { ...options, index: "list", prefix: ["active"] });
    return { items: items.map(({ id }) => id), cursor };
  },
  afterWorkingTime: (tx, from, ms) => afterWorkingTime(from, ms, tx.of<DeskSettings>("support").settings),
  unknownName: (tx, kind, names) => unknownName(tx.of("support"), kind, names),
  statuses: STATUSES,
  priorities: PRIORITIES,
};
