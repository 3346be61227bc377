import * as z from "zod";
import type { Ctx, ReadTx, SettingsShape, SettingValues, Tx } from "../../../bot/mod.ts";
import { isTimeZone, parseHolidays, parseHours } from "./hours.ts";

const text = (max: number) => z.string().max(max).default("");
const flag = z.boolean().default(false);

export const deskSettings = {
  chat_id: { schema: z.int().negative().optional(), label: "Staff chat id", chatId: true },
  staff_language: {
    schema: z.string().regex(/^[a-z]{2,3}(-\w+)?$/).default("en"),
    label: "Language of the staff chat",
  },
  welcome: { schema: text(3000), label: "Welcome text" },
  header: { schema: text(300), label: "Header on replies" },
  footer: { schema: text(300), label: "Footer on replies" },
  show_staff_names: { schema: flag, label: "Show staff names to customers" },
  chatter_hint: { schema: text(500), label: "Answer to staff messages that reach no ticket" },
  forward_start: { schema: flag, label: "Relay a user's first /start" },
  contact: { schema: z.enum(["off", "ask", "require"]).default("off"), label: "Ask for the user's phone number" },
  flood_limit: { schema: z.int().min(0).max(600).default(20), label: "Messages a minute per user (0: no limit)" },
  office_hours: {
    schema: z.string().refine((hours) => parseHours(hours), 'write it like "Mon-Fri 09:00-18:00; Sat 10:00-14:00"')
      .default(""),
    label: "Office hours (empty: always open)",
  },
  holidays: {
    schema: z.string().max(3000).refine(
      (days) => parseHolidays(days),
      'write it like "2027-03-26; 2027-08-02..2027-08-13; 12-25", where a date without a year comes every year',
    ).default(""),
    label: "Holidays",
  },
  time_zone: {
    schema: z.string().refine(isTimeZone, "give an IANA name such as Europe/Berlin").optional(),
    label: "Time zone of the office hours (empty: UTC)",
  },
  away: { schema: text(3000), label: "Message outside office hours" },
  sla_minutes: { schema: z.int().min(0).max(525_600).default(1440), label: "Minutes to a first reply (0: no SLA)" },
  next_sla_minutes: { schema: z.int().min(0).max(525_600).default(0), label: "Minutes to each next reply (0: no SLA)" },
  sla_working_hours: { schema: flag, label: "Count only office hours towards an SLA" },
  idle_hours: { schema: z.int().min(0).max(8760).default(168), label: "Idle hours before a ticket closes (0: never)" },
  reopen_hours: {
    schema: z.int().min(0).max(8760).default(24),
    label: "Hours after a close in which a message rejoins the ticket (0: never)",
  },
  assign_on_reply: { schema: flag, label: "Give an unassigned ticket to whoever replies" },
  weekly_digest: { schema: flag, label: "Send the week's figures to the staff chat on Mondays" },
  retention_days: {
    schema: z.int().min(0).max(36_500).default(0),
    label: "Days after which a closed ticket is deleted (0: never)",
  },
  search_scope: {
    schema: z.enum(["all", "subjects"]).default("all"),
    label: "What search covers (subjects: no messages or notes)",
  },
  rating: { schema: z.boolean().default(true), label: "Ask for a rating after closing" },
} satisfies SettingsShape;

export const customerSettings = {
  notifications: { schema: z.boolean().default(true), label: "Also send me app replies in this chat" },
} satisfies SettingsShape;

export type DeskSettings = SettingValues<typeof deskSettings>;
export type CustomerSettings = SettingValues<typeof customerSettings>;
export type DeskTx = Tx<DeskSettings>;
export type DeskReader = ReadTx<DeskSettings>;
export type DeskCtx = Ctx<DeskSettings, CustomerSettings>;
