import { defineModule } from "../../bot/mod.ts";

export default defineModule({
  name: "util",
  commands: [{
    name: "info",
    visibility: "public",
    description: "Show the ids of this chat, thread and sender",
    handler: (ctx) => {
      // A reply outside a topic carries a thread id too, which nothing can be sent to.
      const thread = ctx.msg?.is_topic_message ? ctx.msg.message_thread_id : "n/a";
      const sender = ctx.senderChat?.id ?? ctx.from?.id ?? "n/a";
      return ctx.reply(`chat id: ${ctx.chatId}\nthread id: ${thread}\nsender id: ${sender}`);
    },
  }, {
    name: "help",
    visibility: "public",
    description: "List the commands",
    handler: (ctx) => ctx.replyWithHelp(),
  }],
});
