import { defineModule, lazyExports } from "../../bot/mod.ts";
import { ticketChannel } from "../support/mod.ts";
import { CHANNEL, MAX_PART, MAX_UPLOAD } from "./limits.ts";
import { intake } from "./queue.ts";
import { isSetUp, NOT_SET_UP, variables } from "./variables.ts";

const endpoint = lazyExports(() => import("./endpoint.ts"));
const messages = lazyExports(() => import("./messages.ts"));
const directChannels = lazyExports(() => import("./direct_channels.ts"));
const setup = lazyExports(() => import("./setup.ts"));

export default defineModule({
  name: "discord",
  requires: ["support"],
  variables,
  init(ctx) {
    if (!isSetUp(ctx)) ctx.log.warn(`${NOT_SET_UP.text}: ${NOT_SET_UP.fix}`);
  },
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  // Discord waits three seconds for the response, so it must not depend on a read of the store.
  http: [{ path: "/discord", staleSettings: true, handler: endpoint.answerInteraction }],
  deliveries: [intake],
  provides: [ticketChannel({
    name: CHANNEL,
    label: "Discord",
    can: { files: MAX_UPLOAD, format: true, edits: true, deletes: true, buttons: true, length: MAX_PART },
    send: messages.send,
    edit: messages.edit,
    remove: messages.remove,
  })],
  userData: { export: directChannels.exportData, erase: directChannels.erase },
  register: setup.register,
  doctor: setup.doctor,
});
