// Reading commands' arguments. A module that uses `endOf` has `bad-duration` in its language files.
import { Refusal } from "../../bot/mod.ts";

const MINUTE_MS = 60_000;
const UNIT_MINUTES: Record<string, number> = { m: 1, h: 60, d: 1440, w: 10_080, м: 1, ч: 60, д: 1440, н: 10_080 };
const MAX_DURATION_MS = 3650 * 1440 * MINUTE_MS;

export const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** When a duration such as `90m` or `1d12h` ends. No duration has no end. */
export function endOf(duration: string | undefined, now: number): number | undefined {
  if (duration === undefined) return undefined;
  const parts = duration.toLowerCase().split(/(?<=\D)/);
  const ms = parts.reduce((sum, part) => {
    const [, count, unit = ""] = /^(\d+)(\D)$/.exec(part) ?? [];
    return sum + Number(count) * (UNIT_MINUTES[unit] ?? NaN) * MINUTE_MS;
  }, 0);
  if (!(ms > 0 && ms <= MAX_DURATION_MS)) throw new Refusal("invalid", "bad-duration");
  return now + ms;
}
