import * as z from "zod";
import type { SettingsShape, SettingValues } from "../../bot/mod.ts";

export const webhookSettings = {
  allow_http: { schema: z.boolean().default(false), label: "Allow webhooks over plain http" },
  allow_private: { schema: z.boolean().default(false), label: "Allow webhooks to private and local addresses" },
} satisfies SettingsShape;

export type WebhookSettings = SettingValues<typeof webhookSettings>;
