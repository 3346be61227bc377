import { defineModule, lazy, on, roleChanged } from "../../bot/mod.ts";
import { staffAnswer } from "./commands/answer.ts";
import { staffCallbacks, staffCommands } from "./commands/manifest.ts";
import { consolePages } from "./console_pages.ts";
import { watchJob } from "./core/timer.ts";
import { dropUploadJob } from "./core/uploads.ts";
import { customerManifest } from "./customer_manifest.ts";
import { miniPages } from "./mini_pages.ts";
import type { PublicDesk } from "./public_desk.ts";
import { customerSettings, deskSettings } from "./settings.ts";
import { topicAnswer, turnAway } from "./telegram/answers.ts";
import { toCustomer, toStaff } from "./telegram/queues.ts";
import { rehomeJob, staffChatChanges, unlinkHeldJob } from "./telegram/rehome.ts";
import { releaseAtStart, releaseJob } from "./telegram/release.ts";

export { ticketAction } from "./core/extension.ts";
export type { ActionContext, ActionResult, TicketAction } from "./core/extension.ts";
export { actionEvents, contactShared, ticketEvents } from "./events.ts";
export type { ActionEvent, TicketEvent, TicketView } from "./events.ts";

export type { PublicDesk };

/** Loads what a module that requires this one needs to read and change tickets. */
export async function loadDesk(): Promise<PublicDesk> {
  return (await import("./public_desk.ts")).desk;
}

const staff = () => import("./telegram/from_staff.ts");
const mirror = () => import("./telegram/mirror.ts");

async function joined(...files: Promise<{ default: string }>[]): Promise<{ default: string }> {
  return { default: (await Promise.all(files)).map((file) => file.default).join("\n") };
}

export default defineModule({
  ...customerManifest,
  name: "support",
  essentialIn: async ({ db, settings }, chat) => (await import("./telegram/routes.ts")).isStaffChat(db, settings, chat),
  settings: deskSettings,
  userSettings: customerSettings,
  locales: {
    en: () =>
      joined(
        import("./locales/en.ftl", { with: { type: "text" } }),
        import("./locales/staff.en.ftl", { with: { type: "text" } }),
        import("./locales/customer.en.ftl", { with: { type: "text" } }),
      ),
    ru: () =>
      joined(
        import("./locales/ru.ftl", { with: { type: "text" } }),
        import("./locales/staff.ru.ftl", { with: { type: "text" } }),
        import("./locales/customer.ru.ftl", { with: { type: "text" } }),
      ),
  },
  commands: [...customerManifest.commands, ...staffCommands],
  callbacks: [...customerManifest.callbacks, ...staffCallbacks],
  messages: [
    { fallback: true, chats: "private", access: "moderator", unknownCommands: true, handler: lazy(staff, "fromStaff") },
    {
      fallback: true,
      chats: "private",
      unknownCommands: true,
      handler: lazy(() => import("./telegram/from_customer.ts"), "fromCustomer"),
      refused: turnAway,
    },
    {
      fallback: true,
      chats: "group",
      // Whoever writes in the staff chat is staff there, approved or not.
      access: "restricted",
      unknownCommands: true,
      handler: lazy(staff, "fromStaff"),
      refused: lazy(staff, "refuseStaff"),
    },
  ],
  updates: [
    {
      on: "message",
      chats: "group",
      access: "restricted",
      handler: async (ctx) => ctx.msg?.text?.startsWith("/") && await (await staff()).watchCommand(ctx),
    },
    {
      on: "my_chat_member",
      chats: "group",
      access: "restricted",
      handler: lazy(() => import("./telegram/reach.ts"), "membershipChanged"),
    },
    { on: "edited_message", access: "restricted", handler: lazy(mirror, "mirrorEdit"), refused: turnAway },
    { on: "message_reaction", access: "restricted", handler: lazy(mirror, "mirrorReaction") },
    { on: "message_reaction_count", access: "restricted", handler: lazy(mirror, "mirrorReaction") },
  ],
  deliveries: [topicAnswer, toStaff, toCustomer, staffAnswer],
  jobs: [releaseJob, watchJob, rehomeJob, unlinkHeldJob, dropUploadJob],
  pages: [...miniPages, ...consolePages],
  routes: () => import("./routes/mod.ts"),
  init: releaseAtStart,
  metrics: lazy(() => import("./metrics.ts"), "metrics"),
  events: [...staffChatChanges, on(roleChanged, lazy(() => import("./telegram/standing.ts"), "showStanding"))],
});
