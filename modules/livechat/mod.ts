import { defineModule, lazyExports } from "../../bot/mod.ts";
import { ticketChannel } from "../support/mod.ts";
import { CHANNEL, chatSettings, MB, ROOT } from "./settings.ts";

const assets = lazyExports(() => import("./assets.ts"));
const server = lazyExports(() => import("./server.ts"));
const link = lazyExports(() => import("./telegram_link.ts"));
const checks = lazyExports(() => import("./doctor.ts"));

export default defineModule({
  name: "livechat",
  requires: ["support"],
  settings: chatSettings,
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  // It sends nothing: the page reads the conversation.
  provides: [
    ticketChannel({
      name: CHANNEL,
      label: "Website chat",
      labels: { ru: "Чат на сайте" },
      fallback: "telegram",
      can: { files: 20 * MB, format: true, edits: true, deletes: true, buttons: true },
    }),
  ],
  http: [{
    path: ROOT,
    handler: async (request, ctx) => await server.handle(request, ctx) ?? await assets.serveAsset(request, ctx),
  }],
  pages: [{
    name: "livechat",
    path: "/admin/livechat",
    title: "Website chat",
    source: new URL("./pages/setup.tsx", import.meta.url),
    menu: { icon: "globe", order: 217 },
    yields: true,
  }],
  startLinks: [{ pattern: /^livechat_[a-z\d]{11}_[\w-]{24}$/, handler: link.askToJoin }],
  callbacks: [{ name: "join", chats: "private", handler: link.join }],
  userData: { export: link.exportData, erase: link.erase },
  doctor: checks.doctor,
});
