import { sha256, type Tx } from "../../bot/mod.ts";
import { DAY_MS, type Player, type Round } from "./records.ts";
import type { Rules } from "./rules.ts";

/** Longer than a round can be kept open by one guess a day. */
const REMEMBERED_DAILIES = 14;

export const dayOf = (time: number) => new Date(time).toISOString().slice(0, 10);

export interface DailySeed {
  secret: string | null;
  pinned: string | null;
}

/** Apart from `dailyAnswer`, so that it can share a round trip with the round's own read. */
export async function readDailySeed(tx: Tx, day: string): Promise<DailySeed> {
  const [secret, pinned] = await Promise.all([tx.get("daily/secret"), tx.get(`daily/${day}`)]);
  return { secret, pinned };
}

/** Drawn with the bot's own secret, then pinned, so that a change of data does not change the day's puzzle. */
export async function dailyAnswer(tx: Tx, rules: Rules, day: string, { secret, pinned }: DailySeed): Promise<string> {
  if (pinned !== null && rules.knows(pinned)) return pinned;
  if (secret === null) tx.put("daily/secret", secret = crypto.randomUUID());
  const digest = await sha256(`${secret}/${day}`);
  const answer = rules.answers[new DataView(digest.buffer).getUint32(0) % rules.answers.length]!;
  tx.put(`daily/${day}`, answer, { expirationTtl: 2 * DAY_MS / 1000 });
  return answer;
}

export function playedElsewhere(player: Player | undefined, { day, id }: Partial<Round>): boolean {
  return player?.dailies.some((daily) => daily.day === day && daily.roundId !== id) ?? false;
}

/** The player, tied to this round for its day; nothing if there is no change to save. */
export function withDailyClaim(player: Player, { day, id }: Round): Player | undefined {
  if (day === undefined || player.dailies.some((daily) => daily.day === day)) return undefined;
  return { ...player, dailies: [...player.dailies, { day, roundId: id }].slice(-REMEMBERED_DAILIES) };
}
