import * as z from "zod";
import type { SettingsShape, SettingValues } from "../../bot/mod.ts";

export const webhookSettings = {
  allow_http: {
    schema: z.boolean().default(false),
    label: "Allow webhooks over plain http",
    hint: "Customers' messages would then travel unencrypted.",
    group: "integrations",
  },
  allow_private: {
    schema: z.boolean().default(false),
    label: "Allow webhooks to private and local addresses",
    hint: "Any admin could then reach services inside your network.",
    group: "integrations",
  },
} satisfies SettingsShape;

export type WebhookSettings = SettingValues<typeof webhookSettings>;
