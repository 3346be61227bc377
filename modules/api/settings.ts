import * as z from "zod";
import type { SettingsShape, SettingValues } from "../../bot/mod.ts";

export const API_ROOT = "/api/v1";

export const UI_MODES = ["chat", "webapp", "hybrid"] as const;

export const apiSettings = {
  brand_name: {
    schema: z.string().min(1).max(40).default("Switchboard"),
    label: "Name shown in the web app",
    hint: "Your company or team, as customers know it.",
    group: "app",
  },
  ui_mode: {
    schema: z.enum(UI_MODES).default("chat"),
    label: "What the bot offers under its messages",
    hint: "Each user can choose otherwise for themselves.",
    group: "app",
    choices: { chat: "Chat buttons", webapp: "A button that opens the app", hybrid: "Both" },
    env: "UI_MODE",
  },
  reads_per_minute: {
    schema: z.int().min(1).default(1200),
    label: "API reads a minute per caller",
    hint: "The console counts too, so a low number slows your team down.",
    group: "integrations",
  },
  writes_per_minute: {
    schema: z.int().min(1).default(300),
    label: "API writes a minute per caller",
    hint: "Every reply or change made in the console is one.",
    group: "integrations",
  },
} satisfies SettingsShape;

export const apiUserSettings = {
  ui_pref: { schema: z.enum(["auto", ...UI_MODES]).default("auto"), label: "Chat buttons, the app, or both" },
} satisfies SettingsShape;

export type ApiSettings = SettingValues<typeof apiSettings>;
export type ApiUserSettings = SettingValues<typeof apiUserSettings>;
