import { defineModule, lazy } from "../../bot/mod.ts";
import { apiSettings, apiUserSettings } from "./settings.ts";

export { type ExternalEvent, externalEvent } from "./events.ts";

export default defineModule({
  name: "api",
  settings: apiSettings,
  userSettings: apiUserSettings,
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  commands: [{
    name: "apikey",
    visibility: "protected",
    description: "Create, list or revoke API keys",
    access: "admin",
    chats: "private",
    handler: lazy(() => import("./apikey.ts"), "apikey"),
  }],
  http: [{ path: "/api/v1", handler: lazy(() => import("./server.ts"), "handle") }],
  routes: () => import("./routes/mod.ts"),
});
