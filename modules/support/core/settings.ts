import * as z from "zod";
import {
  type Ctx,
  isTimeZone,
  type ReadTx,
  type SettingsShape,
  type SettingValues,
  type Tx,
} from "../../../bot/mod.ts";
import { parseHolidays, parseHours } from "./hours.ts";

const text = (max: number) => z.string().max(max).default("");
const flag = z.boolean().default(false);

export const deskSettings = {
  chat_id: {
    schema: z.int().negative().optional(),
    label: "Staff chat",
    hint: "The Telegram group where your team answers. Add the bot to a group, and it appears here.",
    group: "team",
    chatId: true,
  },
  staff_language: {
    schema: z.string().regex(/^[a-z]{2,3}(-\w+)?$/).default("en"),
    label: "Language of the staff chat",
    hint: "For ticket cards and notices there. Customers are answered in their own language.",
    group: "team",
    control: "language",
  },
  assign_on_reply: {
    schema: flag,
    label: "Give an unassigned ticket to whoever replies",
    hint: "A ticket that has an assignee keeps them.",
    group: "team",
  },
  weekly_digest: {
    schema: flag,
    label: "Send the week's figures to the staff chat",
    hint: "On Mondays at 09:00, in the desk's time zone.",
    group: "team",
  },
  chatter_hint: {
    schema: text(500),
    label: "Answer to staff messages that reach no ticket",
    hint: "A reminder for those who write in the staff chat outside a ticket. Empty: the bot says nothing.",
    group: "team",
    control: "multiline",
  },
  welcome: {
    schema: text(3000),
    label: "Welcome text",
    hint: "What a customer sees first, in any language that has no wording of its own. Empty: the built-in text.",
    group: "customers",
    control: "multiline",
  },
  header: {
    schema: text(300),
    label: "Header on replies",
    hint: "Goes above every reply, such as “Hello, {first_name}!”",
    group: "customers",
    control: "multiline",
  },
  footer: {
    schema: text(300),
    label: "Footer on replies",
    hint: "Goes under every reply, like a signature.",
    group: "customers",
    control: "multiline",
  },
  show_staff_names: {
    schema: flag,
    label: "Show staff names to customers",
    hint: "Otherwise replies come from the team as a whole.",
    group: "customers",
  },
  contact: {
    schema: z.enum(["off", "ask", "require"]).default("off"),
    label: "Ask for the customer's phone number",
    hint: "If it is required, their messages wait until they share it.",
    group: "customers",
    choices: { off: "Do not ask", ask: "Ask, but let them skip it", require: "Require it" },
  },
  rating: {
    schema: z.boolean().default(true),
    label: "Ask for a rating after closing",
    hint: "The customer picks one to five stars.",
    group: "customers",
  },
  forward_start: {
    schema: flag,
    label: "Tell staff when someone first starts the bot",
    hint: "Their first /start is passed on, before they have written anything.",
    group: "customers",
  },
  business_texts: {
    schema: z.boolean().default(true),
    label: "Send automatic texts from a business account",
    hint: "The receipt, the away message and the like. Otherwise its customers get only replies.",
    group: "customers",
  },
  office_hours: {
    schema: z.string().refine((hours) => parseHours(hours), 'write it like "Mon-Fri 09:00-18:00; Sat 10:00-14:00"')
      .default(""),
    label: "Office hours",
    hint: "When your team answers. A shift may run past midnight.",
    group: "hours",
    control: "weekly_hours",
  },
  time_zone: {
    schema: z.string().refine(isTimeZone, "give an IANA name such as Europe/Berlin").optional(),
    label: "Time zone",
    hint: "For office hours and holidays. UTC unless you choose one.",
    group: "hours",
    control: "time_zone",
  },
  holidays: {
    schema: z.string().max(3000).refine(
      (days) => parseHolidays(days),
      'write it like "2027-03-26; 2027-08-02..2027-08-13; 12-25", where a date without a year comes every year',
    ).default(""),
    label: "Holidays",
    hint: "Whole days on which the office is shut.",
    group: "hours",
    control: "holidays",
  },
  away: {
    schema: text(3000),
    label: "Message outside office hours",
    hint: "Sent once to each customer who writes while the office is shut. Empty: the built-in text.",
    group: "hours",
    control: "multiline",
  },
  sla_minutes: {
    schema: z.int().min(0).max(525_600).default(1440),
    label: "First reply within",
    hint: "Staff are warned before this SLA runs out. A project can have its own. 0 means no target.",
    group: "targets",
    control: "minutes",
  },
  next_sla_minutes: {
    schema: z.int().min(0).max(525_600).default(0),
    label: "Each next reply within",
    hint: "Counted from the customer's first unanswered message. 0 means no target.",
    group: "targets",
    control: "minutes",
  },
  sla_working_hours: {
    schema: flag,
    label: "Count only office hours",
    hint: "The clock stops while the office is shut, so 8 hours may be a whole working day.",
    group: "targets",
  },
  idle_hours: {
    schema: z.int().min(0).max(8760).default(168),
    label: "Close a quiet ticket after",
    hint: "Counted from its last activity. 0 means never.",
    group: "closing",
    control: "hours",
  },
  reopen_hours: {
    schema: z.int().min(0).max(8760).default(24),
    label: "Reopen if the customer writes within",
    hint: "A later message starts a new ticket. With 0, every one does.",
    group: "closing",
    control: "hours",
  },
  flood_limit: {
    schema: z.int().min(0).max(600).default(20),
    label: "Messages a minute from one customer",
    hint: "Past this, they are asked to slow down. 0 means no limit.",
    group: "access",
  },
  retention_days: {
    schema: z.int().min(0).max(36_500).default(0),
    label: "Delete closed tickets after",
    hint: "They are deleted for good, with their messages. 0 keeps them for ever.",
    group: "data",
    control: "days",
  },
  search_scope: {
    schema: z.enum(["all", "subjects"]).default("all"),
    label: "What search covers",
    hint: "Searching messages takes more storage.",
    group: "data",
    choices: { all: "Everything, with messages and notes", subjects: "Subjects and names only" },
  },
} satisfies SettingsShape;

export const customerSettings = {
  notifications: { schema: z.boolean().default(true), label: "Also send me app replies in this chat" },
} satisfies SettingsShape;

export type DeskSettings = SettingValues<typeof deskSettings>;
export type CustomerSettings = SettingValues<typeof customerSettings>;
export type DeskTx = Tx<DeskSettings>;
export type DeskReader = ReadTx<DeskSettings>;
export type DeskCtx = Ctx<DeskSettings, CustomerSettings>;
