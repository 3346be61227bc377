import { defineModule, lazyExports, on, roleChanged } from "../../bot/mod.ts";
import { API_ROOT, apiSettings, apiUserSettings } from "./settings.ts";

export { type ExternalEvent, externalEvent } from "./events.ts";

const keyCommand = lazyExports(() => import("./apikey.ts"));
const staffChat = lazyExports(() => import("./staff_chat.ts"));
const signIns = lazyExports(() => import("./sign_ins.ts"));
const personalData = lazyExports(() => import("./personal_data.ts"));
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
  }, {
    name: "login",
    yields: true,
    visibility: "protected",
    description: "Get a link to sign in to the console",
    access: "moderator",
    chats: "private",
    handler: staffChat.login,
  }, {
    name: "logout",
    yields: true,
    visibility: "protected",
    description: "Sign out of the console everywhere",
    access: "moderator",
    // Someone who has left the staff may still be signed in.
    allow: signIns.isSignedIn,
    chats: "private",
    handler: staffChat.logout,
  }, {
    name: "invite",
    yields: true,
    visibility: "protected",
    description: "Invite a colleague by a link",
    access: "admin",
    chats: "private",
    handler: staffChat.invite,
  }],
  startLinks: [{ pattern: /^invite_[\w-]{40}$/, access: "restricted", handler: staffChat.accept }],
  events: [on(roleChanged, staffChat.tellOfRole)],
  userData: { export: personalData.exportData, erase: personalData.erase },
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
    name: "health",
    path: "/admin/health",
    title: "Health",
    source: new URL("./pages/health/health.tsx", import.meta.url),
    menu: { icon: "heart-pulse", order: 235, badge: new URL("./pages/health/badge.tsx", import.meta.url) },
    yields: true,
  }, {
    name: "audit",
    path: "/admin/audit",
    title: "Audit log",
    source: new URL("./pages/audit.tsx", import.meta.url),
    menu: { icon: "log", order: 240 },
  }, {
    name: "sign_ins",
    yields: true,
    path: "/admin/sign-ins",
    title: "My sign-ins",
    source: new URL("./pages/sign_ins.tsx", import.meta.url),
    menu: { icon: "monitor", order: 250 },
    access: "moderator",
  }],
  collections: () => import("./collections.ts"),
  routes: () => import("./routes/mod.ts"),
});
