import { defineModule, lazy } from "../../bot/mod.ts";
import { defineGame } from "../_games/mod.ts";

const game = defineGame({
  name: "wordle",
  title: "Wordle",
  maxTries: 6,
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  load: lazy(() => import("./rules.ts"), "loadRules"),
});

export default defineModule({
  ...game.manifest,
  help: "Find the English word in six tries. Send /wordle crane, or reply to the board.",
  commands: [
    { name: "wordle", visibility: "public", description: "Guess the five-letter word", handler: game.play },
    { name: "wdaily", visibility: "protected", description: "Play today's Wordle", handler: game.daily },
    {
      name: "wstats",
      visibility: "protected",
      description: "Wordle statistics and leaderboard",
      handler: game.statistics,
    },
    {
      name: "konami",
      visibility: "private",
      description: "Turn hard mode on or off",
      handler: game.toggleHardMode,
    },
  ],
});
