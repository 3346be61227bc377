import { chatMigrated, type Ctx, lazy, type Module, on } from "../../bot/mod.ts";
import { wordless } from "../_commands/mod.ts";
import { expiryJob, moveLeaderboardJob, tallyJob } from "./jobs.ts";
import { withSharedTexts } from "./language.ts";
import { deskSpoke, playerSpoke } from "./last_word.ts";
import type { Game, Rules } from "./rules.ts";

/** Handlers for a game's commands, and the rest of its manifest. */
export interface GameKit {
  /** Guesses the command's text, or shows the board if there is none. */
  play(ctx: Ctx): Promise<void>;
  daily(ctx: Ctx): Promise<unknown>;
  statistics(ctx: Ctx): Promise<unknown>;
  /** `farewell` is the key of HTML that replaces the usual words. */
  giveUp(ctx: Ctx, farewell?: string): Promise<unknown>;
  /** Replies with the game's `hard-mode-on` or `hard-mode-off`. */
  toggleHardMode(ctx: Ctx): Promise<unknown>;
  manifest: Module;
}

const handlers = () => import("./handlers.ts");
const play = lazy(handlers, "play");
const daily = lazy(handlers, "daily");
const giveUp = lazy(handlers, "giveUp");
const statistics = lazy(handlers, "statistics");
const toggleHardMode = lazy(handlers, "toggleHardMode");
const playAgain = lazy(handlers, "playAgain");
const pick = lazy(handlers, "pick");
const replyToBoard = lazy(handlers, "replyToBoard");
const bareGuess = lazy(handlers, "bareGuess");
const offerShares = lazy(() => import("./sharing.ts"), "offerShares");
const activity = lazy(() => import("./statistics.ts"), "activity");
const exportUser = lazy(() => import("./user_data.ts"), "exportUser");
const eraseUser = lazy(() => import("./user_data.ts"), "eraseUser");
const followGroup = lazy(() => import("./upkeep.ts"), "followGroup");

/** Only declares the game: the code that plays it is imported on first use. */
export function defineGame(definition: Game): GameKit {
  let rules: Rules | undefined;
  const game: Game = { ...definition, load: async () => rules ??= await definition.load() };

  return {
    play: (ctx) => play(ctx, game),
    daily: wordless((ctx: Ctx) => daily(ctx, game)),
    giveUp: (ctx, farewell) => wordless<Ctx>(() => giveUp(ctx, game, { farewell }))(ctx),
    statistics: wordless((ctx: Ctx) => statistics(ctx, game)),
    toggleHardMode: wordless<Ctx>(toggleHardMode),
    manifest: {
      name: game.name,
      locales: withSharedTexts(game.locales),
      callbacks: [
        { name: "quit", handler: (ctx) => giveUp(ctx, game, { roundId: ctx.match }) },
        { name: "again", handler: (ctx) => playAgain(ctx, game) },
        { name: "daily", handler: (ctx) => daily(ctx, game, ctx.match) },
        { name: "pick", handler: (ctx) => pick(ctx, game) },
      ],
      messages: [{
        handler: (ctx) => ctx.message?.reply_to_message?.from?.id === ctx.me.id && replyToBoard(ctx, game),
      }, {
        chats: "private",
        handler: (ctx) => bareGuess(ctx, game),
      }],
      updates: [{ on: "message", chats: "private", handler: playerSpoke }],
      inline: [{
        prefix: game.name,
        pattern: /^([0-9a-f]{8})?$/,
        handler: (ctx) => offerShares(ctx, game),
      }],
      activity: (ctx, user) => activity(ctx, game, user),
      userData: {
        export: (ctx, user) => exportUser(ctx, user),
        erase: (ctx, user) => eraseUser(ctx, user),
      },
      jobs: [expiryJob(game), tallyJob, moveLeaderboardJob],
      events: [on(chatMigrated, (tx, move) => followGroup(tx, game, move)), ...deskSpoke],
    },
  };
}
