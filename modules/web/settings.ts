import * as z from "zod";
import type { SettingsShape, SettingValues } from "../../bot/mod.ts";

export const webSettings = {
  enabled: {
    schema: z.boolean().default(true),
    label: "Serve the web app",
    hint: "Both this console and the customers' Mini App.",
    group: "app",
    confirmOff:
      "The console and the Mini App will close for everyone, you included. To get them back, send the bot: /config web.enabled yes",
  },
} satisfies SettingsShape;

export type WebSettings = SettingValues<typeof webSettings>;
