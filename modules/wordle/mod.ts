import { defineModule } from "../../bot/mod.ts";
import { defineGame } from "../_games/mod.ts";
import { loadRules } from "./rules.ts";
import { texts } from "./texts.ts";

const game = defineGame({ name: "wordle", maxTries: 6, texts, load: loadRules });

export default defineModule({
  ...game.manifest,
  commands: [
    { name: "wordle", visibility: "public", description: texts.commands.play, handler: game.play },
    { name: "wdaily", visibility: "protected", description: texts.commands.daily, handler: game.daily },
    { name: "wstats", visibility: "protected", description: texts.commands.statistics, handler: game.statistics },
    {
      name: "konami",
      visibility: "private",
      description: texts.commands.hardMode,
      handler: (ctx) => game.toggleHardMode(ctx, texts.hardMode),
    },
  ],
});
