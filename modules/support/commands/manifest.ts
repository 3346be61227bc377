import { type Callback, type Command, lazy } from "../../../bot/mod.ts";
import type { DeskCtx } from "../settings.ts";

const ticket = () => import("./ticket.ts");
const history = () => import("./history.ts");
const inbox = () => import("./inbox.ts");
const card = () => import("./card.ts");
const block = () => import("./block.ts");
const staff = () => import("./staff.ts");

type Handler = (ctx: DeskCtx) => unknown;

function forStaff(name: string, handler: Handler): Callback<DeskCtx> {
  return {
    name,
    access: "moderator",
    allow: lazy(staff, "inStaffChat"),
    handler: async (ctx) => (await staff()).asStaff(ctx, handler),
  };
}

function command(name: string, description: string, handler: Handler): Command<DeskCtx> {
  return { ...forStaff(name, handler), visibility: "protected", description };
}

export const staffCommands: Command<DeskCtx>[] = [
  // Customers and staff share this one.
  {
    name: "close",
    visibility: "public",
    description: "Close the ticket",
    access: "restricted",
    handler: lazy(ticket, "close"),
  },
  command("reopen", "Reopen a ticket", lazy(ticket, "reopen")),
  command("assign", "Assign a ticket: me, @username, an id or none", lazy(ticket, "assign")),
  command("tag", "Tag a ticket", lazy(ticket, "tag")),
  command("untag", "Remove a ticket's tag", lazy(ticket, "untag")),
  command("priority", "Set a ticket's priority: low, normal or high", lazy(ticket, "priority")),
  command(
    "note",
    "Add a note that the customer does not see",
    lazy(() => import("../telegram/from_staff.ts"), "fromStaff"),
  ),
  command("status", "Show a ticket's card and SLA", lazy(card, "status")),
  command("history", "Show a ticket's history", lazy(history, "history")),
  command("macro", "List, send, save or delete canned replies", lazy(() => import("./macro.ts"), "macro")),
  command("block", "Ban a ticket's customer, for good or for a time", lazy(block, "block")),
  command("unblock", "Lift the ban on a ticket's customer", lazy(block, "unblock")),
  command("inbox", "List the active tickets", lazy(inbox, "inbox")),
  command("bulk", "Run an action on several tickets", lazy(() => import("./bulk.ts"), "bulk")),
  {
    name: "project",
    visibility: "protected",
    description: "List, create and archive projects",
    access: "admin",
    handler: lazy(() => import("./project.ts"), "project"),
  },
];

export const staffCallbacks: Callback<DeskCtx>[] = [
  forStaff("card", lazy(card, "cardTapped")),
  forStaff("kept", lazy(() => import("../telegram/kept.ts"), "keptTapped")),
  forStaff("history", lazy(history, "historyTapped")),
  forStaff("inbox", lazy(inbox, "inboxTapped")),
];
