import { notice } from "./health/notice.ts";
import type { Module } from "./module/manifest.ts";
import { expiry, menu } from "./people/menus.ts";
import { erasure } from "./people/erasure.ts";
import { keptUpdate } from "./pipeline/kept.ts";
import { PLATFORM } from "./engine/runtime.ts";
import { platformSettings } from "./settings/platform.ts";

/** The platform's own settings, texts and queued work, in the form that the rest of it already understands. */
export const platformModule: Module = {
  name: PLATFORM,
  essential: true,
  settings: platformSettings,
  locales: {
    en: () => import("./language/locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./language/locales/ru.ftl", { with: { type: "text" } }),
  },
  deliveries: [keptUpdate, menu, notice],
  jobs: [expiry, erasure],
};
