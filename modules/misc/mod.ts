import { defineModule, withoutArguments } from "../../bot/mod.ts";

export default defineModule({
  name: "misc",
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  commands: [{
    name: "ping",
    visibility: "public",
    description: "Check that the bot is alive",
    handler: withoutArguments(async (ctx) => {
      await ctx.db.put("last_ping", new Date(ctx.now()).toISOString());
      await ctx.reply(ctx.t("pong"));
    }),
  }, {
    name: "mstats",
    visibility: "protected",
    description: "Show the time of the last ping",
    handler: withoutArguments(async (ctx) =>
      ctx.reply(ctx.t("last-ping", { time: await ctx.db.get("last_ping") ?? ctx.t("never") }))
    ),
  }, {
    name: "fortytwo",
    visibility: "private",
    description: "Give the answer",
    handler: withoutArguments((ctx) => ctx.reply(ctx.t("the-answer"))),
  }],
});
