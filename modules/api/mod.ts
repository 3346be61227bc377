import { defineModule, lazyExports } from "../../bot/mod.ts";
import { API_ROOT, apiSettings, apiUserSettings } from "./settings.ts";

export { type ExternalEvent, externalEvent } from "./events.ts";

const keyCommand = lazyExports(() => import("./apikey.ts"));
const server = lazyExports(() => import("./server.ts"));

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
    handler: keyCommand.apikey,
  }],
  http: [{ path: API_ROOT, handler: server.handle }],
  pages: [{
    name: "my_settings",
    path: "/settings",
    title: "Settings",
    source: new URL("./pages/my_settings.tsx", import.meta.url),
    menu: { icon: "settings", order: 90 },
    access: "restricted",
  }, {
    name: "users",
    path: "/admin/users",
    title: "Users",
    source: new URL("./pages/users.tsx", import.meta.url),
    menu: { icon: "users", order: 110 },
    access: "moderator",
    scope: "users:read",
  }, {
    name: "groups",
    path: "/admin/groups",
    title: "Groups",
    source: new URL("./pages/groups.tsx", import.meta.url),
    menu: { icon: "groups", order: 120 },
    scope: "groups:read",
  }, {
    name: "permissions",
    path: "/admin/permissions",
    title: "Permissions",
    source: new URL("./pages/permissions.tsx", import.meta.url),
    menu: { icon: "shield", order: 130 },
    access: "moderator",
    scope: "users:read",
  }, {
    name: "settings",
    path: "/admin/settings",
    title: "Settings",
    source: new URL("./pages/settings.tsx", import.meta.url),
    menu: { icon: "settings", order: 210 },
  }, {
    name: "keys",
    path: "/admin/keys",
    title: "API keys",
    source: new URL("./pages/keys.tsx", import.meta.url),
    menu: { icon: "key", order: 220 },
  }, {
    name: "audit",
    path: "/admin/audit",
    title: "Audit log",
    source: new URL("./pages/audit.tsx", import.meta.url),
    menu: { icon: "log", order: 240 },
  }],
  collections: () => import("./keys.ts"),
  routes: () => import("./routes/mod.ts"),
});
