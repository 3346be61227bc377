import { defineModule } from "../../bot/mod.ts";
import { defineGame } from "../_games/mod.ts";
import { loadChampions } from "./champions.ts";
import { rulesFor } from "./rules.ts";
import { texts } from "./texts.ts";

const game = defineGame({ name: "loldle", maxTries: 8, texts, load: async () => rulesFor(await loadChampions()) });

export default defineModule({
  ...game.manifest,
  commands: [
    { name: "loldle", visibility: "public", description: texts.commands.play, handler: game.play },
    { name: "ldaily", visibility: "protected", description: texts.commands.daily, handler: game.daily },
    { name: "lstats", visibility: "protected", description: texts.commands.statistics, handler: game.statistics },
    {
      name: "ggwp",
      visibility: "private",
      description: texts.commands.concede,
      handler: (ctx) => game.giveUp(ctx, texts.goodGame),
    },
  ],
});
