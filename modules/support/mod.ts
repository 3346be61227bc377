import { defineModule, lazy } from "../../bot/mod.ts";
import { watchJob } from "./core/timer.ts";
import { customerSettings, deskSettings } from "./settings.ts";
import { toCustomer, toStaff } from "./telegram/queues.ts";
import { rehomeJob, staffChatChanges } from "./telegram/rehome.ts";

export { ticketAction } from "./core/extension.ts";
export type { ActionContext, ActionResult, TicketAction } from "./core/extension.ts";
export { actionEvents, contactShared, ticketEvents } from "./events.ts";
export type { ActionEvent, TicketEvent, TicketView } from "./events.ts";

const mirror = () => import("./telegram/mirror.ts");

export default defineModule({
  name: "support",
  settings: deskSettings,
  userSettings: customerSettings,
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  messages: [
    { fallback: true, chats: "private", handler: lazy(() => import("./telegram/from_customer.ts"), "fromCustomer") },
    {
      fallback: true,
      chats: "group",
      // Whoever writes in the staff chat is staff there, approved or not.
      access: "restricted",
      unknownCommands: true,
      handler: lazy(() => import("./telegram/from_staff.ts"), "fromStaff"),
    },
  ],
  updates: [
    { on: "edited_message", access: "restricted", handler: lazy(mirror, "mirrorEdit") },
    { on: "message_reaction", access: "restricted", handler: lazy(mirror, "mirrorReaction") },
    { on: "message_reaction_count", access: "restricted", handler: lazy(mirror, "mirrorReaction") },
  ],
  deliveries: [toStaff, toCustomer],
  jobs: [watchJob, rehomeJob],
  events: staffChatChanges,
});
