// All of a bot's mailings share one rate, by taking turns of a second each.
import { platformOf } from "../engine/binding.ts";
import type { Tx } from "../module/context.ts";

/** Telegram allows about 30 messages a second; the rest is left for the bot's replies. */
export const PER_TURN = 25;
export const TURN_MS = 1000;
/** Timers are not exact, so a turn that follows a slightly late one still goes. */
const SLACK_MS = 150;
const KEY = "mailing-pace";

interface Pace {
  /** The first turn that nobody has booked. */
  free: number;
  /** When the latest turn was taken. */
  taken: number;
}

async function read(tx: Tx): Promise<Pace> {
  return await platformOf(tx).getJSON<Pace>(KEY) ?? { free: 0, taken: 0 };
}

/** Returns the time of the first free turn. */
export async function bookTurn(tx: Tx): Promise<number> {
  const pace = await read(tx);
  const at = Math.max(tx.now(), pace.free);
  platformOf(tx).putJSON(KEY, { ...pace, free: at + TURN_MS });
  return at;
}

/** After downtime many booked turns are due at once, and only the first gets through. */
export async function takeTurn(tx: Tx): Promise<boolean> {
  const { free, taken } = await read(tx);
  const now = tx.now();
  if (now < taken + TURN_MS - SLACK_MS) return false;
  platformOf(tx).putJSON(KEY, { taken: now, free: Math.max(free, now + TURN_MS) });
  return true;
}
