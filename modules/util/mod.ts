import { defineModule, withoutArguments } from "../../bot/mod.ts";

export default defineModule({
  name: "util",
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  commands: [{
    name: "info",
    visibility: "public",
    access: "restricted",
    description: "Show the ids of this chat, thread and sender",
    handler: withoutArguments((ctx) => {
      // A reply outside a topic carries a thread id too, which nothing can be sent to.
      const thread = ctx.msg?.is_topic_message ? ctx.msg.message_thread_id : undefined;
      const sender = ctx.senderChat?.id ?? ctx.from?.id;
      const shown = (id?: number) => id?.toString() ?? ctx.t("no-id");
      return ctx.reply(ctx.t("info", { chat: shown(ctx.chatId), thread: shown(thread), sender: shown(sender) }));
    }),
  }, {
    name: "help",
    visibility: "public",
    access: "restricted",
    description: "List the commands",
    handler: withoutArguments((ctx) => ctx.replyWithHelp()),
  }],
});
