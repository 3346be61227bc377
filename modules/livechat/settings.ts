import * as z from "zod";
import type { HttpCtx, SettingsShape, SettingValues } from "../../bot/mod.ts";

export const ROOT = "/livechat";
export const CHANNEL = "livechat";
export const MB = 2 ** 20;
export const MAX_TEXT = 4000;

/** An origin, whose host may start with `*.` and whose port may be `*`. Nothing else may get into the header. */
const SITE = /^(\*|https?:\/\/(\*\.)?[a-z\d-]+(\.[a-z\d-]+)*(:(\d{1,5}|\*))?\/?)$/i;

export const sitesOf = (list: string): string[] => list.split(/[\s,]+/).filter(Boolean);

const group = "website_chat";
const ask = z.enum(["off", "optional", "required"]).default("off");
const choices = { off: "Do not ask", optional: "Ask", required: "Require" };
const limit = (initial: number, label: string) => ({
  schema: z.int().min(1).default(initial),
  label,
  group: "website_chat_limits",
});

export const chatSettings = {
  title: { schema: z.string().min(1).max(60).optional(), label: "Title of the chat", group },
  color: {
    schema: z.string().regex(/^#[\da-f]{6}$/i, "must be a colour such as #2563eb").default("#2563eb"),
    label: "Colour of the chat",
    control: "color",
    group,
  },
  language: {
    schema: z.string().regex(/^[a-z]{2,3}(-[a-z\d]{2,8})*$/i, "must be a language tag such as en").optional(),
    label: "Language of the chat",
    hint: "Without one, each visitor gets their browser's.",
    control: "language",
    group,
  },
  ask_name: { schema: ask, label: "Ask visitors for a name", choices, group },
  ask_email: { schema: ask, label: "Ask visitors for an e-mail address", choices, group },
  sites: {
    schema: z.string().refine(
      (list) => sitesOf(list).every((site) => SITE.test(site)),
      "must list sites such as https://example.com or https://*.example.com, without paths, or be *",
    ).default("*"),
    label: "Sites that may show the chat",
    hint: "One on each line, such as https://example.com. A lone * allows any site.",
    control: "multiline",
    group,
  },
  secret: {
    schema: z.string().min(16).optional(),
    label: "Secret by which your site vouches for its users",
    hint: "16 characters or more. Keep it on your server: whoever has it can read any signed-in user's chat.",
    secret: true,
    group,
  },
  telegram: { schema: z.boolean().default(true), label: "Offer to continue in Telegram", group },
  file_mb: {
    schema: z.int().min(0).max(10).default(10),
    label: "Largest file from a visitor, in MB",
    hint: "0 turns visitors' files off.",
    group: "website_chat_limits",
  },
  visitors_per_address: limit(20, "New visitors an hour from one address"),
  visitors_overall: limit(500, "New visitors an hour in all"),
  messages_per_address: limit(600, "Messages an hour from one address"),
  messages_overall: limit(20_000, "Messages an hour in all"),
  uploads_per_address: limit(40, "Files an hour from one address"),
  uploads_overall: limit(1000, "Files an hour in all"),
  upload_mb_per_address: limit(100, "MB of files an hour from one address"),
  upload_mb_overall: limit(1000, "MB of files an hour in all"),
  requests_per_minute: limit(1200, "Requests a minute from one address"),
} satisfies SettingsShape;

export type ChatSettings = SettingValues<typeof chatSettings>;
export type ChatCtx = HttpCtx<ChatSettings>;
