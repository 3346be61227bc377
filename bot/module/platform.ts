import * as z from "zod";
import type { SettingsShape, SettingValues } from "./settings.ts";

/** The platform keeps its own records as a module of this name, which no real module can have. */
export const PLATFORM = "$";

const TAG_RULE = /^(-\d+):([^=]{1,32})=([a-z0-9_-]+)$/;
const rulesIn = (text: string) => text.split(",").map((rule) => rule.trim()).filter(Boolean);

export const platformSettings = {
  approval: {
    schema: z.boolean().default(false),
    label: "Restrict newcomers until approved",
    hint: "They can use the bot only once staff let them in.",
    group: "access",
  },
  new_groups: {
    schema: z.boolean().default(true),
    label: "Work in new groups at once",
    hint: "Otherwise an admin must switch the bot on in each group that it joins.",
    group: "access",
  },
  tag_features: {
    schema: z.string().refine((text) => rulesIn(text).every((rule) => TAG_RULE.test(rule)), "write chat:tag=feature, …")
      .default(""),
    label: "Features by member tag",
    hint: "Gives a feature to those with a tag in a group. Write group id:tag=feature, with commas between rules.",
    group: "access",
  },
  audit_days: {
    schema: z.number().int().min(1).max(3650).default(90),
    label: "Keep the audit log for",
    hint: "Older entries are deleted.",
    group: "data",
    control: "days",
  },
  failed_days: {
    schema: z.number().int().min(1).max(90).default(30),
    label: "Keep failed deliveries for",
    hint: "Until then they can be tried again.",
    group: "data",
    control: "days",
  },
} satisfies SettingsShape;

export type PlatformSettings = SettingValues<typeof platformSettings>;

/** The tags that give a feature in one group. A rule names its group, since anyone can make a group and hand out tags. */
export function tagsFor(settings: PlatformSettings, chatId: number, feature: string): string[] {
  return rulesIn(settings.tag_features).flatMap((rule) => {
    const [, chat, tag, given] = TAG_RULE.exec(rule)!;
    return Number(chat) === chatId && given === feature ? [tag!.trim().toLowerCase()] : [];
  });
}
