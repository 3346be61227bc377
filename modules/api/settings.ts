import * as z from "zod";
import type { SettingsShape, SettingValues } from "../../bot/mod.ts";

export const API_ROOT = "/api/v1";

export const UI_MODES = ["chat", "webapp", "hybrid"] as const;

export const apiSettings = {
  reads_per_minute: { schema: z.int().min(1).default(1200), label: "API reads a minute per caller" },
  writes_per_minute: { schema: z.int().min(1).default(300), label: "API writes a minute per caller" },
  brand_name: { schema: z.string().min(1).max(40).default("Switchboard"), label: "Name shown in the web app" },
  ui_mode: {
    schema: z.enum(UI_MODES).default("chat"),
    label: "What the bot offers: chat buttons, the app, or both",
    env: "UI_MODE",
  },
} satisfies SettingsShape;

export const apiUserSettings = {
  ui_pref: { schema: z.enum(["auto", ...UI_MODES]).default("auto"), label: "Chat buttons, the app, or both" },
} satisfies SettingsShape;

export type ApiSettings = SettingValues<typeof apiSettings>;
export type ApiUserSettings = SettingValues<typeof apiUserSettings>;
