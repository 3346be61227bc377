import { defineModule, lazy } from "../../bot/mod.ts";
import { webSettings } from "./settings.ts";

export default defineModule({
  name: "web",
  requires: ["api"],
  settings: webSettings,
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
