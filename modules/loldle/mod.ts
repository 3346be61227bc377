import { type Ctx, defineModule, withoutArguments } from "../../bot/mod.ts";
import { defineGame } from "../_games/mod.ts";

const game = defineGame({
  name: "loldle",
  title: "LoLdle",
  maxTries: 8,
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  load: async () => (await import("./rules.ts")).rulesFor((await import("./champion_table.ts")).champions),
});

export default defineModule({
  ...game.manifest,
  help: "Find the champion in eight tries. Send /loldle ahri, or reply to the board.",
  commands: [
    { name: "loldle", visibility: "public", description: "Guess the League of Legends champion", handler: game.play },
    { name: "ldaily", visibility: "protected", description: "Play today's LoLdle", handler: game.daily },
    {
      name: "lstats",
      visibility: "protected",
      description: "LoLdle statistics and leaderboard",
      handler: game.statistics,
    },
    {
      name: "lvalues",
      visibility: "protected",
      description: "LoLdle's species, positions, regions and resources",
      yields: true,
      handler: withoutArguments(async (ctx: Ctx) => {
        const { listValues } = await import("./values.ts");
        await ctx.reply(listValues(ctx.t), { parse_mode: "HTML" });
      }),
    },
    {
      name: "ggwp",
      visibility: "private",
      description: "Concede the round",
      handler: (ctx) => game.giveUp(ctx, "good-game"),
    },
  ],
});
