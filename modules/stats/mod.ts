import { chatMigrated, defineModule, lazyExports, on } from "../../bot/mod.ts";
import { EXPORT, upkeepJob, VIEW } from "./names.ts";
import { statsSettings } from "./settings.ts";

const counting = lazyExports(() => import("./counting.ts"));
const commands = lazyExports(() => import("./commands.ts"));
const upkeep = lazyExports(() => import("./upkeep.ts"));
const personalData = lazyExports(() => import("./personal_data.ts"));

const counted = { chats: "group", access: "restricted" } as const;
const reporting = { visibility: "public", chats: "group", rateLimit: { max: 6, seconds: 60 }, yields: true } as const;

export default defineModule({
  name: "stats",
  settings: statsSettings,
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  features: [
    {
      name: VIEW.feature,
      label: "View group statistics",
      description: "See every group's dashboard, and use /stats where members may not",
      role: "moderator",
    },
    {
      name: EXPORT.feature,
      label: "Export group statistics",
      description: "Download any group's counts as CSV",
      role: "admin",
    },
  ],
  commands: [
    {
      name: "stats",
      description: "This group's activity: 7d, 30d or 90d",
      ...reporting,
      access: VIEW,
      allow: (ctx) => ctx.can(ctx.settings.public ? "user" : "group-admin"),
      handler: commands.stats,
    },
    { name: "mystats", description: "Your messages, rank and streak here", ...reporting, handler: commands.myStats },
  ],
  updates: [
    { on: "message", ...counted, handler: counting.countMessage },
    { on: "message_reaction", ...counted, handler: counting.countReaction },
    { on: "chat_member", ...counted, handler: counting.countMemberChange },
  ],
  events: [on(chatMigrated, upkeep.followMigration)],
  jobs: [{ ...upkeepJob, run: upkeep.tidy }],
  userData: { export: personalData.exportData, erase: personalData.erase },
  collections: () => import("./records.ts"),
  doctor: lazyExports(() => import("./doctor.ts")).doctor,
  routes: () => import("./routes.ts"),
  pages: [{
    name: "stats",
    path: "/admin/stats",
    title: "Group statistics",
    source: new URL("./pages/dashboard.tsx", import.meta.url),
    menu: { icon: "chart", order: 135, group: "people" },
    access: VIEW,
    yields: true,
  }],
});
