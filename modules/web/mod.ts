import { defineModule, lazyExports } from "../../bot/mod.ts";
import { chatManifest } from "./chat.ts";
import { webSettings } from "./settings.ts";

const server = lazyExports(() => import("./server.ts"));
const pulse = lazyExports(() => import("./pulse.ts"));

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
    ...["/", "/admin", "/tickets", "/new", "/settings"].map((path) => ({ path, handler: server.redirectBrowser })),
    { path: "/app", handler: server.serveApp },
    { path: "/api/pulse", staleSettings: true, handler: pulse.servePulse },
  ],
  routes: () => import("./routes.ts"),
});
