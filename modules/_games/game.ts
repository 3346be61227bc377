import { chatMigrated, type Ctx, defineJob, lazyExports, type Module, on, withoutArguments } from "../../bot/mod.ts";
import { expiryJob, moveLeaderboardJob, tallyJob } from "./jobs.ts";
import { withSharedTexts } from "./language.ts";
import { deskSpoke, playerSpoke } from "./last_word.ts";
import { boardSent } from "./old_boards.ts";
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

const sharing = lazyExports(() => import("./sharing.ts"));
const figures = lazyExports(() => import("./statistics.ts"));
const userData = lazyExports(() => import("./user_data.ts"));
const upkeep = lazyExports(() => import("./upkeep.ts"));
const handlers = lazyExports(() => import("./handlers.ts"));

/** Only declares the game: the code that plays it is imported on first use. */
export function defineGame(definition: Game): GameKit {
  let rules: Rules | undefined;
  const game: Game = { ...definition, load: async () => rules ??= await definition.load() };

  return {
    play: (ctx) => handlers.play(ctx, game),
    daily: withoutArguments((ctx: Ctx) => handlers.daily(ctx, game)),
    giveUp: (ctx, farewell) => withoutArguments<Ctx>(() => handlers.giveUp(ctx, game, { farewell }))(ctx),
    statistics: withoutArguments((ctx: Ctx) => handlers.statistics(ctx, game)),
    toggleHardMode: withoutArguments<Ctx>(handlers.toggleHardMode),
    manifest: {
      name: game.name,
      locales: withSharedTexts(game.locales),
      callbacks: [
        { name: "quit", handler: (ctx) => handlers.giveUp(ctx, game, { roundId: ctx.match }) },
        { name: "again", handler: (ctx) => handlers.playAgain(ctx, game) },
        { name: "daily", handler: (ctx) => handlers.daily(ctx, game, ctx.match) },
        { name: "pick", handler: (ctx) => handlers.pick(ctx, game) },
      ],
      messages: [{
        handler: (ctx) => ctx.message?.reply_to_message?.from?.id === ctx.me.id && handlers.replyToBoard(ctx, game),
      }, {
        chats: "private",
        handler: (ctx) => ctx.user?.marks?.includes(game.name) === true && handlers.bareGuess(ctx, game),
      }],
      updates: [{ on: "message", chats: "private", marked: true, handler: playerSpoke }],
      inline: [{
        prefix: game.name,
        pattern: /^([0-9a-f]{8})?$/,
        handler: (ctx) => sharing.offerShares(ctx, game),
      }],
      activity: (ctx, user) => figures.activity(ctx, game, user),
      collections: () => import("./records.ts"),
      userData: { export: userData.exportUser, erase: userData.eraseUser },
      deliveries: [boardSent],
      jobs: [
        defineJob({ ...expiryJob, run: (ctx, round) => upkeep.expireRound(ctx, game, round) }),
        defineJob({ ...tallyJob, run: figures.tallyUsers }),
        defineJob({ ...moveLeaderboardJob, run: upkeep.moveLeaderboard }),
      ],
      events: [on(chatMigrated, (tx, move) => upkeep.followGroup(tx, game, move)), ...deskSpoke],
    },
  };
}
