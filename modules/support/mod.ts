import { defineModule, lazyExports, withoutArguments } from "../../bot/mod.ts";
import { toBusiness } from "./business/queue.ts";
import { toChannel } from "./channels/queue.ts";
import { agentSettings } from "./core/agent_settings.ts";
import { channelPoint, refuseTwinChannels } from "./core/channels.ts";
import { joinJob } from "./core/join_job.ts";
import { reindexJob } from "./core/search_job.ts";
import { customerSettings, type DeskCtx, deskSettings } from "./core/settings.ts";
import { warnOfTakenActions } from "./core/taken_actions.ts";
import { wakeJob, watchJob } from "./core/timer.ts";
import { dropUploadJob } from "./core/uploads.ts";
import { BUSINESS } from "./core/vocabulary.ts";
import type { PublicDesk } from "./public_desk.ts";
import { subscriptions } from "./subscriptions.ts";
import { agentNotices, digestAtStart, teamJobs } from "./team.ts";
import { dropHistoryJob, dropRoutesJob, retentionAtStart, retentionJob } from "./core/retention_jobs.ts";
import { topicAnswer, turnAway } from "./telegram/answers.ts";
import { sentBy, toCustomer, toStaff } from "./telegram/queues.ts";
import { rehomeJob } from "./telegram/rehome.ts";
import { releaseAtStart, releaseJob, unlinkHeldJob } from "./telegram/release.ts";
import { staffAnswer } from "./telegram/staff_answer.ts";

export { ticketAction } from "./core/extension.ts";
export type { ActionContext, ActionResult, StaffPlace, TicketAction } from "./core/extension.ts";
export { receiptOffers } from "./core/offer_point.ts";
export type { ReceiptOffers } from "./core/offer_point.ts";
export { ticketChannel } from "./channels/define.ts";
export { ChannelError } from "./core/channels.ts";
export type { ChannelAbilities, ChannelIdentity, OutgoingMessage, TextSpan, TicketChannel } from "./core/channels.ts";
export type { Intent, Notice } from "./core/intents.ts";
export type {
  Conversation,
  Edited,
  Incoming,
  PressAnswer,
  Pressed,
  Received,
  Refused,
  Sender,
  ShownMessage,
  ShownTicket,
} from "./channels/types.ts";
export { actionEvents, contactShared, ticketEvents } from "./core/events.ts";
export type { ActionEvent, ContactEvent, TicketEvent, TicketView } from "./core/events.ts";

export type { PublicDesk };

/** Loads what a module that requires this one needs to read and change tickets. */
export async function loadDesk(): Promise<PublicDesk> {
  return (await import("./public_desk.ts")).desk;
}

// Each feature is imported on first use.
const customer = lazyExports(() => import("./commands/customer.ts"));
const offers = lazyExports(() => import("./commands/offers.ts"));
const setup = lazyExports(() => import("./commands/setup.ts"));
const staff = lazyExports(() => import("./commands/staff.ts"));
const ticket = lazyExports(() => import("./commands/ticket.ts"));
const card = lazyExports(() => import("./commands/card.ts"));
const history = lazyExports(() => import("./commands/history.ts"));
const macros = lazyExports(() => import("./commands/macro.ts"));
const changes = lazyExports(() => import("./commands/changes.ts"));
const telegramChanges = lazyExports(() => import("./telegram/changes.ts"));
const blocking = lazyExports(() => import("./commands/block.ts"));
const inbox = lazyExports(() => import("./commands/inbox.ts"));
const snooze = lazyExports(() => import("./commands/snooze.ts"));
const turns = lazyExports(() => import("./core/turns.ts"));
const search = lazyExports(() => import("./commands/search.ts"));
const searchIndex = lazyExports(() => import("./core/search_index.ts"));
const bulk = lazyExports(() => import("./commands/bulk.ts"));
const availability = lazyExports(() => import("./commands/away.ts"));
const projects = lazyExports(() => import("./commands/project.ts"));
const profile = lazyExports(() => import("./commands/profile.ts"));
const words = lazyExports(() => import("./commands/words.ts"));
const retention = lazyExports(() => import("./retention.ts"));
const telegram = lazyExports(() => import("./telegram/channel.ts"));
const customerChat = lazyExports(() => import("./telegram/from_customer.ts"));
const staffChat = lazyExports(() => import("./telegram/from_staff.ts"));
const kept = lazyExports(() => import("./telegram/kept.ts"));
const mirror = lazyExports(() => import("./telegram/mirror.ts"));
const reach = lazyExports(() => import("./telegram/reach.ts"));
const chats = lazyExports(() => import("./telegram/routes.ts"));
const business = lazyExports(() => import("./business/channel.ts"));
const businessAccounts = lazyExports(() => import("./business/connection.ts"));
const businessChats = lazyExports(() => import("./business/incoming.ts"));
const businessChanges = lazyExports(() => import("./business/changes.ts"));
const desk = lazyExports(() => import("./core/desk.ts"));
const joining = lazyExports(() => import("./core/joining.ts"));
const personalData = lazyExports(() => import("./personal_data.ts"));
const monitoring = lazyExports(() => import("./metrics.ts"));

export default defineModule({
  name: "support",
  essentialIn: ({ db, settings }, chat) => chats.isStaffChat(db, settings, chat),
  settings: deskSettings,
  userSettings: { ...customerSettings, ...agentSettings },
  locales: {
    en: () =>
      joined(
        import("./locales/en.ftl", { with: { type: "text" } }),
        import("./locales/staff.en.ftl", { with: { type: "text" } }),
        import("./locales/changes.en.ftl", { with: { type: "text" } }),
        import("./locales/queues.en.ftl", { with: { type: "text" } }),
        import("./locales/customer.en.ftl", { with: { type: "text" } }),
        import("./locales/profiles.en.ftl", { with: { type: "text" } }),
        import("./locales/team.en.ftl", { with: { type: "text" } }),
        import("./locales/hours.en.ftl", { with: { type: "text" } }),
        import("./locales/search.en.ftl", { with: { type: "text" } }),
        import("./locales/business.en.ftl", { with: { type: "text" } }),
        import("./locales/channels.en.ftl", { with: { type: "text" } }),
      ),
    ru: () =>
      joined(
        import("./locales/ru.ftl", { with: { type: "text" } }),
        import("./locales/staff.ru.ftl", { with: { type: "text" } }),
        import("./locales/changes.ru.ftl", { with: { type: "text" } }),
        import("./locales/queues.ru.ftl", { with: { type: "text" } }),
        import("./locales/customer.ru.ftl", { with: { type: "text" } }),
        import("./locales/profiles.ru.ftl", { with: { type: "text" } }),
        import("./locales/team.ru.ftl", { with: { type: "text" } }),
        import("./locales/hours.ru.ftl", { with: { type: "text" } }),
        import("./locales/search.ru.ftl", { with: { type: "text" } }),
        import("./locales/business.ru.ftl", { with: { type: "text" } }),
        import("./locales/channels.ru.ftl", { with: { type: "text" } }),
        import("./locales/settings.ru.ftl", { with: { type: "text" } }),
      ),
  },
  commands: [
    {
      name: "start",
      visibility: "public",
      description: "Start talking to us",
      access: "restricted",
      handler: (ctx) => ctx.chat?.type === "private" ? customer.welcome(ctx) : setup.showSetup(ctx),
    },
    {
      name: "tickets",
      visibility: "public",
      description: "Your support tickets",
      chats: "private",
      handler: withoutArguments(customer.listOwn),
    },
    // Customers and staff share this one.
    {
      name: "close",
      visibility: "public",
      description: "Close the ticket",
      access: "restricted",
      handler: ticket.close,
    },
    staffCommand("reopen", "Reopen a ticket", ticket.reopen),
    staffCommand("assign", "Assign a ticket: me, @username, an id or none", ticket.assign),
    staffCommand("tag", "Tag a ticket", ticket.tag),
    staffCommand("untag", "Remove a ticket's tag", ticket.untag),
    staffCommand("priority", "Set a ticket's priority: low, normal or high", ticket.priority),
    staffCommand("note", "Add a note that the customer does not see", staffChat.fromStaff),
    staffCommand("status", "Show a ticket's card and SLA", card.status),
    staffCommand("history", "Show a ticket's history", history.history),
    staffCommand("macro", "List, send, save or delete canned replies", macros.macro),
    { ...staffCommand("move", "Move a ticket to another project", changes.move), yields: true },
    { ...staffCommand("subject", "Set a ticket's subject", changes.subject), yields: true },
    { ...staffCommand("merge", "Merge a ticket into another of the same customer", changes.merge), yields: true },
    { ...staffCommand("takeback", "Take back a reply", changes.takeBack), yields: true },
    { ...staffCommand("editreply", "Change the words of a reply", changes.editReply), yields: true },
    staffCommand("block", "Ban a ticket's customer, for good or for a time", blocking.block),
    staffCommand("unblock", "Lift the ban on a ticket's customer", blocking.unblock),
    { ...staffCommand("snooze", "Snooze a ticket: 2h, 1d or off", snooze.snooze), yields: true },
    staffCommand("inbox", "List the active tickets", inbox.inbox),
    { ...staffCommand("away", "Stop or resume getting new tickets", availability.away), yields: true },
    { ...staffCommand("search", "Find tickets by their words", search.search), yields: true },
    staffCommand("bulk", "Run an action on several tickets", bulk.bulk),
    { ...staffCommand("newticket", "Write first to a user", profile.newTicket), yields: true },
    { ...staffCommand("customer", "Show or change a customer's notes and fields", profile.customer), yields: true },
    {
      name: "texts",
      visibility: "protected",
      description: "Reword what customers are told",
      access: "admin",
      yields: true,
      handler: words.texts,
    },
    {
      name: "project",
      visibility: "protected",
      description: "List, create and archive projects",
      access: "admin",
      handler: projects.project,
    },
  ],
  callbacks: [
    { name: "use_chat", access: "owner", chats: "group", handler: setup.useChat },
    { name: "own_page", chats: "private", handler: customer.turnPage },
    { name: "own_pick", chats: "private", handler: customer.pickTicket },
    { name: "own_projects", chats: "private", handler: customer.offerProjects },
    { name: "own_project", chats: "private", handler: customer.pickProject },
    { name: "own_close", chats: "private", handler: customer.closeChosen },
    { name: "rate", chats: "private", handler: customer.rateOwn },
    { name: "offer", chats: "private", handler: offers.open },
    { name: "solved", chats: "private", handler: offers.solved },
    forStaff("card", card.cardTapped),
    forStaff("kept", kept.keptTapped),
    forStaff("history", history.historyTapped),
    forStaff("search_page", search.searchTapped),
    forStaff("inbox", inbox.inboxTapped),
  ],
  messages: [
    { fallback: true, chats: "private", access: "moderator", unknownCommands: true, handler: staffChat.fromStaff },
    {
      fallback: true,
      chats: "private",
      unknownCommands: true,
      handler: customerChat.fromCustomer,
      refused: turnAway,
    },
    {
      fallback: true,
      chats: "group",
      // Whoever writes in the staff chat is staff there, approved or not.
      access: "restricted",
      unknownCommands: true,
      handler: staffChat.fromStaff,
      refused: staffChat.refuseStaff,
    },
  ],
  updates: [
    {
      on: "message",
      chats: "group",
      access: "restricted",
      handler: (ctx) => ctx.msg?.text?.startsWith("/") && staffChat.watchCommand(ctx),
    },
    {
      on: "my_chat_member",
      chats: "group",
      access: "restricted",
      handler: reach.membershipChanged,
    },
    { on: "edited_message", access: "restricted", handler: mirror.mirrorEdit, refused: turnAway },
    { on: "message_reaction", access: "restricted", handler: mirror.mirrorReaction },
    { on: "message_reaction_count", access: "restricted", handler: mirror.mirrorReaction },
    // A banned user must be able to end their connection too.
    {
      on: "business_connection",
      access: "restricted",
      handler: businessAccounts.connectionChanged,
      refused: businessAccounts.connectionChanged,
    },
    {
      on: "business_message",
      access: "restricted",
      handler: businessChats.businessMessage,
      refused: businessChats.businessMessage,
    },
    { on: "edited_business_message", access: "restricted", handler: businessChanges.businessEdit },
    { on: "deleted_business_messages", access: "restricted", handler: businessChanges.businessDeletion },
  ],
  provides: [
    channelPoint.provide({
      name: "telegram",
      label: "Telegram",
      carryOut: telegram.carryOut,
      staffPlace: telegramChanges.staffPlace,
    }),
    channelPoint.provide({ name: BUSINESS, label: "Telegram Business", carryOut: business.carryOut }),
    channelPoint.provide({ name: "web", label: "Mini App", fallback: "telegram" }),
  ],
  deliveries: [
    topicAnswer,
    toChannel,
    sentBy(toStaff, () => import("./telegram/to_staff.ts")),
    sentBy(toCustomer, () => import("./telegram/to_customer.ts")),
    sentBy(toBusiness, () => import("./business/outgoing.ts")),
    staffAnswer,
    agentNotices,
  ],
  jobs: [
    ...teamJobs,
    releaseJob,
    { ...reindexJob, run: searchIndex.reindex },
    { ...watchJob, run: desk.watch },
    { ...wakeJob, run: desk.wake },
    { ...joinJob, run: joining.goOn },
    rehomeJob,
    unlinkHeldJob,
    dropUploadJob,
    { ...retentionJob, run: retention.walk },
    { ...dropHistoryJob, run: retention.dropHistory },
    { ...dropRoutesJob, run: retention.dropRoutes },
  ],
  events: subscriptions,
  pages: [
    { ...page("home", "/", "Home"), menu: { icon: "home", order: 10 } },
    { ...page("new", "/new", "New"), menu: { icon: "plus", order: 20 } },
    { ...page("own_tickets", "/tickets", "Tickets", "mini/tickets"), menu: { icon: "chat", order: 30 } },
    page("own_ticket", "/tickets/:id", "Ticket", "mini/ticket"),
    {
      ...staffPage("overview", "/admin", "Overview", "analytics:read", "overview/overview"),
      menu: { icon: "chart", order: 10 },
    },
    {
      ...staffPage("alerts", "/admin/alerts", "Alerts", "tickets:read", "live/alerts_page"),
      menu: { icon: "bell", order: 205 },
      yields: true,
    },
    {
      ...staffPage("inbox", "/admin/inbox", "Inbox", "tickets:read", "inbox/inbox"),
      menu: { icon: "inbox", order: 20, badge: new URL("./pages/live/unread_badge.tsx", import.meta.url) },
    },
    staffPage("inbox_ticket", "/admin/inbox/:id", "Ticket", "tickets:read", "inbox/inbox"),
    { ...setupPage("projects", "Projects", "projects:read"), menu: { icon: "folder", order: 30 } },
    { ...setupPage("team", "Team", "tickets:read"), menu: { icon: "user", order: 35 }, yields: true },
    { ...setupPage("texts", "Bot's messages", "projects:read"), menu: { icon: "chat", order: 215 }, yields: true },
  ],
  routes: () => import("./routes/mod.ts"),
  backfills: [{ name: "queues", run: turns.fileOldTickets }, { name: "search", run: searchIndex.indexOldTickets }],
  collections: () => import("./repair.ts"),
  repair: async (ctx) => (await import("./repair.ts")).repair(ctx),
  async init(ctx) {
    refuseTwinChannels(ctx.db);
    warnOfTakenActions(ctx);
    await releaseAtStart(ctx);
    await retentionAtStart(ctx);
    await digestAtStart(ctx);
  },
  metrics: monitoring.metrics,
  doctor: setup.doctor,
  activity: personalData.activity,
  userData: { export: personalData.exportData, erase: personalData.erase },
});

function forStaff(name: string, handler: (ctx: DeskCtx) => unknown) {
  const asStaff = (ctx: DeskCtx) => staff.asStaff(ctx, handler);
  return { name, access: "moderator" as const, allow: staff.inStaffChat, handler: asStaff };
}

function staffCommand(name: string, description: string, handler: (ctx: DeskCtx) => unknown) {
  return { ...forStaff(name, handler), visibility: "protected" as const, description };
}

function page(name: string, path: string, title: string, file = `mini/${name}`) {
  return { name, path, title, source: new URL(`./pages/${file}.tsx`, import.meta.url) };
}

function staffPage(name: string, path: string, title: string, scope: string, file: string) {
  return { ...page(name, path, title, file), access: "moderator" as const, scope };
}

function setupPage(name: string, title: string, scope: string) {
  return { ...page(name, `/admin/${name}`, title, `setup/${name}`), access: "moderator" as const, scope };
}

async function joined(...files: Promise<{ default: string }>[]): Promise<{ default: string }> {
  return { default: (await Promise.all(files)).map((file) => file.default).join("\n") };
}
