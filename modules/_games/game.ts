import { chatMigrated, type Ctx, type Module, on } from "../../bot/mod.ts";
import { expiryJob, moveLeaderboardJob, tallyJob } from "./jobs.ts";
import { withSharedTexts } from "./language.ts";
import type { Game, Rules } from "./rules.ts";

/** Handlers for a game's commands, and the rest of its manifest. */
export interface GameKit {
  /** Guesses the command's text, or shows the board if there is none. */
  play(ctx: Ctx): Promise<void>;
  daily(ctx: Ctx): Promise<void>;
  statistics(ctx: Ctx): Promise<void>;
  /** `farewell` is the key of HTML that replaces the usual words. */
  giveUp(ctx: Ctx, farewell?: string): Promise<void>;
  /** Replies with the game's `hard-mode-on` or `hard-mode-off`. */
  toggleHardMode(ctx: Ctx): Promise<void>;
  manifest: Module;
}

/** Only declares the game: the code that plays it is imported on first use. */
export function defineGame(definition: Game): GameKit {
  let rules: Rules | undefined;
  const game: Game = { ...definition, load: async () => rules ??= await definition.load() };
  let loaded: typeof import("./handlers.ts") | undefined;
  const handlers = async () => loaded ??= await import("./handlers.ts");

  return {
    play: async (ctx) => (await handlers()).play(ctx, game),
    daily: async (ctx) => (await handlers()).daily(ctx, game),
    giveUp: async (ctx, farewell) => (await handlers()).giveUp(ctx, game, { farewell }),
    statistics: async (ctx) => (await handlers()).statistics(ctx, game),
    toggleHardMode: async (ctx) => (await handlers()).toggleHardMode(ctx),
    manifest: {
      name: game.name,
      locales: withSharedTexts(game.locales),
      callbacks: [
        { name: "quit", handler: async (ctx) => (await handlers()).giveUp(ctx, game, { roundId: ctx.match }) },
        { name: "again", handler: async (ctx) => (await handlers()).playAgain(ctx, game) },
        { name: "daily", handler: async (ctx) => (await handlers()).daily(ctx, game, ctx.match) },
        { name: "pick", handler: async (ctx) => (await handlers()).pick(ctx, game) },
      ],
      messages: [{
        handler: async (ctx) =>
          ctx.message?.reply_to_message?.from?.id === ctx.me.id && (await handlers()).replyToBoard(ctx, game),
      }],
      inline: [{
        prefix: game.name,
        pattern: /^([0-9a-f]{8})?$/,
        handler: async (ctx) => (await import("./sharing.ts")).offerShares(ctx, game),
      }],
      activity: async (ctx, user) => (await import("./statistics.ts")).activity(ctx, game, user),
      userData: {
        export: async (ctx, user) => (await import("./user_data.ts")).exportUser(ctx, user),
        erase: async (ctx, user) => (await import("./user_data.ts")).eraseUser(ctx, user),
      },
      jobs: [expiryJob(game), tallyJob, moveLeaderboardJob],
      events: [on(chatMigrated, async (tx, move) => (await import("./upkeep.ts")).followGroup(tx, game, move))],
    },
  };
}
