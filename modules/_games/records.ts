import * as z from "zod";
import { defineCollection } from "../../bot/mod.ts";

export const DAY_MS = 86_400_000;

/** A user, or the chat that an anonymous admin or a channel writes as. */
const sender = z.object({ id: z.number(), name: z.string() });
export type Sender = z.infer<typeof sender>;

/** Only users have positive ids, and only they have statistics. */
export const isUser = ({ id }: Sender) => id > 0;

/** Stands in for a guesser whose data was erased. */
export const ERASED: Sender = { id: 0, name: "" };

const round = z.object({
  id: z.string(),
  answer: z.string(),
  /** The UTC date, for a daily puzzle. */
  day: z.string().optional(),
  /** That of whoever started it, for boards that no move asked for. */
  language: z.string().optional(),
  startedAt: z.number().optional(),
  guesses: z.array(z.object({ guess: z.string(), by: sender })),
});
export type Round = z.infer<typeof round>;

const table = z.object({
  chat: z.number(),
  /** 0 outside topics. */
  thread: z.number(),
  round: round.optional(),
  touchedAt: z.number(),
  finished: z.number().default(0),
  lastRoundId: z.string().optional(),
  lastDaily: z.string().optional(),
});
/** Where one round at a time is played: a direct chat, a group or a topic. */
export type Table = z.infer<typeof table>;
export type Place = Pick<Table, "chat" | "thread">;

export const tables = defineCollection({
  name: "tables",
  schema: table,
  id: ({ chat, thread }) => [chat, thread],
  indexes: { user: ({ round }) => round?.guesses.map(({ by }) => [by.id]) ?? [] },
  // An open round must last until it is counted, however long the bot was down.
  expiresAt: ({ round, touchedAt }) => round ? undefined : touchedAt + 30 * DAY_MS,
});

const player = z.object({
  id: z.number(),
  hardMode: z.boolean().default(false),
  played: z.number().default(0),
  won: z.number().default(0),
  streak: z.number().default(0),
  bestStreak: z.number().default(0),
  /** Wins by the number of tries. */
  tries: z.record(z.string(), z.number()).default({}),
  /** The round in which each recent daily puzzle was played. */
  dailies: z.array(z.object({ day: z.string(), roundId: z.string() })).default([]),
});
export type Player = z.infer<typeof player>;
export const newPlayer = (id: number): Player => player.parse({ id });
export const players = defineCollection({ name: "players", schema: player, id: ({ id }) => id });

const result = z.object({
  user: sender,
  chat: z.number(),
  at: z.number(),
  /** Orders a table's rounds within one millisecond. */
  sequence: z.number(),
  roundId: z.string(),
  /** Missing for a loss. */
  wonIn: z.number().optional(),
  solved: z.boolean(),
  day: z.string().optional(),
  /** The board without spoilers, a row per guess. */
  squares: z.array(z.string()).default([]),
});
export type Result = z.infer<typeof result>;
export const resultId = ({ user, at, sequence, roundId }: Result) => [user.id, at, sequence, roundId];

/** Results not yet added to statistics. Writing them takes no read, however many players a round had. */
export const results = defineCollection({
  name: "results",
  schema: result,
  id: resultId,
  indexes: { chat: ({ chat }) => [[chat]] },
});

/** Counted results, kept for their players to share. */
export const shares = defineCollection({
  name: "shares",
  schema: result,
  id: ({ user, roundId }) => [user.id, roundId],
  indexes: { time: ({ user, at, sequence }) => [[user.id, at, sequence]] },
  expiresAt: ({ at }) => at + 30 * DAY_MS,
});

const standing = z.object({ chat: z.number(), user: sender, played: z.number(), won: z.number(), solved: z.number() });
/** A row of a group's leaderboard. */
export type Standing = z.infer<typeof standing>;

export const standings = defineCollection({
  name: "standings",
  schema: standing,
  id: ({ chat, user }) => [chat, user.id],
  indexes: { rank: ({ chat, solved, won }) => [[chat, solved, won]], user: ({ user }) => [[user.id]] },
});
