import { escapeHtml } from "../../bot/mod.ts";
import type { Player, Standing } from "./records.ts";

const count = (n: number, one: string, many: string) => `${n} ${n === 1 ? one : many}`;

/** Buttons, and notices that may be shown as a button's answer: plain text. */
export const texts = {
  giveUp: "Give up",
  playAgain: "Play again",
  daily: "Daily puzzle",
  share: "Share",
  title: (game: string, day?: string) => day ? `${game} daily ${day}` : game,
  tooLong: (limit: number) => `A guess has ${limit} characters at most. No try used.`,
  refused: (reason: string) => `${reason} No try used.`,
  repeated: (guess: string) => `${guess} has already been guessed.`,
  stale: (command: string) => `That round is over. Send /${command} for the current one.`,
  noRound: (command: string) => `No round is open. Send /${command} to start one.`,
  roundOpen: "Finish or give up the open round first.",
  onlyPlayers: "Only someone who has guessed in this round can give it up.",
  dailyDone: "Today's puzzle has been played here. The next one comes at 00:00 UTC.",
  dailyElsewhere: "You have played this daily puzzle in another chat, so you sit this one out.",
  restarted: "This round's answer has left the game, so the round starts afresh. Nothing was counted.",
  anonymous: "Statistics and settings belong to users. Send this as yourself, not as a group or channel.",
};

/** Parts of boards and statistics: HTML. */
export const html = {
  credit: (name: string) => ` · <i>${escapeHtml(name)}</i>`,
  prompt: (left: number, command: string) =>
    `${count(left, "try", "tries")} left. Reply to this message, or send /${command} and your guess.`,
  won: (answer: string, tries: number, solver?: string) =>
    `🎉 ${solver ? `${escapeHtml(solver)} solved it` : "Solved"} in ${count(tries, "try", "tries")}: ` +
    `<b>${escapeHtml(answer)}</b>`,
  lost: "Out of tries.",
  conceded: "Round given up.",
  expired: "This round expired after a day without a guess.",
  answer: (answer: string) => `The answer was <b>${escapeHtml(answer)}</b>.`,
  players: (names: string[]) => `Played by ${escapeHtml(names.join(", "))}.`,
  statistics: (game: string, name: string, { played, won, streak, bestStreak }: Player) =>
    `<b>${game} statistics: ${escapeHtml(name)}</b>\nPlayed: ${played}\n` +
    `Win rate: ${played ? Math.round(100 * won / played) : 0}%\nCurrent streak: ${streak}\nBest streak: ${bestStreak}`,
  chart: "<b>Wins by tries</b>",
  leaderboard: "<b>Leaderboard</b>",
  emptyLeaderboard: "No round has been finished here yet.",
  standing: (rank: number, { user, solved, won, played }: Standing) =>
    `${rank}. ${escapeHtml(user.name)}: ${solved} solved, ${won} of ${played} won`,
};
