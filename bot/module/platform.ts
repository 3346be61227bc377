import * as z from "zod";
import type { SettingsShape, SettingValues } from "./settings.ts";

/** The platform keeps its own records as a module of this name, which no real module can have. */
export const PLATFORM = "$";

const TAG_RULE = /^(-\d+):([^=]{1,32})=([a-z0-9_-]+)$/;
const rulesIn = (text: string) => text.split(",").map((rule) => rule.trim()).filter(Boolean);

export const platformSettings = {
  approval: { schema: z.boolean().default(false), label: "Restrict newcomers until approved" },
  new_groups: { schema: z.boolean().default(true), label: "Work in new groups at once" },
  tag_features: {
    schema: z.string().refine((text) => rulesIn(text).every((rule) => TAG_RULE.test(rule)), "write chat:tag=feature, …")
      .default(""),
    label: "Features by member tag (chat:tag=feature, …)",
  },
  audit_days: { schema: z.number().int().min(1).max(3650).default(90), label: "Days to keep the audit log" },
  failed_days: { schema: z.number().int().min(1).max(90).default(30), label: "Days to keep failed deliveries" },
} satisfies SettingsShape;

export type PlatformSettings = SettingValues<typeof platformSettings>;

/** The tags that give a feature in one group. A rule names its group, since anyone can make a group and hand out tags. */
export function tagsFor(settings: PlatformSettings, chatId: number, feature: string): string[] {
  return rulesIn(settings.tag_features).flatMap((rule) => {
    const [, chat, tag, given] = TAG_RULE.exec(rule)!;
    return Number(chat) === chatId && given === feature ? [tag!.trim().toLowerCase()] : [];
  });
}
