import * as z from "zod";
import { isTimeZone, type SettingsShape, type SettingValues } from "../../bot/mod.ts";

export const MAX_DAYS = 365;

export const statsSettings = {
  time_zone: {
    schema: z.string().refine(isTimeZone, "give an IANA name such as Europe/Berlin").default("UTC"),
    label: "Time zone of the statistics",
    hint: "Decides the day and hour of each new message. Earlier counts stay as they are.",
    group: "statistics",
    control: "time_zone",
  },
  retention_days: {
    schema: z.number().int().min(1).max(MAX_DAYS).default(90),
    label: "Keep statistics for",
    hint: "Older counts are deleted for good.",
    group: "statistics",
    control: "days",
  },
  public: {
    schema: z.boolean().default(true),
    label: "Every member may use /stats",
    hint: "Otherwise only the group's admins and those allowed to view statistics may.",
    group: "statistics",
  },
  staff_chats: {
    schema: z.boolean().default(false),
    label: "Count staff chats too",
    hint: "The groups in which the support team answers tickets.",
    group: "statistics",
  },
} satisfies SettingsShape;

export type StatsSettings = SettingValues<typeof statsSettings>;
