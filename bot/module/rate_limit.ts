import * as z from "zod";
import type { Tx } from "./context.ts";

/** At most `max` uses in a window of `seconds`, which opens with the first use. */
export interface RateLimit {
  max: number;
  seconds: number;
}

/** `first` is true for one refusal per window, so that the user can be told once. */
export type RateVerdict = { allowed: true } | { allowed: false; waitSeconds: number; first: boolean };

const window = z.object({ ends: z.number(), uses: z.number() }).optional();

/** Counts one use under `key`, a key of the module's own. It holds across instances. */
export async function takeRate(tx: Tx, key: string, { max, seconds }: RateLimit): Promise<RateVerdict> {
  const stored = await tx.read(key, window);
  const now = tx.now();
  const { ends, uses } = stored && stored.ends > now ? stored : { ends: now + seconds * 1000, uses: 0 };
  const waitSeconds = Math.ceil((ends - now) / 1000);
  // Once the user has been told, further refusals write nothing.
  if (uses <= max) tx.putJSON(key, { ends, uses: uses + 1 }, { expirationTtl: waitSeconds });
  return uses < max ? { allowed: true } : { allowed: false, waitSeconds, first: uses === max };
}
