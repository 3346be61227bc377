import { defineModule } from "../../bot/mod.ts";

export default defineModule({
  name: "misc",
  commands: [{
    name: "ping",
    visibility: "public",
    description: "Check that the bot is alive",
    handler: async (ctx) => {
      await ctx.db.put("last_ping", new Date(ctx.now()).toISOString());
      await ctx.reply("pong");
    },
  }, {
    name: "mstats",
    visibility: "protected",
    description: "Show the time of the last ping",
    handler: async (ctx) => ctx.reply(`last ping: ${await ctx.db.get("last_ping") ?? "never"}`),
  }, {
    name: "fortytwo",
    visibility: "private",
    description: "Give the answer",
    handler: (ctx) => ctx.reply("The answer."),
  }],
});
