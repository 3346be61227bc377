import { dailyAnswer, type DailySeed, playedElsewhere, withDailyClaim } from "./daily.ts";
import type { Dealer } from "./dealer.ts";
import { isUser, type Player, players, type Round, type Sender } from "./records.ts";
import type { Refusal } from "./rules.ts";

export const MAX_GUESS_LENGTH = 64;

/** One sender's turn at a table. */
export interface Turn {
  dealer: Dealer;
  sender: Sender;
  /** Missing for anonymous admins and channels. */
  player?: Player;
  /** The round that the tapped or answered message was about. */
  roundId?: string;
}

/** A move queues its own board, or returns why it was not made. */
export type Outcome = Promise<Refusal | undefined>;

const stale = ({ dealer }: Turn): Refusal => ({ reason: "stale", args: { command: dealer.scene.game.name } });
const missesOpenRound = ({ dealer, roundId }: Turn) => roundId !== undefined && roundId !== dealer.table.round?.id;

/** Whether a button is from before the table's latest round. A table that has been forgotten takes any. */
function missesLatestRound({ dealer: { table }, roundId }: Turn): boolean {
  return roundId !== undefined && roundId !== (table.round?.id ?? table.lastRoundId ?? roundId);
}

export async function show({ dealer }: Turn): Outcome {
  dealer.show(dealer.table.round ?? await dealer.start());
  return undefined;
}

export async function playAgain(turn: Turn): Outcome {
  return turn.dealer.table.round || missesLatestRound(turn) ? stale(turn) : await show(turn);
}

export async function playDaily(turn: Turn, day: string, seed: DailySeed): Outcome {
  const { dealer, player } = turn;
  const { round, lastDaily } = dealer.table;
  if (missesLatestRound(turn)) return stale(turn);
  if (round?.day === day) return await show(turn);
  if (round?.guesses.length) return { reason: "round-open" };
  if (lastDaily === day) return { reason: "daily-done" };
  if (playedElsewhere(player, { day })) return { reason: "daily-elsewhere" };
  dealer.show(await dealer.start({ day, answer: await dailyAnswer(dealer.tx, dealer.scene.rules, day, seed) }));
}

export async function guess(turn: Turn, input: string): Outcome {
  const { dealer, sender, player } = turn;
  if (missesOpenRound(turn)) return stale(turn);
  if (input.length > MAX_GUESS_LENGTH) {
    return noTryUsed(turn, { reason: "too-long", args: { limit: MAX_GUESS_LENGTH } });
  }
  const round = dealer.table.round ?? await dealer.start();
  if (playedElsewhere(player, round)) return { reason: "daily-elsewhere" };
  const guess = judge(turn, round, input);
  if (typeof guess !== "string") return noTryUsed(turn, guess);

  await claimDaily(turn, round);
  round.guesses.push({ guess, by: sender });
  if (guess === round.answer) await dealer.finish(round, "won");
  else if (round.guesses.length >= dealer.scene.game.maxTries) await dealer.finish(round, "lost");
  else {
    await dealer.save();
    dealer.show(round);
  }
}

/** A reply to a board without buttons, sent at `date`, counts if that board is no older than the open round. */
export function guessAtOldBoard(turn: Turn, input: string, date: number): Outcome {
  const { round } = turn.dealer.table;
  return round && date >= Math.floor((round.startedAt ?? 0) / 1000) ? guess(turn, input) : Promise.resolve(stale(turn));
}

export async function giveUp(turn: Turn, farewell?: string): Outcome {
  const { dealer, sender, player } = turn;
  const { round } = dealer.table;
  if (missesOpenRound(turn)) return stale(turn);
  if (!round) return { reason: "no-round", args: { command: dealer.scene.game.name } };
  // A passer-by must not end other people's streaks.
  const guessers = round.guesses.map(({ by }) => by);
  if (guessers.some(isUser) && !guessers.some(({ id }) => id === sender.id)) return { reason: "only-players" };
  if (playedElsewhere(player, round)) return { reason: "daily-elsewhere" };
  await claimDaily(turn, round);
  await dealer.finish(round, "conceded", sender, farewell);
}

function noTryUsed({ dealer }: Turn, { reason, args, choices }: Refusal): Refusal {
  return { reason: "no-try-used", args: { reason: dealer.scene.t(reason, args) }, choices };
}

function judge({ dealer: { scene: { rules } }, player }: Turn, round: Round, input: string): string | Refusal {
  const guess = rules.resolve(input);
  if (typeof guess !== "string") return guess;
  const earlier = round.guesses.map(({ guess }) => guess);
  if (earlier.includes(guess)) return { reason: "repeated", args: { guess: rules.label(guess) } };
  return (player?.hardMode ? rules.hardModeRefusal?.(guess, earlier, round.answer) : undefined) ?? guess;
}

async function claimDaily({ dealer, player }: Turn, round: Round): Promise<void> {
  const claimed = player && withDailyClaim(player, round);
  if (claimed) await players.put(dealer.tx, claimed);
}
