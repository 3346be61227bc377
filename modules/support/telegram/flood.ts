import type { Message } from "grammy/types";
import * as z from "zod";
import type { DeskTx } from "../core/settings.ts";

const WINDOW_SECONDS = 60;
/** How many past the limit still go in the history: as many as Telegram forwards in one go. */
const OVERFLOW = 100;

/** The app's routes count in the same record, with `takeRate`. */
const window = z.object({ ends: z.number(), uses: z.number(), album: z.string().optional() }).optional();
export const floodKey = (userId: number) => `flood/${userId}`;

/** `first` is true for one refusal in a window. */
type Verdict = { fate: "relay" | "history" } | { fate: "refuse"; first: boolean; max: number; seconds: number };

/** Counts a message at its own date, since a backlog arrives all at once. An album counts once. */
export async function countMessage(tx: DeskTx, { chat, date, media_group_id: album }: Message): Promise<Verdict> {
  const { flood_limit: limit } = tx.settings;
  if (limit === 0) return { fate: "relay" };
  const at = date * 1000;
  const max = limit + OVERFLOW;
  const stored = await tx.read(floodKey(chat.id), window);
  const current = stored && stored.ends > at ? stored : { ends: at + WINDOW_SECONDS * 1000, uses: 0 };
  const counted = album !== undefined && album === current.album;
  const { ends } = current;
  const uses = current.uses + (counted ? 0 : 1);
  const writes = !counted && uses <= max + 1;
  if (writes) tx.putJSON(floodKey(chat.id), { ends, uses, album }, { expirationTtl: WINDOW_SECONDS });
  if (uses <= max) return { fate: uses <= limit ? "relay" : "history" };
  return { fate: "refuse", first: writes, max, seconds: Math.max(1, Math.ceil((ends - tx.now()) / 1000)) };
}
