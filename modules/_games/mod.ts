/**
 * What guessing games share: rounds, the daily puzzle, statistics and leaderboards.
 * @module
 */
export { defineGame } from "./game.ts";
export type { Game, Refusal, Rules } from "./rules.ts";
