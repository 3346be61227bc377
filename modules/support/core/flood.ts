import * as z from "zod";
import { takeRate } from "../../../bot/mod.ts";
import type { DeskTx } from "./settings.ts";

const WINDOW_SECONDS = 60;
/** How many past the limit still go in the history: as many as Telegram forwards in one go. */
const OVERFLOW = 100;

/** One record counts a customer's messages on all channels. */
const window = z.object({ ends: z.number(), uses: z.number(), album: z.string().optional() }).optional();
export const floodKey = (userId: number) => `flood/${userId}`;

/** `first` is true for one refusal in a window. */
type Verdict = { fate: "relay" | "history" } | { fate: "refuse"; first: boolean; max: number; seconds: number };

/** Counts a message at its own date, since a backlog arrives all at once. An album counts once. */
export async function countMessage(tx: DeskTx, userId: number, at: number, album?: string): Promise<Verdict> {
  const { flood_limit: limit } = tx.settings;
  if (limit === 0) return { fate: "relay" };
  const max = limit + OVERFLOW;
  const stored = await tx.read(floodKey(userId), window);
  const current = stored && stored.ends > at ? stored : { ends: at + WINDOW_SECONDS * 1000, uses: 0 };
  const counted = album !== undefined && album === current.album;
  const { ends } = current;
  const uses = current.uses + (counted ? 0 : 1);
  const writes = !counted && uses <= max + 1;
  if (writes) tx.putJSON(floodKey(userId), { ends, uses, album }, { expirationTtl: WINDOW_SECONDS });
  if (uses <= max) return { fate: uses <= limit ? "relay" : "history" };
  return { fate: "refuse", first: writes, max, seconds: Math.max(1, Math.ceil((ends - tx.now()) / 1000)) };
}

/** Counts a message whose sender hears the answer at once. Resolves to the seconds to wait, if it is one too many. */
export async function takeTurn(tx: DeskTx, userId: number): Promise<number | undefined> {
  const { flood_limit: max } = tx.settings;
  const verdict = max > 0 ? await takeRate(tx, floodKey(userId), { max, seconds: WINDOW_SECONDS }) : undefined;
  return verdict?.allowed === false ? verdict.waitSeconds : undefined;
}

/** What `takeTurn` would say, without counting. */
export async function waitForTurn(tx: DeskTx, userId: number): Promise<number | undefined> {
  const { flood_limit: max } = tx.settings;
  const { ends = 0, uses = 0 } = await tx.read(floodKey(userId), window) ?? {};
  return max > 0 && uses >= max && ends > tx.now() ? Math.ceil((ends - tx.now()) / 1000) : undefined;
}
