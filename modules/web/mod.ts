import { defineModule, lazy } from "../../bot/mod.ts";
import { chatManifest } from "./chat.ts";
import { webSettings } from "./settings.ts";

export default defineModule({
  name: "web",
  requires: ["api"],
  ...chatManifest,
  settings: { ...webSettings, ...chatManifest.settings },
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  http: [
    { path: "/", handler: lazy(() => import("./server.ts"), "redirectBrowser") },
    { path: "/app", handler: lazy(() => import("./server.ts"), "serveApp") },
  ],
  routes: () => import("./routes.ts"),
});
