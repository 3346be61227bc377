import * as z from "zod";
import type { SettingsShape, SettingValues } from "../../bot/mod.ts";

export const webSettings = {
  enabled: { schema: z.boolean().default(true), label: "Serve the web app" },
} satisfies SettingsShape;

export type WebSettings = SettingValues<typeof webSettings>;
