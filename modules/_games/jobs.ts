import * as z from "zod";
import { chatMigrated, defineJob, type Job, lazyExports } from "../../bot/mod.ts";
import type { Place } from "./records.ts";
import type { Game } from "./rules.ts";

const statistics = lazyExports(() => import("./statistics.ts"));
const upkeep = lazyExports(() => import("./upkeep.ts"));

/** Adds up results after the move has been answered. Showing statistics does so too, so they are never behind. */
export const tallyJob = defineJob({
  name: "tally",
  data: z.array(z.number()),
  run: statistics.tallyUsers,
});

/** A job, because a leaderboard can have more rows than one transaction may read. */
export const moveLeaderboardJob = defineJob({
  name: "move_leaderboard",
  data: chatMigrated.schema,
  run: upkeep.moveLeaderboard,
});

const watchedRound = z.object({ chat: z.number(), thread: z.number(), roundId: z.string() });
export type WatchedRound = Place & { roundId: string };

export function expiryJob(game: Game): Job<WatchedRound> {
  return defineJob({
    name: "expire",
    data: watchedRound,
    run: (ctx, round) => upkeep.expireRound(ctx, game, round),
  });
}
