// The games' jobs by name and data, for whoever schedules them. The manifest gives each its `run`.
import * as z from "zod";
import { chatMigrated } from "../../bot/mod.ts";
import type { Place } from "./records.ts";

/** Adds up results after the move has been answered. Showing statistics does so too, so they are never behind. */
export const tallyJob = { name: "tally", data: z.array(z.number()) };

/** A job, because a leaderboard can have more rows than one transaction may read. */
export const moveLeaderboardJob = { name: "move_leaderboard", data: chatMigrated.schema };

export type WatchedRound = Place & { roundId: string };
export const expiryJob = {
  name: "expire",
  data: z.object({ chat: z.number(), thread: z.number(), roundId: z.string() }),
};
